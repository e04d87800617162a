"""A pronoun has the wrong case.

"I", "we", "he", "she" and "they" are subjects. "Me", "us", "him", "her" and "them" are objects.

Wrong: The script deletes they after a week.
Right: The script deletes them after a week.
"""

CODE = "pronoun-case"
