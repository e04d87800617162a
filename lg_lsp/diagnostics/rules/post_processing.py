"""The words link, but break a rule of the grammar.

Some rules concern a whole clause, such as where the verb may come before its subject. This reports a broken rule for
which no repair was found.

Wrong: I wonder where is the file.
Right: I wonder where the file is.
"""

CODE = "post-processing"
