"""Finds the linkages of a chart that pass post-processing, and turns them into plain data."""

from collections.abc import Iterator, Sequence
from typing import Literal, cast

from lg_lsp.engine.connectors import label_of
from lg_lsp.engine.dictionary.expressions import COST_SCALE
from lg_lsp.engine.kernel.forest import Forest
from lg_lsp.engine.kernel.sheet import Sheet
from lg_lsp.engine.lattice import Lattice, Reading, Token
from lg_lsp.engine.linkage import Link, Linkage, Violation, Word
from lg_lsp.engine.rules import Rules

MAX_BANS = 50
TRIES_PER_BAN = 20

_Kind = Literal["contains-one", "contains-none", "cycle", "bounded"]


class Search:
    """The linkages of one null count. Any step may raise TimeoutError."""

    def __init__(
        self, lattice: Lattice, sheet: Sheet, root: int, rules: Rules, connectors: Sequence[str], limit: int
    ) -> None:
        self._lattice = lattice
        self.sheet = sheet
        self._root = root
        self._rules = rules
        self._connectors = connectors
        self._limit = max(1, limit)

    def forest(self) -> Forest:
        return Forest(self.sheet, self._root)

    def valid(self, forest: Forest) -> Iterator[Linkage]:
        """Best first. That is exact until `limit` linkages in a row have failed.

        Millions of linkages can share one cheap mistake. So from there on, the links that trigger violations are
        banned, which leads to the best linkage without them. If that leaves none, random linkages are tried.
        """
        seen = set()
        for linkage in self._candidates(forest):
            if linkage not in seen:
                seen.add(linkage)
                yield linkage

    def invalid(self) -> Iterator[Linkage]:
        """The linkages that break a rule, among the best `limit`."""
        forest = self.forest()
        for _ in range(self._limit):
            if not forest.advance():
                return
            if not self._rules.processor.check(self.sheet):
                yield self._in_hand(forest, valid=False)

    def _candidates(self, forest: Forest) -> Iterator[Linkage]:
        check, sheet = self._rules.processor.check, self.sheet
        patience, bans, found = self._limit, 0, False
        while True:
            failures = 0
            while failures < patience and forest.advance():
                failures += 1
                if check(sheet):
                    failures, found = 0, True
                    yield self._in_hand(forest, valid=True)
            if failures < patience or bans == MAX_BANS or forest.count <= failures:
                break
            forest.ban([forest.in_hand()[1][self._rules.processor.violation[1][0]][:4]])
            patience, bans = TRIES_PER_BAN, bans + 1
        if bans and not found:
            forest = self.forest()
            samples = []
            for _ in range(self._limit):
                forest.sample()
                if check(sheet):
                    samples.append(self._in_hand(forest, valid=True))
            yield from sorted(samples, key=lambda linkage: (linkage.cost, linkage.length))

    def _in_hand(self, forest: Forest, valid: bool) -> Linkage:
        picks, ties = forest.in_hand()
        picks.sort()
        index_of = {pick[0]: index for index, pick in enumerate(picks)}
        order = sorted(range(len(ties)), key=ties.__getitem__)
        names = self._connectors
        links = []
        # By tail, so that a multi-connector shows once. Sorted links come farthest first on the left side.
        lefts: list[dict[int, str]] = [{} for _ in picks]
        rights: list[dict[int, str]] = [{} for _ in picks]
        for left, right, left_connector, right_connector, left_tail, right_tail, _ in map(ties.__getitem__, order):
            start, end = names[left_connector], names[right_connector]
            rights[index_of[left]][left_tail] = start
            lefts[index_of[right]][right_tail] = end
            links.append(Link(index_of[left], index_of[right], label_of(start, end), start[:-1], end[:-1]))

        words = []
        for index, (word, reading, cost) in enumerate(picks):
            token = self._lattice.tokens[word - 1]
            disjunct = " ".join([*reversed(lefts[index].values()), *rights[index].values()])
            chosen = token.readings[reading] if reading >= 0 else None
            words.append(word_of(self._lattice, token, chosen, disjunct, cost / COST_SCALE))

        violation = None
        if not valid:
            number, culprits = self._rules.processor.violation
            rule = self._rules.rules[number]
            violation = Violation(cast(_Kind, rule["kind"]), rule["message"], tuple(map(order.index, culprits)))
        nulls = tuple(index for index, pick in enumerate(picks) if pick[1] < 0)
        cost = sum(pick[2] for pick in picks) / COST_SCALE
        return Linkage(tuple(words), tuple(links), nulls, cost, sum(tie[6] for tie in ties), violation)


def word_of(lattice: Lattice, token: Token, reading: Reading | None, disjunct: str = "", cost: float = 0.0) -> Word:
    """A token as a linkage shows it. Without a reading, it is null-linked."""
    text = lattice.text[token.start : token.end]
    source = (reading or token.readings[0]).source if token.readings else "unknown"
    if source == "wall":
        text = token.readings[0].form
    if reading is None:
        return Word(text, text, token.start, token.end, source)
    entry = (text if source == "name" else reading.form) + reading.subscript
    return Word(text, entry, token.start, token.end, source, disjunct, cost)
