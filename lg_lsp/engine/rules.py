"""A dictionary's post-processing rules, matched against link labels and connectors for the kernel."""

from collections.abc import Sequence
from functools import cache, reduce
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
        self._describe_connector = cache(self._match_connector)
        self.processor = PostProcessor([rule["kind"] for rule in self.rules], self._describe_link)
        # A criterion needs each of its letters from some connector. Each (criterion, place) has one bit.
        self._needs: dict[str, dict[tuple[str, int], int]] = {}
        self._need_count = 0
        self._triggers: dict[str, list[tuple[int, str]]] = {}
        self._criteria: dict[int, list[int]] = {}
        for index, rule in enumerate(self.rules):
            if rule["kind"] == "contains-one":
                self._criteria[index] = [self._needs_of(criterion) for criterion in rule["criteria"]]
                for trigger in rule["triggers"]:
                    self._triggers.setdefault(_split(trigger)[0], []).append((index, trigger))

    def domain_type(self, label: str) -> str:
        return next((kind for pattern, kind in self._knowledge["domain_types"] if label_matches(pattern, label)), "?")

    def hopeless(self, live: set[int]) -> set[int]:
        """The connectors that trigger a contains-one rule which no link among the live connectors could meet."""
        described = list(map(self._describe_connector, live))
        supplied = reduce(or_, [supplies for supplies, _ in described], 0)
        return {
            connector
            for connector, (_, triggers) in zip(live, described, strict=True)
            for rule, trigger in triggers
            if all(needs & supplied != needs for needs in self._criteria[rule])
            and ("*" not in trigger or not self._may_evade(connector, trigger, live))
        }

    def _may_evade(self, connector: int, trigger: str, live: set[int]) -> bool:
        """Whether some partner would put a letter where the trigger wants none."""
        name = self._connectors[connector]
        own = parts_of(name)
        for other in (self._connectors[index] for index in live):
            partner = parts_of(other)
            faces = partner.family == own.family and partner.direction != own.direction
            if faces and subscripts_match(own.subscripts, partner.subscripts):
                if not label_matches(trigger, label_of(name, other)):
                    return True
        return False

    def _needs_of(self, criterion: str) -> int:
        family, subscripts = _split(criterion)
        bits = self._needs.setdefault(family, {})
        places = [place for place, letter in enumerate(subscripts) if letter not in "#*"] or [-1]
        for place in places:
            if (subscripts, place) not in bits:
                bits[subscripts, place] = 1 << self._need_count
                self._need_count += 1
        return sum(bits[subscripts, place] for place in places)

    def _match_connector(self, index: int) -> tuple[int, list[tuple[int, str]]]:
        """The needs that a connector supplies, and the contains-one rules that it triggers."""
        connector = parts_of(self._connectors[index])
        own = connector.subscripts
        supplies = sum(
            bit
            for (wanted, place), bit in self._needs.get(connector.family, {}).items()
            if all(a in ("#", b) or b == "*" for a, b in zip(wanted, own, strict=False))
            and (place < 0 or own[place : place + 1] == wanted[place])
        )
        triggers = self._triggers.get(connector.family, ())
        return supplies, [
            (rule, trigger) for rule, trigger in triggers if label_matches(trigger, connector.family + own)
        ]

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
