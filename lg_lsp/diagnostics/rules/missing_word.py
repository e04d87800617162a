"""A small word is missing.

Articles, "to", "of", forms of "be" and prepositions are easily dropped while typing or editing.

Wrong: The cache can used to store the results.
Right: The cache can be used to store the results.
Wrong: This option allows you change the port.
Right: This option allows you to change the port.
"""

CODE = "missing-word"
