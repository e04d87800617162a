"""The phrase tree that a run of shifts and reductions builds."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from lg_lsp.cdg.operations import Operation

MERGED = "+"
# A reduction always joins two symbols, but a treebank's phrase may have one part or many. For the two symbols and
# the result, a shape says what becomes of each part: it is `MERGED` into the whole, or is wrapped in these phrases.
Shape = tuple[str, str]
Shapes = Mapping[str, Sequence[str]]


class Phrase(NamedTuple):
    """The words from `first` to `last`, inclusive."""

    label: str
    first: int
    last: int


def shape_key(left: str, right: str, symbol: str) -> str:
    return f"{left} {right} {symbol}"


def label_of(symbol: str) -> str:
    """What follows a hyphen only tells the parser more about the phrase."""
    return symbol.partition("-")[0].upper()


def phrases_of(classes: Sequence[str], operations: Iterable[Operation], shapes: Shapes) -> list[Phrase]:
    """Each phrase comes before those inside it. Without shapes, each reduction is one phrase."""
    found: list[Phrase] = []
    stack: list[tuple[str, int, int]] = []
    read = 0

    def close(part: tuple[str, int, int], shape: str) -> None:
        symbol, first, last = part
        if shape != MERGED:
            own = [label_of(symbol)] if first < last else []
            found.extend(Phrase(label, first, last) for label in own + shape.split())

    for operation in operations:
        if not operation.takes:
            stack.append((classes[read], read, read))
            read += 1
            continue
        right, left = stack.pop(), stack.pop()
        shape = shapes.get(shape_key(left[0], right[0], operation.symbol), ("", ""))
        close(left, shape[0])
        close(right, shape[1])
        stack.append((operation.symbol, left[1], right[2]))
    for part in stack:
        close(part, "")
    found.reverse()  # The sort is stable, so the outer of two phrases with the same words stays first.
    return sorted(found, key=lambda phrase: (phrase.first, -phrase.last))
