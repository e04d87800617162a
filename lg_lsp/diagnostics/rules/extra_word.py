"""A word does not belong in the sentence.

A small word is often left behind when a sentence is reworded.

Wrong: You can to set the limit in the file.
Right: You can set the limit in the file.
Wrong: Send the result to a the server.
Right: Send the result to the server.
"""

CODE = "extra-word"
