"""A parse as the workbench's text."""

import shutil
import sys
from collections.abc import Iterator

from lg_lsp.cli.console import counted
from lg_lsp.cli.workbench.variables import Variables
from lg_lsp.engine import Parse
from lg_lsp.engine.linkage import Linkage
from lg_lsp.render.cells import printable
from lg_lsp.render.diagram import diagram
from lg_lsp.render.picture import Picture, picture
from lg_lsp.render.tables import cost_vector, disjunct_table, link_table, table


def is_valid(parse: Parse) -> bool:
    return parse.best is not None and parse.best.violation is None


def outcome(parse: Parse) -> Iterator[str]:
    """What was found, and what stood in the way."""
    if parse.unknown_words:
        yield printable(f"Not in the dictionary: {', '.join(parse.unknown_words)}")
    if parse.panicked:
        yield "The work or time ran out, so panic mode tried again with short links only."
    elif parse.exhausted:
        yield "The work or time ran out."
    if parse.null_count or not is_valid(parse):
        yield "No complete linkages found."
    if parse.best:
        nulls = f" at null count {parse.null_count}" if parse.null_count else ""
        invalid = "" if is_valid(parse) else " (0 had no P.P. violations)"
        yield f"Found {counted(parse.count, 'linkage')}{invalid}{nulls}"


def statistics(parse: Parse) -> Iterator[str]:
    yield table([(name.capitalize(), f"{left:>8} disjuncts") for name, left in parse.passes])
    yield table([(f"Time for {phase}", f"{seconds * 1000:8.2f} ms") for phase, seconds in parse.times])


def heading(number: int, linkage: Linkage) -> str:
    text = f"\tLinkage {number}{' (bad)' if linkage.violation else ''}, cost vector = {cost_vector(linkage)}"
    return f"{text}\n\tP.P. violation: {printable(linkage.violation.message)}" if linkage.violation else text


def views(parse: Parse, linkage: Linkage, variables: Variables) -> Iterator[str]:
    """Each view of a linkage that is switched on."""
    if variables.graphics:
        yield diagram(picture_of(linkage, variables), variables.width or _columns())
    if variables.constituents:
        from lg_lsp.render.phrases import bracketed

        yield bracketed(linkage, variables.constituents)
    if variables.links:
        yield link_table(linkage, parse.domains(linkage))
    if variables.disjuncts:
        yield disjunct_table(linkage)


def picture_of(linkage: Linkage, variables: Variables) -> Picture:
    return picture(linkage, walls="all" if variables.walls else "unusual")


def _columns() -> int:
    return shutil.get_terminal_size().columns - 1 if sys.stdout.isatty() else sys.maxsize
