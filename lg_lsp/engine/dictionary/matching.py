"""Matches a pattern without backtracking, so that no word can make it take exponential time."""

import re
from collections.abc import Iterator
from math import inf
from typing import NamedTuple

_BACK_REFERENCE = re.compile(r"\\[1-9]|\(\?P=|\(\?\(")
_TOKEN = re.compile(
    r"(?P<ignored>\(\?#(?:\\.|[^)\\])*+\)|\(\?[a-zA-Z]+\))"
    r"|(?P<group>\((?:\?:|\?P<[^>]*>|(?!\?)))"
    r"|(?P<repeat>(?:[*+?]|\{(?:[0-9]+|[0-9]*,[0-9]*)\})[?+]?)"
    r"|\[\^?\]?+(?:\\.|[^\]\\])*+\]|\\(?:x..|u.{4}|U.{8}|N\{[^}]*\}|0[0-7]{0,2}|.)|\(\?|.",
    re.DOTALL,
)
_TURNS = {"*": (0, inf), "+": (1, inf), "?": (0, 1)}


class _Choice(NamedTuple):
    branches: "list[list[_Node]]"


class _Repeat(NamedTuple):
    least: int
    most: float
    body: "_Node"


# A part that can end in only one place, such as a character, an anchor or an atomic group, stays text, for `re`.
_Node = _Choice | _Repeat | str


class SteadyPattern:
    """Follows every way to match at once, as the set of offsets that each part of the pattern can reach."""

    def __init__(self, pattern: re.Pattern[str]) -> None:
        self._pattern = pattern
        is_plain = not _BACK_REFERENCE.search(pattern.pattern) and not pattern.flags & re.VERBOSE
        self._tree = _read_choice(_TOKEN.finditer(pattern.pattern))[0] if is_plain else None
        self._leaves: dict[str, re.Pattern[str]] = {}
        self._needs = [self.leaf(text) for text in dict.fromkeys(_needs(self._tree))] if self._tree else []

    def search(self, word: str) -> bool:
        if self._tree is None:
            return self._pattern.search(word) is not None
        if not all(need.search(word) for need in self._needs):
            return False
        return bool(_Search(self, word).ends(self._tree, set(range(len(word) + 1))))

    def leaf(self, text: str) -> re.Pattern[str]:
        if text not in self._leaves:
            self._leaves[text] = re.compile(text, self._pattern.flags)
        return self._leaves[text]


def _read_choice(tokens: Iterator[re.Match[str]]) -> tuple[_Choice, int]:
    """Reads a valid pattern up to a closing bracket, and gives the offset after that. `re` has no public tree."""
    branches: list[list[_Node]] = [[]]
    start = 0  # Of the latest node.
    for token in tokens:
        text, nodes = token[0], branches[-1]
        if text == ")":
            return _Choice(branches), token.end()
        if text == "|":
            branches.append([])
        elif token["repeat"]:
            is_possessive = len(text) > 1 and text[-1] == "+"
            nodes[-1] = token.string[start : token.end()] if is_possessive else _Repeat(*_turns(text), nodes[-1])
        elif not token["ignored"]:
            start = token.start()
            if token["group"]:
                nodes.append(_read_choice(tokens)[0])
            else:
                nodes.append(token.string[start : _after_group(tokens)] if text == "(?" else text)
    return _Choice(branches), 0


def _needs(node: _Node) -> list[str]:
    """Small patterns that any match holds. Most words lack one, and so need no search."""
    if isinstance(node, str):
        return [node]
    if isinstance(node, _Repeat):
        return _needs(node.body) if node.least else []
    each = [[need for part in branch for need in _needs(part)] for branch in node.branches]
    return each[0] if len(each) == 1 else ["|".join(needs[0] for needs in each)] if all(each) else []


def _after_group(tokens: Iterator[re.Match[str]]) -> int:
    depth = 1
    while depth:
        token = next(tokens)
        depth += (token[0] == "(?" or bool(token["group"])) - (token[0] == ")")
    return token.end()


def _turns(repeat: str) -> tuple[int, float]:
    if repeat[0] in _TURNS:
        return _TURNS[repeat[0]]
    bounds = repeat[1 : repeat.index("}")].split(",")
    return int(bounds[0] or 0), int(bounds[-1]) if bounds[-1] else inf


class _Search:
    def __init__(self, pattern: SteadyPattern, word: str) -> None:
        self._pattern = pattern
        self._word = word
        self._known: dict[tuple[int, int], set[int]] = {}

    def ends(self, node: _Node, offsets: set[int]) -> set[int]:
        if isinstance(node, str):
            leaf = self._pattern.leaf(node)
            return {match.end() for offset in offsets if (match := leaf.match(self._word, offset))}
        if isinstance(node, _Repeat):
            return self._repeat(node, offsets)
        ends: set[int] = set()
        for branch in node.branches:
            reached = offsets
            for part in branch:
                reached = reached and self.ends(part, reached)
            ends |= reached
        return ends

    def _repeat(self, node: _Repeat, offsets: set[int]) -> set[int]:
        # More turns than there are characters can only match nothing again.
        for _ in range(min(node.least, len(self._word) + 1)):
            offsets = self._once(node.body, offsets)
        reached, turns = set(offsets), node.least
        while offsets and turns < node.most:
            offsets = self._once(node.body, offsets) - reached
            reached |= offsets
            turns += 1
        return reached

    def _once(self, body: _Node, offsets: set[int]) -> set[int]:
        ends: set[int] = set()
        for offset in offsets:
            key = (id(body), offset)
            if key not in self._known:
                self._known[key] = self.ends(body, {offset})
            ends |= self._known[key]
        return ends
