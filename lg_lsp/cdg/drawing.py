"""Phrase trees and case structures as text. Neither recurses, because a long sentence can be very deep."""

from collections.abc import Sequence

from lg_lsp.cdg.cases import CaseStructure, Role
from lg_lsp.cdg.phrases import Phrase
from lg_lsp.render.cells import printable

DEEPEST = 20  # Levels below this one are indented no further.

_BRACES = {"(": "{", ")": "}"}


def _shown(word: str) -> str:
    """Round brackets belong to the drawing."""
    return _BRACES.get(word) or printable(word)


def _line_break(depth: int) -> str:
    return "\n" + "  " * min(depth, DEEPEST)


def draw_phrases(words: Sequence[str], phrases: Sequence[Phrase], *, one_line: bool = False) -> str:
    text: list[str] = []
    ends: list[int] = []
    waiting = list(reversed(phrases))
    after_phrase = False
    for index, word in enumerate(words):
        while waiting and waiting[-1].first == index:
            phrase = waiting.pop()
            text += [" " if one_line else _line_break(len(ends)), f"({phrase.label}"]
            ends.append(phrase.last)
            after_phrase = False
        text += [_line_break(len(ends)) if after_phrase and not one_line else " ", _shown(word)]
        after_phrase = ends[-1:] == [index]
        while ends[-1:] == [index]:
            text.append(")")
            ends.pop()
    return "".join(text).lstrip()


def draw_cases(words: Sequence[str], structure: CaseStructure, *, one_line: bool = False) -> str:
    """On one line, this is the paper's notation. Otherwise, each role that has roles of its own starts a line."""
    roles: dict[int, list[Role]] = {}
    for role in structure.roles:
        roles.setdefault(role.head, []).append(role)
    text: list[str] = []
    pending: list[str | tuple[int, int]] = []
    for root in reversed(structure.roots):
        pending += [(root, 0), " " if one_line else "\n"]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            text.append(item)
            continue
        head, depth = item
        if head not in roles:
            text.append(_shown(words[head]))
            continue
        text.append("(" + _shown(words[head]))
        pending.append(")")
        breaks = not one_line and any(role.filler in roles for role in roles[head])
        for role in reversed(roles[head]):
            gap = _line_break(depth + 1) if breaks else " "
            pending += [(role.filler, depth + 1), f"{gap}{_shown(role.label.capitalize())} "]
    return "".join(text).lstrip()
