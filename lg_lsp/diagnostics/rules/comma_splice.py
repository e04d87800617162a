"""Two sentences are joined by a comma alone.

Two clauses that could each be a sentence need a semicolon, a full stop or a conjunction. Many careful writers use the
comma anyway, so this is a hint unless the sensitivity is high.

Wrong: The server keeps a log, it is stored in the home folder.
Right: The server keeps a log; it is stored in the home folder.
"""

CODE = "comma-splice"
