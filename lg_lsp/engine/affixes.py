"""The ways to cut a string into smaller ones, by a dictionary's affix file."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from lg_lsp.engine.dictionary.affixes import PATTERN_AFFIX
from lg_lsp.engine.dictionary.regexes import compile_pattern

MAX_CUTS = 10  # More punctuation than this on one word makes it one unknown word.

Test = Callable[[str], bool]


class AffixClass:
    """The members of one class, longest first."""

    def __init__(self, members: list[str]) -> None:
        patterns = [PATTERN_AFFIX.fullmatch(member) for member in members]
        self._patterns = [(compile_pattern(match[1]), int(match[2])) for match in patterns if match]
        plain = (member for member, match in zip(members, patterns, strict=True) if not match)
        self.members = tuple(sorted(plain, key=len, reverse=True))
        self._anywhere = re.compile("|".join(map(re.escape, self.members)) or "(?!)")

    def starting(self, word: str) -> list[str]:
        found = [word[:end] for start, end in self._pattern_spans(word) if start == 0]
        if word.startswith(self.members):
            found += [member for member in self.members if word.startswith(member)]
        return found

    def ending(self, word: str) -> list[str]:
        found = [word[start:] for start, end in self._pattern_spans(word) if end == len(word)]
        if word.endswith(self.members):
            found += [member for member in self.members if word.endswith(member)]
        return found

    def inside(self, word: str) -> Iterator[tuple[int, int]]:
        """The spans of the members that touch neither end of the word, from the left and without overlap."""
        spans = [*(match.span() for match in self._anywhere.finditer(word, 1)), *self._pattern_spans(word)]
        reached = 1
        for start, end in sorted(spans, key=lambda span: (span[0], -span[1])):
            if reached <= start and end < len(word):
                reached = end
                yield start, end

    def _pattern_spans(self, word: str) -> list[tuple[int, int]]:
        return [
            match.span(group) for pattern, group in self._patterns for match in pattern.finditer(word) if match[group]
        ]


class Affixes:
    """Each method gives the pieces of a word, in order, or nothing if that kind of cut does not apply."""

    def __init__(self, classes: dict[str, list[str]]) -> None:
        self._left, self._right, self._middle, self._units, self.prefixes, self.suffixes = (
            AffixClass(classes.get(name, [])) for name in ("LPUNC", "RPUNC", "MPUNC", "UNITS", "PRE", "SUF")
        )
        self.quotes = "".join(classes.get("QUOTES", []))
        self.bullets = "".join(classes.get("BULLETS", []))
        self.infix_mark = "".join(classes.get("INFIXMARK", [])[:1])
        self.stem_subscripts = tuple(classes.get("STEMSUBSCR", []))

    def cut_left(self, word: str) -> list[str]:
        pieces: list[str] = []
        while len(pieces) < MAX_CUTS and (found := self._left.starting(word)):
            pieces.append(found[0])
            word = word[len(found[0]) :]
        if not pieces or len(pieces) == MAX_CUTS:
            return []
        return [*pieces, word] if word else pieces

    def cut_middle(self, word: str) -> list[str]:
        cuts = sorted({0, len(word), *(offset for span in self._middle.inside(word) for offset in span)})
        return [word[start:end] for start, end in pairwise(cuts)] if 2 < len(cuts) <= MAX_CUTS else []

    def cut_right(self, word: str, is_listed: Test, is_known: Test) -> Iterator[list[str]]:
        """Cut off punctuation until a listed word is left, and units from a number."""
        root, cut = word, []
        while root and len(cut) < MAX_CUTS:
            if listed := self._cut_to_listed(root, is_listed):
                root, cut = listed[0], listed[1:] + cut
                break
            if units := self._cut_units(root):
                if cut and is_known(root):
                    yield [root, *cut]
                root, cut = units[0], units[1:] + cut
                break
            marks = self._right.ending(root)
            if not marks:
                break
            root, cut = root.removesuffix(marks[0]), [marks[0], *cut]
            if is_listed(root):
                break
        if 0 < len(cut) < MAX_CUTS and (not root or not is_known(word) or is_known(root)):
            yield [root, *cut] if root else cut

    def _cut_to_listed(self, word: str, is_listed: Test) -> list[str]:
        """One mark off a listed word. It goes first, or "call." would be calories and litres."""
        marks = self._right.ending(word)
        return [word.removesuffix(marks[0]), marks[0]] if marks and is_listed(word.removesuffix(marks[0])) else []

    def _cut_units(self, word: str) -> list[str]:
        units: list[str] = []
        while len(units) < MAX_CUTS and not word[-1:].isdigit() and (found := self._units.ending(word)):
            word = word.removesuffix(found[0])
            units.insert(0, found[0])
        return [word, *units] if units and word[-1:].isdigit() else []
