"""Two neighbouring words are in the wrong order.

The sentence reads far better with the two words exchanged.

Wrong: The limit be can changed at any time.
Right: The limit can be changed at any time.
"""

CODE = "swapped-words"
