"""A comparison is not formed correctly.

"Than" follows a comparative, and a comparative takes either "-er" or "more" but not both.

Wrong: The new parser is more faster than the old one.
Right: The new parser is faster than the old one.
Wrong: This method is much fast than the other one.
Right: This method is much faster than the other one.
"""

CODE = "comparative"
