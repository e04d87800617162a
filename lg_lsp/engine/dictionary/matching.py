"""Matches a pattern without backtracking, so that no word can make it take exponential time."""

import re
from re import _compiler, _parser  # type: ignore[attr-defined]  # `re` has no public syntax tree.
from typing import Any

_BACK_REFERENCE = re.compile(r"\\[1-9]|\(\?P=|\(\?\(")


class SteadyPattern:
    """Follows every way to match at once, as the set of offsets that each part of the pattern can reach."""

    def __init__(self, pattern: re.Pattern[str]) -> None:
        self._pattern = pattern
        self._tree = None if _BACK_REFERENCE.search(pattern.pattern) else _parser.parse(pattern.pattern)
        self._leaves: dict[int, re.Pattern[str]] = {}

    def search(self, word: str) -> bool:
        if self._tree is None:
            return self._pattern.search(word) is not None
        return bool(_Search(self, word).sequence(self._tree, set(range(len(word) + 1))))

    def leaf(self, node: Any) -> re.Pattern[str]:
        """A part that can end in only one place, such as a character or an anchor, is left to `re`."""
        if id(node) not in self._leaves:
            assert self._tree is not None
            self._leaves[id(node)] = _compiler.compile(_parser.SubPattern(self._tree.state, [node]))
        return self._leaves[id(node)]


class _Search:
    def __init__(self, pattern: SteadyPattern, word: str) -> None:
        self._pattern = pattern
        self._word = word
        self._known: dict[tuple[int, int], set[int]] = {}

    def sequence(self, nodes: Any, offsets: set[int]) -> set[int]:
        for node in nodes.data:
            if not offsets:
                break
            kind, value = node
            if kind is _parser.BRANCH:
                offsets = {end for branch in value[1] for end in self.sequence(branch, offsets)}
            elif kind is _parser.SUBPATTERN and not any(value[1:3]):  # A group that changes no flags.
                offsets = self.sequence(value[3], offsets)
            elif kind is _parser.MAX_REPEAT or kind is _parser.MIN_REPEAT:
                offsets = self._repeat(value[0], value[1], value[2], offsets)
            else:
                leaf = self._pattern.leaf(node)
                offsets = {match.end() for offset in offsets if (match := leaf.match(self._word, offset))}
        return offsets

    def _repeat(self, least: int, most: int, body: Any, offsets: set[int]) -> set[int]:
        # More turns than there are characters can only match nothing again.
        for _ in range(min(least, len(self._word) + 1)):
            offsets = self._once(body, offsets)
        reached, turns = set(offsets), least
        while offsets and turns < most:
            offsets = self._once(body, offsets) - reached
            reached |= offsets
            turns += 1
        return reached

    def _once(self, body: Any, offsets: set[int]) -> set[int]:
        ends: set[int] = set()
        for offset in offsets:
            key = (id(body), offset)
            if key not in self._known:
                self._known[key] = self.sequence(body, {offset})
            ends |= self._known[key]
        return ends
