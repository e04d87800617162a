"""A grammar's rules, and the search for those that best match a window."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from heapq import merge
from math import exp, log
from operator import itemgetter
from typing import NamedTuple, Protocol

from lg_lsp.cdg.operations import Operation
from lg_lsp.engine.errors import InputError
from lg_lsp.engine.kernel.neighbours import Neighbours

# Five symbols of the stack, whose top is the fifth, and then five of the input.
Window = tuple[str, ...]
Pair = tuple[str, str]

PERFECT = 21
SCORED_PLACES = (0, 1, 2, 5, 6, 7, 8, 9)  # The other two must match.
_POINTS = (1, 2, 3, 5, 4, 3, 2, 1)  # For a match in each of those.
_UNKNOWN = 255  # The number of a symbol that no rule has.
_UNKNOWNS = (_UNKNOWN,) * len(SCORED_PLACES)

# These turn matches into costs for the beam search. They were chosen on the development documents.
NEIGHBOURS = 6  # Ever worse matches vote, until this many have.
SHARPNESS = 0.6  # The log of how much more a vote weighs for each point of its score.
PRIOR_VOTES = 0.1  # The two commonest operations of a pair start with their shares of this.
STRANGENESS = 0.05  # The cost of each point that the best match lacks: a wrong path leads to strange windows.
LEAST_SHARE = 0.02  # An operation with less of the vote is not offered.
OVERRULED = 2.0  # The cost of passing over a taught rule that is the best match, but not a perfect one.

_new = tuple.__new__
_scored = itemgetter(*SCORED_PLACES)


class Rule(NamedTuple):
    window: Window
    operation: Operation

    def __str__(self) -> str:
        return f"{' '.join(self.window[:5])} * {' '.join(self.window[5:])} -> {self.operation}"


class Option(NamedTuple):
    cost: float  # About minus the log of its chance.
    operation: Operation
    score: int  # Of the window's best match.


class Adviser(Protocol):
    """What the parser needs of a grammar."""

    def ranked(self, window: Window) -> Iterator[tuple[Operation, int]]: ...

    def options(self, window: Window) -> list[Option]: ...


class Group:
    """The rules that share the top two symbols of the stack."""

    def __init__(self, numbers: dict[str, int] | None = None) -> None:
        self.operations: list[Operation] = []  # By their labels in the table.
        self._counts: list[int] = []
        self._numbers = {} if numbers is None else numbers  # Of the symbols.
        self._table = Neighbours(_POINTS)

    def add(self, rule: Rule) -> None:
        numbers = [self._numbers.setdefault(symbol, len(self._numbers)) for symbol in _scored(rule.window)]
        if max(numbers) >= _UNKNOWN:
            raise InputError(f'the rules for "{" ".join(rule.window[3:5])}" use more than {_UNKNOWN} different symbols')
        self.extend(bytes(numbers), [(rule.operation, 1)])

    def extend(self, columns: bytes, runs: Sequence[tuple[Operation, int]]) -> None:
        """Adds rules, given as a column of symbols' numbers for each scored place, and runs of one operation."""
        for operation, count in sorted(runs, key=lambda run: (-run[1], run[0])):
            if operation not in self.operations:
                self.operations.append(operation)
                self._counts.append(0)
            self._counts[self.operations.index(operation)] += count
        self._table.extend(columns, [(self.operations.index(operation), count) for operation, count in runs])
        vars(self).pop("priors", None)

    @cached_property
    def priors(self) -> dict[int, float]:
        return {label: PRIOR_VOTES * self._counts[label] / len(self._table) for label in self.commonest()[:2]}

    def commonest(self) -> list[int]:
        """The labels, from that with the most rules."""
        return sorted(range(len(self.operations)), key=lambda label: (-self._counts[label], self.operations[label]))

    def nearest(self, window: Window, enough: int | None = None) -> list[tuple[int, int, int]]:
        """A score, a label and how many rules have both, from the best score down until there are enough rules."""
        key = list(map(self._numbers.get, _scored(window), _UNKNOWNS))
        return self._table.nearest(key, enough or len(self._table))


class Grammar:
    """Rules, hashed by the top two symbols of the stack."""

    def __init__(self, rules: Iterable[Rule] = ()) -> None:
        self.groups: dict[Pair, Group] = {}
        for rule in dict.fromkeys(rules):
            self.add(rule)

    def add(self, rule: Rule) -> None:
        pair = rule.window[3], rule.window[4]
        if pair not in self.groups:
            self.groups[pair] = Group()
        self.groups[pair].add(rule)

    def group(self, window: Window) -> Group | None:
        return self.groups.get((window[3], window[4]))

    def best(self, window: Window) -> tuple[int, list[Operation]]:
        """The best score, and the operations of the rules that get it. There are none for an unknown pair."""
        if (group := self.group(window)) is None:
            return 0, []
        nearest = group.nearest(window, 1)
        return nearest[0][0], [group.operations[label] for _, label, _ in nearest]

    def ranked(self, window: Window) -> Iterator[tuple[Operation, int]]:
        """Operations by the score of their best rules. The number of those breaks a tie, and then the next best do."""
        if (group := self.group(window)) is None:
            return
        (score, first, most), *others = sorted(group.nearest(window, 1), key=lambda each: -each[2])
        is_clear = not others or others[0][2] < most
        if is_clear:  # It is usually the only one asked for.
            yield group.operations[first], score
        tallies: dict[int, list[tuple[int, int]]] = {label: [] for label in group.commonest()}
        for score, label, count in group.nearest(window):
            tallies[label].append((score, count))
        for label in sorted(tallies, key=tallies.__getitem__, reverse=True)[is_clear:]:
            yield group.operations[label], tallies[label][0][0]

    def options(self, window: Window) -> list[Option]:
        """The operations with their costs, from a vote of the best matches."""
        if (group := self.group(window)) is None:
            return []
        operations = group.operations
        nearest = group.nearest(window, NEIGHBOURS if len(operations) > 1 else 1)
        top = nearest[0][0]
        if len(operations) == 1:
            return [_new(Option, (STRANGENESS * (PERFECT - top), operations[0], top))]
        votes, total = group.priors.copy(), PRIOR_VOTES
        for score, label, count in nearest:
            vote = _WEIGHTS[top - score] * count
            votes[label] = votes.get(label, 0.0) + vote
            total += vote
        base, least = log(total) + STRANGENESS * (PERFECT - top), total * LEAST_SHARE
        options = []
        for label, vote in votes.items():
            if vote > least:
                options.append(_new(Option, (base - log(vote), operations[label], top)))
        return options


_WEIGHTS = [exp(-SHARPNESS * behind) for behind in range(PERFECT + 1)]


class Layers:
    """Taught rules over bundled ones. The taught rule wins wherever it matches at least as well."""

    def __init__(self, taught: Grammar, bundled: Grammar) -> None:
        self._taught, self._bundled = taught, bundled

    def ranked(self, window: Window) -> Iterator[tuple[Operation, int]]:
        return merge(self._taught.ranked(window), self._bundled.ranked(window), key=lambda each: -each[1])

    def options(self, window: Window) -> list[Option]:
        score, operations = self._taught.best(window)
        taught = [Option(STRANGENESS * (PERFECT - score), operation, score) for operation in operations]
        if score == PERFECT:
            return taught
        bundled = self._bundled.options(window)
        if not taught or (bundled and bundled[0].score > score):
            return bundled
        # A mere likeness leaves the search a way out.
        others = (option for option in bundled if option.operation not in operations)
        return [*taught, *(option._replace(cost=option.cost + OVERRULED) for option in others)]
