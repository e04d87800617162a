"""Proposes repairs. The context model picks them, and the parser adds those that only grammar can see."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from lg_lsp.diagnostics.alternatives import Slip, Slips
from lg_lsp.diagnostics.assessment import BEAM, DEAR, QUICK, Assessment
from lg_lsp.engine import Dictionary, Parser, Token
from lg_lsp.engine.context.model import Context
from lg_lsp.engine.context.words import plain
from lg_lsp.engine.dictionary.expressions import COST_SCALE

# A proposal's promise is its log odds by the context model, less the cost of the slip.
LEAST_PROMISE = 0.0
LEAST_PROMISE_IN_DOUBT = -2.0  # When the sentence parses badly.
MOST_PROPOSALS = 3
UNLINKED_JOIN_ODDS = 7.0
SWAP_COST, REPEAT_COST, UNLINKED_COST = 6.0, -3.0, 6.0
_MENTIONS = ('""', "''", "{}", "[]", "<>")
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
        self._missing = [*slips.missing.items(), ("an", slips.missing.get("a", 0.0))]
        self._missing_symbols = [self._model.symbol(word) for word, _ in self._missing]
        self._choices = lru_cache(maxsize=20_000)(self._list_choices)

    def propose(self, sentence: Assessment) -> list[Proposal]:
        """The few that are worth a parse of their own, best first."""
        context = sentence.context
        assert context
        words = [_checked_form(context, index) for index in range(len(context.pieces))]
        vouched = _vouched(sentence)
        words = ["" if piece.start in vouched else word for piece, word in zip(context.pieces, words, strict=True)]
        in_doubt = sentence.faults > 0 or sentence.widened or sentence.elliptic or sentence.dearest >= DEAR
        floor = LEAST_PROMISE_IN_DOUBT if in_doubt else LEAST_PROMISE
        substitutions = list(self._substitutions(context, words))
        found = [*substitutions, *self._insertions(context, words, floor), *self._deletions(sentence, words)]
        found = [each for each in found if not _is_inside(context, each.first, vouched)]
        found += self._phrases(sentence, words)
        if in_doubt:
            found += self._swaps(context, words)
        best = sorted((each for each in found if each.promise > floor), key=lambda each: -each.promise)
        chosen = {each[:3]: each for each in reversed(best[:MOST_PROPOSALS])}
        if in_doubt:
            chosen |= {each[:3]: each for each in islice(self._by_parser(sentence, substitutions), MOST_PROPOSALS + 1)}
        return sorted(chosen.values(), key=lambda each: -each.promise)

    def _list_choices(self, word: str) -> tuple[list[Slip], list[int]]:
        slips = [slip for slip in self._slips.instead_of(word) if " " not in slip.meant]
        return slips, [self._model.symbol(slip.meant) for slip in slips]

    def _substitutions(self, context: Context, words: list[str]) -> Iterator[Proposal]:
        for index, word in enumerate(words):
            slips, symbols = self._choices(word)
            if slips:
                *scores, own = context.run.scores(index, index + 1, [*symbols, context.symbols[index]])
                for (meant, kind, cost), score in zip(slips, scores, strict=True):
                    if score - own - cost > LEAST_PROMISE_IN_DOUBT or kind in INFLECTIONS:
                        yield Proposal(index, index + 1, (meant,), kind, cost, score - own)

    def _insertions(self, context: Context, words: list[str], floor: float) -> Iterator[Proposal]:
        least = floor + min(self._slips.missing.values(), default=0.0)
        for gap in range(1, len(words)):
            scores = context.run.scores(gap, gap, self._missing_symbols)
            if max(scores) > least and context.pieces[gap - 1].end < context.pieces[gap].start:
                for (word, cost), score in zip(self._missing, scores, strict=True):
                    yield Proposal(gap, gap, (word,), "missing", cost, score)

    def _deletions(self, sentence: Assessment, words: list[str]) -> Iterator[Proposal]:
        context = sentence.context
        assert context
        unlinked = _unlinked(sentence) if sentence.faults == 1 else set()
        for index, word in enumerate(words):
            if word and index and word == words[index - 1] and word not in self._slips.twice:
                kind, cost = "repeated", REPEAT_COST
            elif word in words[index + 1 : index + 2] or (word in self._slips.twice and word not in self._slips.extra):
                continue
            elif word in self._slips.extra:
                kind, cost = "extra", self._slips.extra[word]
            elif word in self._slips.doubled and is_graded(
                self._parser.dictionary, "".join(words[index + 1 : index + 2])
            ):
                kind, cost = "doubled", self._slips.doubled[word]
            elif word and context.pieces[index].start in unlinked:
                kind, cost = "unlinked", UNLINKED_COST
            else:
                continue
            yield Proposal(index, index + 1, (), kind, cost, context.odds(index, index + 1, ()))

    def _phrases(self, sentence: Assessment, words: list[str]) -> Iterator[Proposal]:
        """The written slips in which either side has two words."""
        context, written = sentence.context, self._slips.written
        assert context
        for index, word in enumerate(words):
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

    def _by_parser(self, sentence: Assessment, substitutions: list[Proposal]) -> Iterator[Proposal]:
        """Put every other form of every word in one lattice, at a price, and see which the best linkage takes."""
        context, splitter = sentence.context, self._parser.tokenizer.splitter
        assert context
        offers: dict[tuple[int, int], dict[str, Proposal]] = {}
        for each in substitutions:
            if each.kind in INFLECTIONS and each.promise > -9:
                offers.setdefault(context.pieces[each.first][1:], {})[each.words[0]] = each
        lattice = self._weigher.weigh(sentence.lattice, context, BEAM)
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


def _vouched(sentence: Assessment) -> set[int]:
    """Where the words start that the grammar knows to be right, though they are rare: subjunctives and set phrases."""
    linkage = sentence.linkage
    if linkage is None or sentence.faults or sentence.dearest >= DEAR:
        return set()
    vouched = {link.right for link in linkage.links if link.label.startswith("CU")}
    chained = {link.right for link in linkage.links if link.label.startswith("ID")}
    vouched |= {index - back for index in chained if index - 1 in chained for back in range(3)}
    return {linkage.words[index].start for index in vouched}


def _is_inside(context: Context, gap: int, vouched: set[int]) -> bool:
    return gap > 0 and {context.pieces[gap - 1].start, context.pieces[gap].start} <= vouched


def _unlinked(sentence: Assessment) -> set[int]:
    """Where the null-linked words start."""
    linkage = sentence.linkage
    return {linkage.words[index].start for index in linkage.nulls} if linkage else set()


def is_graded(dictionary: Dictionary, word: str) -> bool:
    """Whether a word can be a comparative or a superlative."""
    return any(entry.subscript in (".a-c", ".a-s", ".e-c") for entry in dictionary.lookup(word))


def _checked_form(context: Context, index: int) -> str:
    """A piece in lower case, or nothing if it is a name, a number or punctuation, which no repair may touch.

    A word alone in quotation marks or brackets is mentioned, not used, and so is a name too.
    """
    text = plain(context.pieces[index].text)
    if "".join(plain(piece.text) for piece in context.pieces[max(0, index - 1) : index + 2 : 2]) in _MENTIONS:
        return ""
    if text[0].isupper() and (context.opening[index] or text == "I") and not any(map(str.isupper, text[1:])):
        text = text.lower()
    return text if text.islower() and text.replace("'", "").isalpha() else ""
