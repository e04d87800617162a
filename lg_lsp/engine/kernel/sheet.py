"""A dictionary's expressions in C arrays, and the work sheet on which one sentence is parsed."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import cython
from cython.cimports.cpython.time import monotonic
from cython.cimports.lg_lsp.engine.kernel.support import NOTHING, UNKNOWN, Slot, TripleMap, clear, find, put, spend
from cython.cimports.libc.stdint import uint64_t
from cython.cimports.libc.string import memcpy
from cython.cimports.libcpp.vector import vector

if TYPE_CHECKING:  # Cython reads these from sheet.pxd by itself.
    from cython.cimports.lg_lsp.engine.kernel.sheet import (
        ALL,
        ANY,
        CONNECTOR,
        DEAD,
        Connector,
        Node,
        Port,
        Reading,
        Term,
        Uses,
        Word,
        add_costs,
    )


class Grammar:
    """Connectors as (family, side, limit, multi, letters, lettered), and the arrays of `Expressions`."""

    def __init__(self, connectors: Sequence[Sequence[int]], nodes: bytes, children: bytes) -> None:
        for family, side, limit, multi, letters, lettered in connectors:
            self.connectors.push_back(Connector(family, side, limit, multi, letters, lettered))
            self.families = max(self.families, family + 1)
        self.nodes.resize(len(nodes) // cython.sizeof(Node))
        memcpy(self.nodes.data(), cython.cast(cython.p_char, nodes), self.nodes.size() * cython.sizeof(Node))
        self.children.resize(len(children) // cython.sizeof(cython.int) + 1)
        memcpy(self.children.data(), cython.cast(cython.p_char, children), len(children))
        self.term_of_node.assign(self.nodes.size(), NOTHING)
        index: cython.int
        for node in self.nodes:
            peak: cython.int = 0
            for index in range(node.first, node.first if node.kind == CONNECTOR else node.last):
                peak = max(peak, self.peaks[self.children[index]])
            self.peaks.push_back(add_costs(peak, node.cost))


class Tables:
    """Learned costs. Each table is rows of three keys and a cost, as 32-bit integers; pricing.py reads them."""

    def __init__(self, aliases: Sequence[int], steps: bytes, habits: bytes, links: bytes, unseen_step: int) -> None:
        self.aliases, self.unseen_step = aliases, unseen_step
        load_table(cython.address(self.steps), steps)
        load_table(cython.address(self.habits), habits)
        load_table(cython.address(self.links), links)


class Sheet:
    """One sentence's words, and all that the kernel works out about them. It shares nothing with the next."""

    def __init__(self, grammar: Grammar, max_peak: int, max_cost: int, budget: int, timeout: float | None) -> None:
        """`max_peak` limits the brackets around any one connector, and `max_cost` a whole disjunct."""
        self.grammar = grammar
        self.max_peak, self.max_cost = max_peak, max_cost
        clear(self.trimmed)
        self.allow(budget, timeout)

    def allow(self, budget: int, timeout: float | None) -> None:
        """Start the meter. Past either limit, the stage at work raises TimeoutError."""
        self.meter.spent = self.meter.next_check = 0
        self.meter.budget = max(0, min(budget, 2**62))
        self.meter.deadline = math.inf if timeout is None else monotonic() + timeout

    @property
    def spent(self) -> int:
        return self.meter.spent

    def fill(self, words: Sequence[Any], nodes: int, short_length: int, all_short: bool) -> None:
        """Take the lattice: (start, end, readings) sorted by start, and each reading a `lattice.Reading`.

        A prefix is an expression that comes before the reading's own, or -1. The sheet counts words from 1.
        """
        copied: vector[cython.int]
        word: Word
        index: cython.int
        term: cython.int
        self.size = len(words) + 2
        self.short_length, self.all_short = short_length, all_short
        edge = (NOTHING, 0, ())
        for index, token in enumerate([edge, *words, (nodes - 1, nodes, ()), edge]):
            word.start, word.end, readings = token[0], token[1], token[2]
            word.first_reading, word.first_term = self.readings.size(), self.terms.size()
            word.first_port = self.live.ports.size()
            word.inevitable = False
            word.first_tail = word.first_choice = word.first_block = 0
            self.words.push_back(word)
            try:
                for reading in readings:
                    expression, prefix, cost = reading[0], reading[1], reading[2]
                    term = copy_term(self, expression, self.max_peak, index, cython.address(copied))
                    if prefix != NOTHING:
                        before = copy_term(self, prefix, self.max_peak, index, cython.address(copied))
                        self.parts.push_back(before)
                        self.parts.push_back(term)
                        term = self.terms.size()
                        self.terms.push_back(Term(ALL, 0, self.parts.size() - 2, self.parts.size(), 0, DEAD))
                    self.readings.push_back(Reading(index, term, cost, reading[6], reading[7]))
            finally:
                for term in copied:
                    self.grammar.term_of_node[term] = NOTHING
                copied.clear()
        measure_gaps(self, nodes)


