"""A word is written twice.

The eye skips a doubled word, above all across a line break. Doubles that are good English, such as "had had", are
left alone.

Wrong: Copy every photo to the the backup server.
Right: Copy every photo to the backup server.
"""

CODE = "repeated-word"
