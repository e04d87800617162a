"""The case structure that a run of shifts and transformations builds."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lg_lsp.cdg.operations import Operation

MARKERS = ("prep", "conj", "sub")
MARKED = "marked"  # In a transformation, this role is named by the filler's last marker, which it uses up.
PUNCTUATION = "punct"


class Role(NamedTuple):
    """Words are given by their indices."""

    head: int
    label: str
    filler: int
    marker: int | None = None  # The preposition or conjunction that is the label.
    step: int = 0  # Which operation made it.


class CaseStructure(NamedTuple):
    roots: list[int]  # A finished parse has one.
    roles: list[Role]  # In the order of their making. Every other word is the filler or the marker of just one.


def cases_of(words: Sequence[str], operations: Iterable[Operation]) -> CaseStructure:
    stack: list[int] = []
    roles: list[Role | None] = []
    markers: dict[int, int] = {}  # For a head, where its marker is in `roles`.
    read = 0
    for step, operation in enumerate(operations):
        if not operation.takes:
            stack.append(read)
            read += 1
            continue
        head, filler, label, marker = stack[-operation.head], stack[-operation.filler], operation.role, None
        if not label:
            marker = stack[-operation.spare]
        elif operation.takes == 3:
            roles.append(Role(head, PUNCTUATION, stack[-operation.spare], None, step))
        if label == MARKED:
            label = "mod"
            if filler in markers and (used := roles[markers[filler]]):
                marker, roles[markers[filler]] = used.filler, None
        elif label in MARKERS:
            markers[head] = len(roles)
        roles.append(Role(head, label if marker is None else words[marker].lower(), filler, marker, step))
        stack[-operation.takes :] = [head]
    return CaseStructure(stack, [role for role in roles if role])
