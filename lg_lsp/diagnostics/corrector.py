"""Weighs one unlisted word: is it likelier as a slip for a listed word, or as a word of its own?"""

from collections.abc import Collection, Iterator
from functools import cached_property
from math import inf
from pathlib import Path
from typing import NamedTuple

from lg_lsp.diagnostics.derivations import Derivations
from lg_lsp.diagnostics.slips import OMITTED_SPACE, Slips
from lg_lsp.diagnostics.tables import read_rows
from lg_lsp.diagnostics.wordlist import WordList

# A term that no list has costs so much for each letter, but a long one is not unthinkable.
_NEW_WORD, _LETTER, _DEAREST_NEW_WORD = 7.5, 2.7, 29.0
_REGULARIZED = 6.0
_WORD_PAIR = 2.0  # Words that get run together are likelier as a pair than their rarities say.
_MOST_SUGGESTIONS, _FURTHEST_BEHIND = 6, 8.0


class Suggestion(NamedTuple):
    total: float  # The slip's cost and the word's rarity.
    word: str
    slip: float


class Verdict(NamedTuple):
    odds: float  # The log-odds of a slip.
    suggestions: list[Suggestion]


class Corrector:
    def __init__(self, folder: Path, words: WordList, unwanted: Collection[str] = ()) -> None:
        self.words = words
        self.derivations = Derivations(folder, words.rarity)
        self._folder = folder
        self._slips = Slips(folder)
        self._unwanted = unwanted

    def weigh(self, word: str) -> Verdict:
        """The word is in lower case."""
        ranked = sorted(found for found in self._suggestions(word) if found.word not in self._unwanted)
        if not ranked:
            return Verdict(-inf, [])
        best = ranked[0].total
        kept = [found for found in ranked[:_MOST_SUGGESTIONS] if found.total < best + _FURTHEST_BEHIND]
        as_new = min(_NEW_WORD + _LETTER * len(word), _DEAREST_NEW_WORD)
        as_derived = inf if word in self._irregular else self.derivations.cost(word)
        return Verdict(min(as_new, as_derived) - best, kept)

    @cached_property
    def _irregular(self) -> dict[str, str]:
        return {row[0]: row[1] for row in read_rows(self._folder / "irregular.tsv")}

    def _suggestions(self, word: str) -> Iterator[Suggestion]:
        rarity = self.words.rarity
        if irregular := self._irregular.get(word):
            yield Suggestion(_REGULARIZED + rarity(irregular), irregular, _REGULARIZED)
        for other in self.words.near(word):
            if other != irregular:
                slip = self._slips.cost(word, other)
                yield Suggestion(slip + rarity(other), other, slip)
        for left, right in ((word[:size], word[size:]) for size in range(1, len(word) - 1)):
            if any(a in self.derivations.kept_apart and rarity(b) < 10 for a, b in ((left, right), (right, left))):
                total = OMITTED_SPACE + rarity(left) + rarity(right) - _WORD_PAIR
                yield Suggestion(total, f"{left} {right}", OMITTED_SPACE)
