"""The speller's words with their rarities, and the search for those near a misspelling."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import product
from math import inf
from pathlib import Path
from string import ascii_lowercase

from lg_lsp.diagnostics.tables import read_groups

RAREST = 19.0  # A word so rare is accepted, but never suggested.
_MOST_CANDIDATES = 16


def read_rarities(folder: Path) -> dict[str, float]:
    rarities: dict[str, float] = {}
    for rarity, words in read_groups(folder / "words.txt").items():
        rarities.update(dict.fromkeys(words, float(rarity)))
    return rarities


class WordList:
    def __init__(self, rarities: Mapping[str, float]) -> None:
        self._rarities = rarities

    def rarity(self, word: str) -> float:
        """The word's negative log-probability in nats, or infinity if it is not listed."""
        return self._rarities.get(word, inf)

    @cached_property
    def _shelves(self) -> Mapping[tuple[str, int], list[str]]:
        """The words to suggest, by first letter and length."""
        shelves = defaultdict(list)
        for word, rarity in self._rarities.items():
            if word and rarity < RAREST:
                shelves[word[0], len(word)].append(word)
        return shelves

    def near(self, word: str) -> Iterable[str]:
        """The likeliest words within a few edits. A longer word may be further off, unless it starts wrongly."""
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        words = [letter + rest for letter in ascii_lowercase for rest in (word, word[1:])]
        words = [other for other in words if self.rarity(other) < RAREST]
        for shelf in product(set(word[:2]), range(len(word) - 2, len(word) + 3)):
            words += self._shelves.get(shelf, ())
        reach = 1 if len(word) < 5 else 2 if len(word) < 9 else 3
        matches = process.extract(word, words, scorer=OSA.distance, score_cutoff=reach, limit=None)
        found = sorted({(5 * edits + self._rarities[other], other) for other, edits, _ in matches if edits})
        return [other for guess, other in found[:_MOST_CANDIDATES] if guess < found[0][0] + 10]
