"""Weighs one unlisted word: is it likelier as a slip for a listed word, or as a word of its own?"""

from collections.abc import Collection, Iterator
from functools import cached_property
from math import inf
from pathlib import Path
from typing import NamedTuple

from lg_lsp.diagnostics.derivations import Derivations
from lg_lsp.diagnostics.slips import ANY_SLIP, OMITTED_SPACE, Slips
from lg_lsp.diagnostics.tables import TEXT, Groups, read_rows
from lg_lsp.diagnostics.wordlist import WordList

# A term that no list has costs so much, and so much a letter. The later letters of a long one are easier to guess.
_NEW_TERM = ((8.0, 2.7), (20.0, 0.8))
_DEAREST_SUGGESTION = 31.0
_LONG_COINAGE = 2.5  # A long word splits into listed parts by chance more often.
_REGULARIZED = 6.0
_WORD_PAIR = 2.0  # Words that get run together are likelier as a pair than their rarities say.
_MOST_SUGGESTIONS, _FURTHEST_BEHIND = 6, 7.0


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
        pairs = Groups(folder / "rejected.txt")["run together"]
        self._run_together = {pair.replace("_", ""): pair.replace("_", " ") for pair in pairs}

    def weigh(self, word: str) -> Verdict:
        """The word is in lower case."""
        if pair := self._run_together.get(word):
            return Verdict(inf, [Suggestion(ANY_SLIP, pair, ANY_SLIP)])
        ranked = sorted(found for found in self._suggestions(word) if found.word not in self._unwanted)
        if not ranked:
            return Verdict(-inf, [])
        best = ranked[0].total
        kept = [found for found in ranked[:_MOST_SUGGESTIONS] if found.total < best + _FURTHEST_BEHIND]
        as_new = min(base + letter * len(word) for base, letter in _NEW_TERM)
        coined = self.derivations.cost(word) + (_LONG_COINAGE if len(word) >= 8 else 0)
        as_derived = inf if word in self._irregular else min(coined, self.derivations.tagged(word))
        return Verdict(min(as_new, as_derived) - best, kept)

    @cached_property
    def _irregular(self) -> dict[str, str]:
        return {row[0]: row[1] for row in read_rows(self._folder / "irregular.tsv", TEXT, TEXT)}

    def _suggestions(self, word: str) -> Iterator[Suggestion]:
        rarity = self.words.rarity
        if irregular := self._irregular.get(word):
            yield Suggestion(_REGULARIZED + rarity(irregular), irregular, _REGULARIZED)
        worst = _DEAREST_SUGGESTION
        for other in self.words.near(word):
            if other != irregular and (slip := self._slips.cost(word, other, worst - rarity(other))) < inf:
                worst = min(worst, slip + rarity(other) + _FURTHEST_BEHIND)
                yield Suggestion(slip + rarity(other), other, slip)
        for left, right in ((word[:size], word[size:]) for size in range(1, len(word) - 1)):
            if any(a in self.derivations.kept_apart and rarity(b) < 10 for a, b in ((left, right), (right, left))):
                total = OMITTED_SPACE + rarity(left) + rarity(right) - _WORD_PAIR
                yield Suggestion(total, f"{left} {right}", OMITTED_SPACE)
