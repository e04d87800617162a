"""A dictionary's post-processing rules, matched against link labels and connectors for the kernel."""

from collections.abc import Sequence
from functools import cache, lru_cache, reduce
from itertools import product
from operator import or_

from lg_lsp.engine.connectors import label_of, parts_of, subscripts_match
from lg_lsp.engine.dictionary.knowledge import LINK_PATTERN, Knowledge
from lg_lsp.engine.kernel.domains import ROLES, PostProcessor


@cache
def _split(name: str) -> tuple[str, str]:
    match = LINK_PATTERN.fullmatch(name)
    assert match, "the reader lets only well-formed links through"
    return match[1], match[2]


def label_matches(pattern: str, label: str) -> bool:
    """In a pattern, `#` matches any subscript, and `*` only a missing one."""
    (family, wanted), (actual, given) = _split(pattern), _split(label)
    return family == actual and all(a in ("#", b) for a, b in zip(wanted, given.ljust(len(wanted), "*"), strict=False))


class Rules:
    """Sets of rules are bit masks, by their order in `rules`."""

    def __init__(self, knowledge: Knowledge, connectors: Sequence[str]) -> None:
        self.rules = knowledge["rules"]
        self._knowledge = knowledge
        self._connectors = connectors
        self._describe_label = cache(self._match_label)
        self._judge_family = lru_cache(maxsize=20_000)(self._match_family)
        self.processor = PostProcessor([rule["kind"] for rule in self.rules], self._describe_link)
        demanding = {bit: rule for bit, rule in enumerate(self.rules) if rule["kind"] == "contains-one"}
        self._demanding = sum(1 << bit for bit in demanding)
        named = {_split(link)[0] for rule in demanding.values() for link in (*rule["triggers"], *rule["criteria"])}
        families = (parts_of(name).family for name in connectors)
        self._family = {index: family for index, family in enumerate(families) if family in named}

    def domain_type(self, label: str) -> str:
        return next((kind for pattern, kind in self._knowledge["domain_types"] if label_matches(pattern, label)), "?")

    def hopeless(self, live: set[int]) -> set[int]:
        """The connectors that trigger a contains-one rule which no link among the live connectors could meet."""
        families: dict[str, list[int]] = {}
        for connector in sorted(live.intersection(self._family)):
            families.setdefault(self._family[connector], []).append(connector)
        judged = [self._judge_family(tuple(members)) for members in families.values()]
        unmet = self._demanding & ~reduce(or_, [met for met, _ in judged], 0)
        return {connector for _, triggers in judged for connector, rules in triggers if rules & unmet}

    def _match_family(self, members: tuple[int, ...]) -> tuple[int, list[tuple[int, int]]]:
        """The rules that links among these connectors can meet, and those that each connector is sure to trigger."""
        met = 0
        parts = {member: parts_of(self._connectors[member]) for member in members}
        sure = {member: self._describe_label(own.family + own.subscripts)[1] for member, own in parts.items()}
        rightward = [member for member in members if parts[member].direction == "+"]
        leftward = [member for member in members if parts[member].direction == "-"]
        for left, right in product(rightward, leftward):
            if subscripts_match(parts[left].subscripts, parts[right].subscripts):
                _, triggers, criteria = self._describe_link(left, right)
                met |= criteria
                sure[left] &= triggers
                sure[right] &= triggers
        return met, [(member, rules) for member, rules in sure.items() if rules & self._demanding]

    def _describe_link(self, left: int, right: int) -> tuple[int, int, int]:
        return self._describe_label(label_of(self._connectors[left], self._connectors[right]))

    def _match_label(self, label: str) -> tuple[int, int, int]:
        family = _split(label)[0]

        def among(patterns: list[str]) -> bool:
            return any(family in pattern and label_matches(pattern, label) for pattern in patterns)

        roles = sum(1 << bit for bit, role in enumerate(ROLES) if among(self._knowledge["roles"][role]))
        domain_type = self.domain_type(label)
        triggers = criteria = 0
        for bit, rule in enumerate(self.rules):
            if domain_type in rule["triggers"] if rule["kind"] == "bounded" else among(rule["triggers"]):
                triggers |= 1 << bit
            if among(rule["criteria"]):
                criteria |= 1 << bit
        return roles, triggers, criteria
