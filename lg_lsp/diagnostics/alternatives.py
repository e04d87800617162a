"""The slips that writers make, as a dictionary's folder lists them: what else a word may have been meant as."""

from functools import lru_cache
from itertools import permutations
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from lg_lsp.diagnostics.tables import read_bytes, read_text
from lg_lsp.engine import DictionaryError
from lg_lsp.engine.kernel.lines import SortedLines

WRITTEN_FILE = "slips.tsv"
GENERATED_FILE = "learned/alternatives.tsv"
# The generated kinds, by their letters in the file, with their rough costs in nats.
GENERATED = {
    "n": ("number", 2.5),
    "f": ("form", 4.0),
    "d": ("degree", 4.5),
    "l": ("adverb", 5.0),
    "p": ("apostrophe", 4.0),
    "s": ("sound", 4.5),
    "e": ("neighbour", 5.5),
}
KINDS = (
    *(kind for kind, _ in GENERATED.values()),
    *("reflexive", "case", "confusable", "joined", "missing", "extra", "doubled", "repeated", "swapped", "unlinked"),
)


class Slip(NamedTuple):
    meant: str  # It may be several words.
    kind: str
    cost: float


class Slips:
    def __init__(self, folder: Path) -> None:
        self.missing: dict[str, float] = {}
        self.extra: dict[str, float] = {}
        self.doubled: dict[str, float] = {}  # Extra only before a comparative or a superlative.
        self.twice: dict[str, float] = {}  # Words that good English may have twice in a row.
        self.written: dict[str, list[Slip]] = {}
        path = folder / WRITTEN_FILE
        for number, line in enumerate(read_text(path).splitlines(), 1):
            if line.strip() and not line.startswith("#"):
                try:
                    kind, cost, words = line.split("\t")
                    self._add(kind, float(cost), words.split())
                except ValueError as error:
                    raise DictionaryError(
                        "expected a known kind, a cost and words, between tabs", path, number
                    ) from error
        self._generated = SortedLines(read_bytes(folder / GENERATED_FILE))
        self.instead_of = lru_cache(maxsize=20_000)(self._instead_of)

    def _add(self, kind: str, cost: float, words: list[str]) -> None:
        alone = {"missing": self.missing, "extra": self.extra, "doubled": self.doubled, "twice": self.twice}
        if kind in alone:
            alone[kind].update(dict.fromkeys(words, cost))
        elif kind not in KINDS:
            raise ValueError(kind)
        else:
            for typed, meant in permutations((word.replace("_", " ") for word in words), 2):
                self.written.setdefault(typed.lower(), []).append(Slip(meant, kind, cost))

    def _instead_of(self, typed: str) -> tuple[Slip, ...]:
        """What a lower-case word may stand for. A word that two kinds offer goes by the cheaper."""
        slips = list(self.written.get(typed, ()))
        for items in self._generated.starting(typed + "\t"):
            slips += [Slip(item[1:], *GENERATED[item[0]]) for item in items.split() if item[0] in GENERATED]
        cheapest: dict[str, Slip] = {}
        for slip in sorted(slips, key=attrgetter("cost")):
            cheapest.setdefault(slip.meant, slip)
        return tuple(cheapest.values())
