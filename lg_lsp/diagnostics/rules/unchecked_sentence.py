"""A sentence was too long or too tangled to check.

Each sentence gets a fixed budget of work, so that none can stall the editor. Splitting the sentence lets it be
checked.
"""

from lg_lsp.diagnostics.finding import Finding
from lg_lsp.diagnostics.passage import Passage

CODE = "unchecked-sentence"


def report(passage: Passage, cause: str) -> Finding:
    start, end = passage.pieces[0][1:] if passage.pieces else (0, len(passage.text))
    return Finding(start, end, CODE, "hint", f"This sentence was not checked: {cause}.")
