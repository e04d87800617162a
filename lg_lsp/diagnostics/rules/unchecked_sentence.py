"""A sentence was too long or too tangled to check.

Each sentence gets a fixed budget of work, so that none can stall the editor. Splitting the sentence lets it be
checked.
"""

CODE = "unchecked-sentence"
