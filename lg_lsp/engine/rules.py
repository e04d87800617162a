"""A dictionary's post-processing rules, matched against link labels and connectors for the kernel."""

from collections.abc import Sequence
from functools import cache, reduce
from operator import or_

from lg_lsp.engine.connectors import describe_link
from lg_lsp.engine.dictionary.knowledge import LINK_PATTERN, Knowledge
from lg_lsp.engine.kernel.domains import PostProcessor
from lg_lsp.engine.kernel.labels import ROLES, Labels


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
        self._domain_types = knowledge["domain_types"]
        self._connectors = connectors
        self._roles = _by_family([knowledge["roles"][role] for role in ROLES])
        self._triggers = _by_family([[] if rule["kind"] == "bounded" else rule["triggers"] for rule in self.rules])
        self._criteria = _by_family([rule["criteria"] for rule in self.rules])
        self._bounded = [(bit, rule["triggers"]) for bit, rule in enumerate(self.rules) if rule["kind"] == "bounded"]
        self._describe_label = cache(self._match_label)
        self.labels = Labels([rule["kind"] for rule in self.rules], self._describe_link)
        self.processor = PostProcessor(self.labels)

    def domain_type(self, label: str) -> str:
        return next((kind for pattern, kind in self._domain_types if label_matches(pattern, label)), "?")

    def _describe_link(self, left: int, right: int) -> tuple[int, int, int]:
        return self._describe_label(describe_link(self._connectors[left], self._connectors[right])[0])

    def _match_label(self, label: str) -> tuple[int, int, int]:
        roles, triggers, criteria = (
            reduce(
                or_,
                [bits for pattern, bits in index.get(_split(label)[0], {}).items() if label_matches(pattern, label)],
                0,
            )
            for index in (self._roles, self._triggers, self._criteria)
        )
        if roles:
            domain_type = self.domain_type(label)
            triggers |= sum(1 << bit for bit, types in self._bounded if domain_type in types)
        return roles, triggers, criteria


def _by_family(lists: list[list[str]]) -> dict[str, dict[str, int]]:
    """For each family, its patterns, each with a mask of the lists that have it."""
    index: dict[str, dict[str, int]] = {}
    for bit, patterns in enumerate(lists):
        for pattern in patterns:
            family = index.setdefault(_split(pattern)[0], {})
            family[pattern] = family.get(pattern, 0) | 1 << bit
    return index
