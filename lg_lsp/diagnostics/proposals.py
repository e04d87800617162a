"""Proposes repairs. The context model picks them, and the parser adds those that only grammar can see."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from lg_lsp.diagnostics.alternatives import Slip, Slips
from lg_lsp.diagnostics.assessment import BEAM, QUICK, Assessment
from lg_lsp.engine import Dictionary, Parser, Token
from lg_lsp.engine.context.model import Context
from lg_lsp.engine.context.words import NOTHING, plain
from lg_lsp.engine.dictionary.expressions import COST_SCALE
from lg_lsp.engine.kernel.slots import Offers

# A proposal's promise is its log odds by the context model, less the cost of the slip.
LEAST_PROMISE = 0.0
LEAST_PROMISE_IN_DOUBT = -2.0  # When the sentence parses badly.
LEAST_PROMISE_OF_INFLECTION = -9.0  # For one that the parser picks.
MOST_PROPOSALS = 3
SHORT = 14  # In a longer sentence that parses, the judge will not take an inflection on the parser's word alone.
UNLINKED_JOIN_ODDS = 7.0
SWAP_COST, REPEAT_COST, UNLINKED_COST = 6.0, -3.0, 6.0
_MENTIONS = {**dict.fromkeys('"“”', '"'), **dict.fromkeys("'‘’", "'"), "{": "}", "[": "]", "<": ">"}
_NO_WORD = Offers([NOTHING])
INFLECTIONS = ("number", "form", "reflexive", "case", "apostrophe", "degree")


class Proposal(NamedTuple):
    """Other words for the pieces from `first` up to `last`."""

    first: int
    last: int
    words: tuple[str, ...]  # In lower case.
    kind: str
    cost: float
    odds: float
    by_parser: bool = False

    @property
    def promise(self) -> float:
        return self.odds - self.cost


class Proposer:
    def __init__(self, parser: Parser, slips: Slips) -> None:
        assert parser.model and parser.weigher
        self._parser, self._model, self._weigher = parser, parser.model, parser.weigher
        self._slips = slips
        self._missing = [Slip(word, "missing", cost) for word, cost in slips.missing.items()]
        self._missing.append(Slip("an", "missing", slips.missing.get("a", 0.0)))
        self._missing_offers = self._offers_of(self._missing)
        self._phrase_starts = {
            typed.split()[0] for typed, some in slips.written.items() for slip in some if " " in typed + slip.meant
        }
        self._choices = lru_cache(maxsize=20_000)(self._list_choices)

    def propose(self, sentence: Assessment) -> list[Proposal]:
        """The few that are worth a parse of their own, best first."""
        found = self._by_context(sentence)
        chosen = {each[:3]: each for each in reversed(found[:MOST_PROPOSALS])}
        is_short = len(sentence.passage.pieces) <= SHORT
        if sentence.faults or (sentence.in_doubt and (is_short or any(each.kind in INFLECTIONS for each in found))):
            chosen |= {each[:3]: each for each in islice(self._by_parser(sentence), MOST_PROPOSALS + 1)}
        return sorted(chosen.values(), key=lambda each: -each.promise)

    def _by_context(self, sentence: Assessment) -> list[Proposal]:
        """Those that the context model finds promising, best first."""
        context, words = sentence.context, _checked_forms(sentence)
        assert context
        floor = LEAST_PROMISE_IN_DOUBT if sentence.in_doubt else LEAST_PROMISE
        found = [
            *self._substitutions(context, words, floor),
            *self._insertions(context, floor),
            *self._deletions(sentence, words),
        ]
        found = [each for each in found if each.promise > floor and not _is_inside(sentence, each.first)]
        found += self._phrases(sentence, words)
        if sentence.in_doubt:
            found += self._swaps(context, words)
        return sorted((each for each in found if each.promise > floor), key=lambda each: -each.promise)

    def _offers_of(self, slips: list[Slip]) -> Offers:
        return Offers([self._model.symbol(slip.meant, False) for slip in slips], [slip.cost for slip in slips])

    def _list_choices(self, word: str) -> tuple[list[Slip], Offers | None]:
        slips = [slip for slip in self._slips.instead_of(word) if " " not in slip.meant]
        return slips, self._offers_of(slips) if slips else None

    def _substitutions(self, context: Context, words: list[str], floor: float) -> Iterator[Proposal]:
        choices = list(map(self._choices, words))
        for index, place, odds in context.run.survey([each[1] for each in choices], False, floor):
            meant, kind, cost = choices[index][0][place]
            yield Proposal(index, index + 1, (meant,), kind, cost, odds)

    def _insertions(self, context: Context, floor: float) -> Iterator[Proposal]:
        pieces = context.pieces
        for gap, place, odds in context.run.survey([self._missing_offers] * len(pieces), True, floor):
            if gap and pieces[gap - 1].end < pieces[gap].start:
                meant, kind, cost = self._missing[place]
                yield Proposal(gap, gap, (meant,), kind, cost, odds)

    def _deletions(self, sentence: Assessment, words: list[str]) -> Iterator[Proposal]:
        context, slips = sentence.context, self._slips
        assert context
        unlinked = _unlinked(sentence) if sentence.faults == 1 else set()
        # Only a repeated word is worth dropping when the model likes it there, so only then are all words tried.
        floor = -math.inf if any(map(_is_repeat, words, words[1:])) else LEAST_PROMISE_IN_DOUBT
        for index, _, odds in context.run.survey([_NO_WORD] * len(words), False, floor):
            word, following = words[index], "".join(words[index + 1 : index + 2])
            if word and index and word == words[index - 1] and word not in slips.twice:
                kind, cost = "repeated", REPEAT_COST
            elif word == following or (word in slips.twice and word not in slips.extra):
                continue
            elif word in slips.extra:
                kind, cost = "extra", slips.extra[word]
            elif word in slips.doubled and is_graded(self._parser.dictionary, following):
                kind, cost = "doubled", slips.doubled[word]
            elif word and context.pieces[index].start in unlinked:
                kind, cost = "unlinked", UNLINKED_COST
            else:
                continue
            yield Proposal(index, index + 1, (), kind, cost, odds)

    def _phrases(self, sentence: Assessment, words: list[str]) -> Iterator[Proposal]:
        """The written slips in which either side has two words."""
        context, written = sentence.context, self._slips.written
        assert context
        for index, word in enumerate(words):
            if word not in self._phrase_starts:
                continue
            pair = " ".join(words[index : index + 2])
            slips = [(1, slip) for slip in written.get(word, ()) if " " in slip.meant]
            for size, (meant, kind, cost) in slips + [(2, slip) for slip in written.get(pair, ()) if pair != word]:
                new = tuple(meant.split())
                odds = context.odds(index, index + size, new)
                # Manuals write "to setup" so often that the context model accepts it. The grammar knows better.
                if kind == "joined" and size == 1 and context.pieces[index].start in _unlinked(sentence):
                    odds = max(odds, UNLINKED_JOIN_ODDS)
                yield Proposal(index, index + size, new, kind, cost, odds)

    def _swaps(self, context: Context, words: list[str]) -> Iterator[Proposal]:
        for index in range(1, len(words) - 1):
            pair = (words[index + 1], words[index])
            if all(pair) and pair[0] != pair[1] and not self._slips.extra.keys().isdisjoint(pair):
                yield Proposal(index, index + 2, pair, "swapped", SWAP_COST, context.odds(index, index + 2, pair))

    def _by_parser(self, sentence: Assessment) -> Iterator[Proposal]:
        """Put every other form of every word in one lattice, at a price, and see which the best linkage takes."""
        context, splitter = sentence.context, self._parser.tokenizer.splitter
        assert context
        offers: dict[tuple[int, int], dict[str, Proposal]] = {}
        for each in self._substitutions(context, _checked_forms(sentence), LEAST_PROMISE_OF_INFLECTION):
            if each.kind in INFLECTIONS:
                offers.setdefault(context.pieces[each.first][1:], {})[each.words[0]] = each
        lattice = sentence.weighed
        tokens: list[Token] = []
        for token in lattice.tokens:
            readings = list(token.readings)
            for word, each in offers.get((token.start, token.end), {}).items():
                price = round((1.5 + max(0.0, -0.35 * each.promise)) * 100) * (COST_SCALE // 100)
                weighed = self._weigher.weigh_instead(tuple(splitter.listed(word)), context, each.first, BEAM / 2)
                readings += (reading._replace(cost=reading.cost + price) for reading in weighed)
            tokens.append(token._replace(readings=tuple(readings)))
        best = self._parser.parse(replace(lattice, tokens=tuple(tokens)), QUICK).best
        for chosen in best.words if best else ():
            offered = offers.get((chosen.start, chosen.end), {})
            if taken := offered.get(chosen.entry.rpartition(".")[0]):
                # The parser cannot tell "is" from "was", but a slip of number is the likelier.
                yield from (
                    each._replace(by_parser=True) for each in offered.values() if each is taken or each.kind == "number"
                )


def _is_inside(sentence: Assessment, gap: int) -> bool:
    pieces = sentence.passage.pieces
    return gap > 0 and {pieces[gap - 1].start, pieces[gap].start} <= sentence.vouched


def _is_repeat(word: str, following: str) -> bool:
    return word == following != ""


def _unlinked(sentence: Assessment) -> set[int]:
    """Where the null-linked words start."""
    linkage = sentence.linkage
    return {linkage.words[index].start for index in linkage.nulls} if linkage else set()


def is_graded(dictionary: Dictionary, word: str) -> bool:
    """Whether a word can be a comparative or a superlative."""
    return any(entry.subscript in (".a-c", ".a-s", ".e-c") for entry in dictionary.lookup(word))


def _checked_forms(sentence: Assessment) -> list[str]:
    """Each piece in lower case, or nothing if no repair may touch it.

    A word alone in quotation marks or brackets is mentioned, not used, and so is a name.
    """
    context = sentence.context
    assert context
    words = list(map(_checked_form, context.texts, context.opening))
    if not _MENTIONS.keys().isdisjoint(context.texts):
        for index, (before, after) in enumerate(zip(context.texts, context.texts[2:], strict=False), 1):
            if before in _MENTIONS and _MENTIONS[before] == plain(after):
                words[index] = ""
    if vouched := sentence.vouched:
        words = ["" if piece.start in vouched else word for piece, word in zip(context.pieces, words, strict=True)]
    return words


@lru_cache(maxsize=20_000)
def _checked_form(text: str, opening: bool) -> str:
    """Nothing for a name, a number or punctuation."""
    text = plain(text)
    if text[0].isupper() and (opening or text == "I") and not any(map(str.isupper, text[1:])):
        text = text.lower()
    return text if text.islower() and text.replace("'", "").isalpha() else ""
