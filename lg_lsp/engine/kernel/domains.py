"""Post-processing: divides the linkage in hand into domains and groups, and applies the rules to them."""

import cython
from cython.cimports.lg_lsp.engine.kernel.labels import (
    BOUNDED,
    CONTAINED,
    CONTAINS_NONE,
    CONTAINS_ONE,
    CYCLE,
    IGNORED,
    LEFTWARD,
    RESTRICTED,
    STARTER,
    URFL,
    URFL_ONLY,
    Labels,
    label_of,
)
from cython.cimports.lg_lsp.engine.kernel.sheet import Link, Sheet, connector
from cython.cimports.lg_lsp.engine.kernel.support import NOTHING, UNKNOWN, lowest_bit, spend
from cython.cimports.libc.stdint import uint64_t
from cython.cimports.libcpp.vector import vector

# A link of the linkage in hand. `group` is the link that starts its smallest domain, of `group_size` links.
Tie = cython.struct(
    left=cython.int, right=cython.int, label=cython.int, roles=cython.int, group=cython.int, group_size=cython.int
)
# One end of a link, in the list of its word.
End = cython.struct(link=cython.int, other=cython.int, next=cython.int)


@cython.final
@cython.cclass
class PostProcessor:
    """Checks one linkage at a time."""

    labels: Labels
    width: cython.int
    ties: vector[Tie]
    ends: vector[End]
    first_end: vector[cython.int]
    visits: vector[cython.int]
    visit: cython.int
    domain: vector[cython.int]
    rule: cython.int  # The first rule broken so far, or -1.
    culprit: cython.int
    accomplice: cython.int

    def __init__(self, labels: Labels) -> None:
        self.labels, self.width = labels, labels.width

    def check(self, sheet: Sheet) -> bool:
        """Whether the linkage in hand keeps every rule. If not, `violation` tells why."""
        index: cython.int
        self.load(sheet)
        self.rule = NOTHING
        self.check_group(UNKNOWN)
        if self.rule != NOTHING:
            return False
        for index in range(cython.cast(cython.int, self.ties.size())):
            if self.trace(index):
                self.assign(index)
        for index in range(cython.cast(cython.int, self.ties.size())):
            if self.starts_domain(index):
                self.check_group(index)
        for index in range(cython.cast(cython.int, self.ties.size())):
            rule: cython.int = self.first_rule(index, CYCLE)
            if rule != NOTHING:
                self.visit += 1
                if not self.reaches(self.ties[index].left, index):
                    self.blame(rule, index, NOTHING)
        return self.rule == NOTHING

    @property
    def violation(self) -> tuple[int, list[int]]:
        """The rule that the last linkage broke, and the links at fault in the sheet's order."""
        return self.rule, [link for link in (self.culprit, self.accomplice) if link != NOTHING]

    def domains(self, links: list[tuple[int, int, int, int]]) -> list[tuple[int, list[int]]]:
        """Each domain's starting link and its links, given each link's two words and two connectors."""
        self.start(1 + max([link[1] for link in links], default=0))
        for left, right, left_connector, right_connector in links:
            self.tie(left, right, left_connector, right_connector)
        return [(index, sorted(self.domain)) for index in range(len(links)) if self.trace(index)]

    @cython.cfunc
    @cython.exceptval(-1)
    def start(self, words: cython.int) -> cython.int:
        self.ties.clear()
        self.ends.clear()
        self.first_end.assign(words, NOTHING)
        self.visits.assign(words, 0)
        self.visit = 0
        return 0

    @cython.cfunc
    @cython.exceptval(-1)
    def load(self, sheet: Sheet) -> cython.int:
        link: Link
        self.start(sheet.size)
        for link in sheet.links:
            self.tie(link.left, link.right, connector(sheet, link.left_tail), connector(sheet, link.right_tail))
        return spend(cython.address(sheet.meter), sheet.links.size() * (16 + sheet.links.size() // 2))

    @cython.cfunc
    @cython.exceptval(-1)
    def tie(
        self, left: cython.int, right: cython.int, left_connector: cython.int, right_connector: cython.int
    ) -> cython.int:
        label: cython.int = label_of(self.labels, left_connector, right_connector)
        if not self.labels.roles[label] & IGNORED:
            self.ends.push_back(End(self.ties.size(), right, self.first_end[left]))
            self.ends.push_back(End(self.ties.size(), left, self.first_end[right]))
            self.first_end[left], self.first_end[right] = self.ends.size() - 2, self.ends.size() - 1
        self.ties.push_back(Tie(left, right, label, self.labels.roles[label], NOTHING, 0))
        return 0

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def starts_domain(self, link: cython.int) -> cython.bint:
        roles: cython.int = self.ties[link].roles
        return roles & (STARTER | URFL | URFL_ONLY | LEFTWARD) != 0 and not roles & IGNORED

    @cython.cfunc
    @cython.exceptval(-1)
    def trace(self, link: cython.int) -> cython.int:
        """Put the links of the domain that a link starts in `domain`, if it starts one."""
        if not self.starts_domain(link):
            return False
        tie: Tie = self.ties[link]
        self.domain.clear()
        self.visit += 1
        if tie.roles & STARTER:
            if tie.roles & CONTAINED:
                self.domain.push_back(link)
            self.walk(tie.right, link, STARTER, tie.left)
        elif tie.roles & URFL:
            self.domain.push_back(link)
            self.walk(tie.right, link, URFL, tie.left)
        elif tie.roles & URFL_ONLY:
            self.walk(tie.left, link, URFL_ONLY, tie.left)
        else:
            self.walk(tie.left, link, LEFTWARD, tie.right)
        return True

    @cython.cfunc
    @cython.exceptval(-1)
    def walk(self, word: cython.int, starter: cython.int, kind: cython.int, root: cython.int) -> cython.int:
        """Visit a word of a domain. A link belongs to the domain if the word at its right end does."""
        self.visits[word] = self.visit
        at: cython.int = self.first_end[word]
        while at != NOTHING:
            end: End = self.ends[at]
            at = end.next
            leftward: cython.bint = end.other < word
            if word == root and (leftward or (kind == URFL_ONLY and end.other >= self.ties[starter].right)):
                continue
            if leftward and end.link != starter:
                self.domain.push_back(end.link)
            if self.visits[end.other] == self.visit or (end.other == root and kind & (STARTER | LEFTWARD)):
                continue
            if not (leftward and end.other < root and self.ties[end.link].roles & RESTRICTED):
                self.walk(end.other, starter, kind, root)
        return 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def assign(self, starter: cython.int) -> cython.void:
        """Claim the links of the traced domain that are in no smaller one, and check its bounds."""
        size: cython.int = self.domain.size()
        rule: cython.int = self.first_rule(starter, BOUNDED)
        link: cython.int
        for link in self.domain:
            tie: cython.pointer[Tie] = self.ties.data() + link
            if (
                tie.group == NOTHING
                or size < tie.group_size
                or (size == tie.group_size and self.precedes(starter, tie.group))
            ):
                tie.group, tie.group_size = starter, size
            if rule != NOTHING and tie.left < self.ties[starter].left:
                self.blame(rule, starter, link)

    @cython.cfunc
    @cython.exceptval(check=False)
    def precedes(self, one: cython.int, other: cython.int) -> cython.bint:
        """Of two domains of one size, the group goes to the one whose link starts first, or else is longer."""
        if self.ties[one].left != self.ties[other].left:
            return self.ties[one].left < self.ties[other].left
        return self.ties[one].right > self.ties[other].right

    @cython.cfunc
    @cython.exceptval(check=False)
    def check_group(self, group: cython.int) -> cython.void:
        """Apply the contains rules to a group. UNKNOWN is the whole linkage, where only contains-one applies."""
        part: cython.int
        tie: Tie
        for part in range(self.width):
            triggered: uint64_t = 0
            met: uint64_t = 0
            for tie in self.ties:
                if group == UNKNOWN or tie.group == group:
                    triggered |= self.labels.triggers[tie.label * self.width + part]
                    met |= self.labels.criteria[tie.label * self.width + part]
            forbidden: uint64_t = 0 if group == UNKNOWN else self.labels.kinds[CONTAINS_NONE * self.width + part] & met
            broken: uint64_t = triggered & (self.labels.kinds[CONTAINS_ONE * self.width + part] & ~met | forbidden)
            if broken:
                rule: cython.int = 64 * part + lowest_bit(broken)
                culprit: cython.int = self.link_with(cython.address(self.labels.triggers), rule, group)
                self.blame(rule, culprit, self.link_with(cython.address(self.labels.criteria), rule, group))
                return

    @cython.cfunc
    @cython.exceptval(check=False)
    def link_with(self, masks: cython.pointer[vector[uint64_t]], rule: cython.int, group: cython.int) -> cython.int:
        index: cython.int
        for index in range(cython.cast(cython.int, self.ties.size())):
            tie: Tie = self.ties[index]
            if (group == UNKNOWN or tie.group == group) and masks[0][
                tie.label * self.width + rule // 64
            ] >> rule % 64 & 1:
                return index
        return NOTHING

    @cython.cfunc
    @cython.exceptval(check=False)
    def first_rule(self, link: cython.int, kind: cython.int) -> cython.int:
        part: cython.int
        for part in range(self.width):
            rules: uint64_t = (
                self.labels.triggers[self.ties[link].label * self.width + part]
                & self.labels.kinds[kind * self.width + part]
            )
            if rules:
                return 64 * part + lowest_bit(rules)
        return NOTHING

    @cython.cfunc
    @cython.exceptval(check=False)
    def reaches(self, word: cython.int, link: cython.int) -> cython.bint:
        """Whether a path that avoids a link leads from this word to its right end."""
        if word == self.ties[link].right:
            return True
        self.visits[word] = self.visit
        at: cython.int = self.first_end[word]
        while at != NOTHING:
            end: End = self.ends[at]
            if end.link != link and self.visits[end.other] != self.visit and self.reaches(end.other, link):
                return True
            at = end.next
        return False

    @cython.cfunc
    @cython.exceptval(check=False)
    def blame(self, rule: cython.int, culprit: cython.int, accomplice: cython.int) -> cython.void:
        if self.rule == NOTHING or rule < self.rule:
            self.rule, self.culprit = rule, culprit
            self.accomplice = NOTHING if accomplice == culprit else accomplice
