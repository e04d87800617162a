"""A word is misspelled.

The word is not in the dictionary, and is close to one that is.

Wrong: The parser reads each paramter in turn.
Right: The parser reads each parameter in turn.
"""

CODE = "spelling"
