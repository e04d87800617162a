"""A comparison is not formed correctly.

"Than" follows a comparative, and a comparative takes either "-er" or "more" but not both.

Wrong: The new parser is more faster than the old one.
Right: The new parser is faster than the old one.
Wrong: This method is much fast than the other one.
Right: This method is much faster than the other one.
"""

from lg_lsp.diagnostics.finding import Related
from lg_lsp.diagnostics.repair import Repair
from lg_lsp.diagnostics.roles import Explanation, Role

CODE = "comparative"


def explain(repair: Repair) -> Explanation | None:
    word = Role.changed(repair)
    if repair.kind == "degree" and word and (than := word.right("M[V]?t")):
        return Explanation(
            f'"{than.text}" follows a comparative, but "{repair.typed}" is none.', (than.place("The comparison."),)
        )
    if repair.kind == "degree":
        return Explanation(f'"{repair.typed}" has the wrong degree here. Did you mean "{repair.meant}"?')
    if repair.kind == "doubled":
        graded = repair.before.passage.pieces[repair.proposal.last]
        message = f'"{graded.text}" already compares, so it takes no "{repair.typed}".'
        return Explanation(message, (Related(graded.start, graded.end, "The word that compares."),))
    return None
