"""Puts one slip into a clean sentence, of the kinds and at about the rates seen in documentation's histories."""

import math
import random
from collections.abc import Iterator

from lg_lsp.diagnostics.alternatives import Slips
from lg_lsp.diagnostics.assessment import Assessment
from lg_lsp.diagnostics.passage import Edit, Passage
from lg_lsp.diagnostics.proposals import Proposal, is_graded
from lg_lsp.diagnostics.repair import edit_for
from lg_lsp.engine import Parser
from lg_lsp.engine.context.words import plain

RATES = {
    "number": 26,
    "form": 11,
    "missing": 21,
    "confusable": 16,
    "neighbour": 8,
    "extra": 8,
    "repeated": 2,
    "sound": 1.5,
    "apostrophe": 2,
    "adverb": 2,
    "swapped": 2,
    "joined": 1.5,
    "unlinked": 1,
    "reflexive": 1,
    "case": 1,
    "degree": 1,
    "doubled": 0.4,
}
AGREEING = 4  # How much likelier a verb or determiner is to get the wrong number than any one noun.
# A word left over from rewording is mostly beside one of its own sort.
_SORTS = [
    sort.split()
    for sort in (
        "the a an this that its your",
        "is are be has have will can does",
        "to of in for on with as at by from",
        "it we you",
    )
]


class Injector:
    def __init__(self, slips: Slips, parser: Parser, seed: int) -> None:
        assert parser.model
        self._slips, self._model, self._dictionary = slips, parser.model, parser.dictionary
        self._random = random.Random(seed)
        self._made = dict.fromkeys(RATES, 0)

    def corrupt(self, sentence: Assessment) -> tuple[str, Edit] | None:
        """The kind of a slip and its edit. The kind is the one furthest behind its rate that the sentence allows."""
        passage = sentence.passage
        words = [
            plain(piece.text).lower() if index == 0 else plain(piece.text) for index, piece in enumerate(passage.pieces)
        ]
        words = [word if word.islower() and word.replace("'", "").isalpha() else "" for word in words]
        choices: dict[str, list[Proposal]] = {}
        for slip in (*self._substitutions(words), *self._rearrangements(words, passage)):
            choices.setdefault(slip.kind, []).append(slip)
        if not choices:
            return None
        kind = min(choices, key=lambda kind: (self._made[kind] + 1) / RATES[kind])
        self._made[kind] += 1
        agreeing = _agreeing(sentence) if kind == "number" else set()
        weights = [math.exp(-slip.cost) * (AGREEING if slip.first in agreeing else 1) for slip in choices[kind]]
        slip = self._random.choices(choices[kind], weights)[0]
        return kind, edit_for(passage, slip._replace(kind=""))

    def _substitutions(self, words: list[str]) -> Iterator[Proposal]:
        for index, word in enumerate(words):
            for size in (1, 2):
                for typed, kind, cost in self._slips.instead_of(" ".join(words[index : index + size])) if word else ():
                    # Fingers drift towards familiar words.
                    symbol = self._model.symbol(typed.split()[0])
                    rarity = 0.3 * max(0.0, 4 - self._model.frequency(symbol))
                    if index + size <= len(words):
                        yield Proposal(index, index + size, tuple(typed.split()), kind, cost + rarity, 0)

    def _rearrangements(self, words: list[str], passage: Passage) -> Iterator[Proposal]:
        slips = self._slips
        for index in range(1, len(words) - 1):
            word, before = words[index], words[index - 1]
            if passage.pieces[index - 1].end == passage.pieces[index].start:
                continue
            if word in slips.missing or word == "an":
                yield Proposal(index, index + 1, (), "missing", slips.missing.get(word, slips.missing["a"]), 0)
            if word:
                yield Proposal(index, index, (word,), "repeated", 0 if word in slips.extra else 2, 0)
                yield Proposal(index, index, (self._random.choice(words) or word,), "unlinked", 0, 0)
            if word.endswith(("er", "est")) and is_graded(self._dictionary, word):
                yield Proposal(index, index, ("more" if word.endswith("er") else "most",), "doubled", 0, 0)
            if word and before and index > 1 and word != before and (word in slips.extra or before in slips.extra):
                yield Proposal(index - 1, index + 1, (word, before), "swapped", 0, 0)
            alike = [other for sort in _SORTS if word in sort or before in sort for other in sort]
            for extra, cost in self._random.sample(sorted(slips.extra.items()), 5):
                if extra not in (word, before):
                    yield Proposal(index, index, (extra,), "extra", cost - 1.5 * (extra in alike), 0)


def _agreeing(sentence: Assessment) -> set[int]:
    """The pieces that take their number from a noun."""
    if sentence.linkage is None:
        return set()
    links, words = sentence.linkage.links, sentence.linkage.words
    starts = {words[link.right].start for link in links if link.label.startswith(("Ss", "Sp", "SF", "RS", "VJr"))}
    starts |= {words[link.left].start for link in links if link.label.startswith(("Ds", "Dm", "SI"))}
    return {index for index, piece in enumerate(sentence.passage.pieces) if piece.start in starts}
