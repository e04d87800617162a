"""A small word is missing.

Articles, "to", "of", forms of "be" and prepositions are easily dropped while typing or editing.

Wrong: The cache can used to store the results.
Right: The cache can be used to store the results.
Wrong: This option allows you change the port.
Right: This option allows you to change the port.
"""

from lg_lsp.diagnostics.repair import Repair
from lg_lsp.diagnostics.roles import Explanation

CODE = "missing-word"


def explain(repair: Repair) -> Explanation | None:
    if repair.kind != "missing":
        return None
    passage, gap = repair.before.passage, repair.proposal.first
    before, after = (passage.source(piece) for piece in passage.pieces[gap - 1 : gap + 1])
    return Explanation(f'A word such as "{repair.meant}" seems to be missing between "{before}" and "{after}".')
