"""A word does not fit into the sentence.

The parser could link the other words only by leaving this one out, and found no convincing repair. The sentence may
be right and merely unusual, so this is a hint unless the word is very unlikely where it stands.

Wrong: The server whether sends the reply.
Right: The server sends the reply.
"""

CODE = "unlinked-word"