@cython.cfunc
@cython.exceptval(-1)
def copy_term(
    sheet: Sheet, node: cython.int, room: cython.int, word: cython.int, copied: cython.pointer[vector[cython.int]]
) -> cython.int:
    """Copy an expression for a word, less the parts inside brackets that add up to more than `room`."""
    whole: cython.bint = sheet.grammar.peaks[node] <= room
    term: cython.int = sheet.grammar.term_of_node[node] if whole else find(sheet.trimmed, node, room, word)
    if term >= 0:
        return term
    source: Node = sheet.grammar.nodes[node]
    inner_room: cython.int = add_costs(room, -source.cost)
    if inner_room < 0 and (source.kind == CONNECTOR or (source.kind == ALL and source.last != source.first + 1)):
        source = Node(ANY, 0, 0, 0)
    spend(cython.address(sheet.meter), 4)
    first: cython.int = sheet.live.ports.size()
    index: cython.int
    part: cython.int
    port: Port
    if source.kind == CONNECTOR:
        port.kind = sheet.grammar.connectors[source.first]
        if port.kind.limit == 0 or (sheet.all_short and port.kind.limit > sheet.short_length):
            port.kind.limit = sheet.short_length
        port.connector, port.word, port.alive, port.next = source.first, word, True, NOTHING
        everywhere: uint64_t = ~cython.cast(uint64_t, 0)
        port.offers = port.partners = Uses(everywhere, everywhere, everywhere, everywhere)
        sheet.live.ports.push_back(port)
    else:
        first = sheet.parts.size()
        sheet.parts.resize(first + source.last - source.first)
        for index in range(source.first, source.last):
            part = copy_term(sheet, sheet.grammar.children[index], inner_room, word, copied)
            sheet.parts[first + index - source.first] = part
    sheet.terms.push_back(Term(source.kind, source.cost, first, first + source.last - source.first, 0, DEAD))
    term = sheet.terms.size() - 1
    if whole:
        copied.push_back(node)
        sheet.grammar.term_of_node[node] = term
    else:
        put(sheet.trimmed, node, room, word, term)
    return term


@cython.cfunc
@cython.exceptval(-1)
def measure_gaps(sheet: Sheet, nodes: cython.int) -> cython.int:
    steps: vector[cython.int]
    left: cython.int
    right: cython.int
    between: cython.int
    end: cython.int
    reached: cython.int = NOTHING
    sheet.gaps.assign(sheet.size * sheet.size, NOTHING)
    for left in range(sheet.size - 1):
        sheet.words[left].inevitable = reached <= sheet.words[left].start != sheet.words[left + 1].start
        reached = max(reached, sheet.words[left].end)
        steps.assign(nodes + 1, NOTHING)
        steps[sheet.words[left].end] = 0
        for right in range(left + 1, sheet.size):
            between, end = steps[sheet.words[right].start], sheet.words[right].end
            sheet.gaps[left * sheet.size + right] = sheet.gaps[right * sheet.size + left] = between
            if between != NOTHING and (steps[end] == NOTHING or between < steps[end]):
                steps[end] = between + 1
    return 0


@cython.cfunc
def load_table(table: cython.pointer[TripleMap], rows: bytes) -> None:
    row: Slot
    index: cython.size_t
    clear(table[0])
    for index in range(len(rows) // cython.sizeof(Slot)):
        memcpy(cython.address(row), cython.cast(cython.p_char, rows) + index * cython.sizeof(Slot), cython.sizeof(Slot))
        if row.value != UNKNOWN:
            put(table[0], row.a, row.b, row.c, max(-DEAD // 1000, min(DEAD // 1000, row.value)))
