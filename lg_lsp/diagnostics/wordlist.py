"""The speller's words with their rarities, and the search for those near a misspelling."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from math import inf
from pathlib import Path

from lg_lsp.diagnostics.tables import read_groups

RAREST = 19.0  # A word so rare is accepted, but never suggested.
_MOST_CANDIDATES = 24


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
    def _by_length(self) -> Mapping[int, list[str]]:
        groups = defaultdict(list)
        for word, rarity in self._rarities.items():
            if rarity < RAREST:
                groups[len(word)].append(word)
        return groups

    def near(self, word: str) -> Iterable[str]:
        """The likeliest words within a few edits. A longer word may be further off."""
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        reach = 1 if len(word) < 5 else 2 if len(word) < 9 else 3
        found: list[tuple[float, str]] = []
        for length in range(len(word) - min(reach, 2), len(word) + min(reach, 2) + 1):
            words = self._by_length.get(length, [])
            matches = process.extract(word, words, scorer=OSA.distance, score_cutoff=reach, limit=None)
            found += [(5 * edits + self._rarities[other], other) for other, edits, _ in matches if edits]
        found.sort()
        return [other for guess, other in found[:_MOST_CANDIDATES] if guess < found[0][0] + 10]
