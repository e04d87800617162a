"""The article "a" or "an" does not suit the next sound.

"An" goes before a vowel sound and "a" before any other, whatever the spelling.

Wrong: The server returns a error.
Right: The server returns an error.
"""

CODE = "a-an"
