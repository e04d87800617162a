"""A reflexive pronoun does not agree with what it refers to.

A pronoun in "-self" or "-selves" stands for the subject, so it has the subject's number.

Wrong: The workers restart itself after a crash.
Right: The workers restart themselves after a crash.
"""

CODE = "reflexive-agreement"
