"""A grammar's rules, and the search for those that best match a window."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, MutableMapping
from heapq import merge
from math import exp, log
from typing import NamedTuple, Protocol

from lg_lsp.cdg.operations import Operation

# Five symbols of the stack, whose top is the fifth, and then five of the input.
Window = tuple[str, ...]
Pair = tuple[str, str]

PERFECT = 21
SCORED_PLACES = (0, 1, 2, 5, 6, 7, 8, 9)  # The other two must match.

# These turn matches into costs for the beam search. They were chosen on the development documents.
NEIGHBOURS = 6  # Ever worse matches vote, until this many have.
SHARPNESS = 0.6  # The log of how much more a vote weighs for each point of its score.
PRIOR_VOTES = 0.1  # The two commonest operations of a pair start with their shares of this.
STRANGENESS = 0.05  # The cost of each point that the best match lacks: a wrong path leads to strange windows.
LEAST_SHARE = 0.02  # An operation with less of the vote is not offered.
OVERRULED = 2.0  # The cost of passing over a taught rule that is the best match, but not a perfect one.

_new = tuple.__new__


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
    """The rules that share the top two symbols of the stack. A set of them is an integer, with a bit for each."""

    def __init__(self) -> None:
        self.size = 0
        # For each scored place and each symbol, the rules that have it there.
        self.having: list[MutableMapping[str, int]] = [defaultdict(int) for _ in SCORED_PLACES]
        self.doing: dict[Operation, int] = {}
        self.choices: list[tuple[int, Operation, int]] = []  # The same, numbered from the commonest.
        self.priors: dict[int, float] = {}

    def add(self, rule: Rule) -> None:
        bit = 1 << self.size
        self.size += 1
        for having, place in zip(self.having, SCORED_PLACES, strict=True):
            having[rule.window[place]] |= bit
        self.doing[rule.operation] = self.doing.get(rule.operation, 0) | bit
        self.choices = []

    def sort(self) -> list[tuple[int, Operation, int]]:
        """Works out `choices` and `priors`, which `add` has cleared."""
        doing = sorted(self.doing.items(), key=lambda each: (-each[1].bit_count(), each[0]))
        self.choices = [(index, *each) for index, each in enumerate(doing)]
        self.priors = {index: PRIOR_VOTES * rules.bit_count() / self.size for index, _, rules in self.choices[:2]}
        return self.choices

    def levels(self, window: Window) -> Iterator[tuple[int, int]]:
        """Each score with the rules that get it, the best first.

        A match scores 1, 2 and 3 up the stack, and 5, 4, 3, 2 and 1 along the input. All the rules are scored at once,
        by a circuit of adders whose wires are sets of rules. A wire's name ends with what it is worth.
        """
        a, b, c, d, e, f, g, h = self.having
        a1, b2, c3 = a[window[0]], b[window[1]], c[window[2]]
        d5, e4, f3, g2, h1 = d[window[5]], e[window[6]], f[window[7]], g[window[8]], h[window[9]]
        # The adders are written out, because calls would double the time.
        odd = a1 ^ h1
        i1, i2 = odd ^ c3, a1 & h1 | odd & c3
        odd = d5 ^ f3
        ones, j2 = odd ^ i1, d5 & f3 | odd & i1
        odd = b2 ^ g2
        k2, k4 = odd ^ c3, b2 & g2 | odd & c3
        odd = i2 ^ j2
        l2, l4 = odd ^ f3, i2 & j2 | odd & f3
        twos, m4 = k2 ^ l2, k2 & l2
        odd = d5 ^ e4
        n4, n8 = odd ^ k4, d5 & e4 | odd & k4
        odd = l4 ^ m4
        fours, o8 = odd ^ n4, l4 & m4 | odd & n4
        digits = ((n8 & o8, 16), (n8 ^ o8, 8), (fours, 4), (twos, 2), (ones, 1))
        left = (1 << self.size) - 1
        while left:
            best, score = left, 0
            for digit, worth in digits:
                if better := best & digit:
                    best = better
                    score += worth
            yield score, best
            left ^= best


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
        score, rules = next(group.levels(window))
        return score, [operation for operation, doing in group.doing.items() if doing & rules]

    def ranked(self, window: Window) -> Iterator[tuple[Operation, int]]:
        """Operations by the score of their best rules. The number of those breaks a tie, and then the next best do."""
        if (group := self.group(window)) is None:
            return
        waiting = {operation: rules for _, operation, rules in group.choices or group.sort()}
        for score, level in group.levels(window):
            tied = [operation for operation, rules in waiting.items() if rules & level]
            while tied:
                winner = _break_tie(group, window, tied) if len(tied) > 1 else tied[0]
                yield winner, score
                tied.remove(winner)
                del waiting[winner]

    def options(self, window: Window) -> list[Option]:
        """The operations with their costs, from a vote of the best matches."""
        if (group := self.group(window)) is None:
            return []
        choices = group.choices or group.sort()
        if len(choices) == 1:
            top = next(group.levels(window))[0]
            return [_new(Option, (STRANGENESS * (PERFECT - top), choices[0][1], top))]
        votes = group.priors.copy()
        top, voters, total = -1, 0, PRIOR_VOTES
        for score, level in group.levels(window):
            if top < 0:
                top = score
            weight = _WEIGHTS[top - score]
            count = level.bit_count()
            voters += count
            total += weight * count
            for index, _, rules in choices:
                these = level & rules
                if these == level:
                    votes[index] = votes.get(index, 0.0) + weight * count
                    break
                if these:
                    some = these.bit_count()
                    votes[index] = votes.get(index, 0.0) + weight * some
                    level, count = level ^ these, count - some
            if voters >= NEIGHBOURS:
                break
        base, least = log(total) + STRANGENESS * (PERFECT - top), total * LEAST_SHARE
        options = []
        for index, vote in votes.items():
            if vote > least:
                options.append(_new(Option, (base - log(vote), choices[index][1], top)))
        return options


_WEIGHTS = [exp(-SHARPNESS * behind) for behind in range(PERFECT + 1)]


def _break_tie(group: Group, window: Window, tied: list[Operation]) -> Operation:
    for _, level in group.levels(window):
        counts = [(group.doing[operation] & level).bit_count() for operation in tied]
        tied = [operation for operation, count in zip(tied, counts, strict=True) if count == max(counts)]
        if len(tied) == 1:
            break
    return tied[0]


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
