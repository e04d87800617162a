"""Runs the context model's network. All sums are of integers, so every machine gets the same scores.

Weights and activations are 16-bit, in units of 1/1024. tools/learning/network.py describes the layers.
"""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import cython
from cython.cimports.libc.math import exp, log, tanh
from cython.cimports.libc.stdint import int16_t, int32_t
from cython.cimports.libc.string import memcpy
from cython.cimports.libcpp.vector import vector

if TYPE_CHECKING:  # Cython reads this from network.pxd by itself.
    from cython.cimports.lg_lsp.engine.kernel.network import multiply

ONE = cython.declare(cython.int, 1024)
_NAT = cython.declare(cython.double, 1024.0 * 1024.0)
NOTHING = cython.declare(cython.int, 0)  # The symbols of context/words.py.
EDGE = cython.declare(cython.int, 1)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def dot(one: cython.pointer[int16_t], other: cython.pointer[int16_t], size: cython.int) -> int32_t:
    total: int32_t
    multiply(one, 1, size, other, cython.address(total))
    return total


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def narrow(value: int32_t) -> int16_t:
    return max(-32767, min(32767, value))


@cython.cfunc
def load(data: bytes, size: cython.size_t) -> vector[int16_t]:
    values: vector[int16_t]
    if cython.cast(cython.size_t, len(data)) != 2 * size:
        raise ValueError("a table of the network has the wrong size")
    values.resize(size)
    memcpy(values.data(), cython.cast(cython.p_char, data), len(data))
    return values


@cython.final
@cython.cclass
class Network:
    """Each matrix has one row for each output."""

    symbols = cython.declare(cython.int, visibility="readonly")
    tags: cython.int
    embedding: cython.int
    state: cython.int
    hidden: cython.int
    reading: vector[int16_t]
    writing: vector[int16_t]
    priors: vector[int16_t]
    gates: vector[int16_t]
    gate_biases: vector[int16_t]
    views: vector[int16_t]
    view_biases: vector[int16_t]
    output: vector[int16_t]
    tagger: vector[int16_t]
    tag_biases: vector[int16_t]
    squashed: vector[int16_t]  # tanh from -8 to 8, in units of 1/4096.

    def __init__(self, tables: Mapping[str, bytes]) -> None:
        self.symbols = len(tables["priors"]) // 2
        self.embedding = len(tables["reading"]) // 2 // max(1, self.symbols)
        self.state, self.hidden = len(tables["gate_biases"]) // 16, len(tables["view_biases"]) // 2
        if self.symbols <= EDGE or min(self.embedding, self.state, self.hidden) == 0:
            raise ValueError("a table of the network is empty")
        self.reading = load(tables["reading"], self.symbols * self.embedding)
        self.writing = load(tables["writing"], self.symbols * self.embedding)
        self.priors = load(tables["priors"], self.symbols)
        self.gates = load(tables["gates"], 8 * self.state * (self.embedding + self.state))
        self.gate_biases = load(tables["gate_biases"], 8 * self.state)
        self.views = load(tables["views"], 2 * self.hidden * self.state)
        self.view_biases = load(tables["view_biases"], self.hidden)
        self.output = load(tables["output"], self.embedding * self.hidden)
        for index in range(4096):
            self.squashed.push_back(round(4096 * tanh((index - 2047.5) / 256)))

    def attach_tagger(self, weights: bytes, biases: bytes) -> None:
        """A linear layer from a slot's hidden units and its word's vector to the word's tags."""
        self.tagger = load(weights, len(biases) // 2 * (self.hidden + self.embedding))
        self.tag_biases = load(biases, len(biases) // 2)
        self.tags = self.tag_biases.size()

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def squash(self, value: int32_t) -> int32_t:
        """tanh of a value in units of 1/256."""
        return self.squashed[max(0, min(4095, value + 2048))]

    @cython.cfunc
    @cython.exceptval(-1)
    def check(self, symbol: cython.int) -> cython.int:
        if not 0 <= symbol < self.symbols:
            raise IndexError(symbol)
        return symbol

    @cython.cfunc
    @cython.exceptval(-1)
    def step(
        self, way: cython.int, symbol: cython.int, memory: cython.pointer[int16_t], view: cython.pointer[int16_t]
    ) -> cython.int:
        """Read one word. `memory` is room for its vector, then the state, then the cells."""
        size: cython.int = self.state
        width: cython.int = self.embedding + size
        gates: vector[int32_t]
        unit: cython.int
        gates.resize(max(4 * size, self.hidden))
        memcpy(memory, self.reading.data() + self.check(symbol) * self.embedding, 2 * self.embedding)
        multiply(self.gates.data() + way * 4 * size * width, 4 * size, width, memory, gates.data())
        for unit in range(4 * size):
            gates[unit] = self.squash((gates[unit] + self.gate_biases[way * 4 * size + unit] * ONE) >> 12)
        for unit in range(size):
            cell: int32_t = (4096 + gates[size + unit]) * memory[width + unit]
            cell = (cell + (4096 + gates[unit]) * gates[3 * size + unit] // 4 + 4096) >> 13
            memory[width + unit] = narrow(cell)
            memory[self.embedding + unit] = ((4096 + gates[2 * size + unit]) * self.squash(cell >> 2) + 16384) >> 15
        multiply(self.views.data() + way * self.hidden * size, self.hidden, size, memory + self.embedding, gates.data())
        for unit in range(self.hidden):
            view[unit] = narrow((gates[unit] + 512) >> 10)
        return 0


@cython.final
@cython.cclass
class Run:
    """The network's reading of one sentence. Gap n is before word n, and a slot runs from one gap to another."""

    network: Network
    symbols: list[int]
    size: cython.int
    width: cython.int
    memories: vector[int16_t]  # For each direction and each word read so far, the edge included.
    views: vector[int16_t]
    units: vector[int16_t]  # The hidden layer for the slot in hand.
    context: vector[int16_t]
    slot: cython.int
    predicted: cython.bint

    def __init__(self, network: Network, symbols: list[int], similar: Any = None) -> None:
        """What a `similar` sentence starts and ends with is not read again."""
        way: cython.int
        step: cython.int
        self.network, self.symbols, self.size, self.slot = network, [EDGE, *symbols, EDGE], len(symbols), -1
        self.width = network.embedding + 2 * network.state
        self.memories.resize(2 * (self.size + 1) * self.width)
        self.views.resize(2 * (self.size + 1) * network.hidden)
        self.units.resize(network.hidden)
        self.context.resize(network.embedding)
        for way in range(2):
            other: Run = similar
            for step in range(self.size + 1):
                place: cython.int = -1 - step if way else step
                symbol: cython.int = self.symbols[place + (self.size + 2) * way]
                if other is not None and step <= other.size and other.symbols[place + (other.size + 2) * way] == symbol:
                    memcpy(self.memory(way, step), other.memory(way, step), 2 * self.width)
                    memcpy(self.view(way, step), other.view(way, step), 2 * network.hidden)
                    continue
                other = None  # type: ignore[assignment]
                if step:
                    memcpy(self.memory(way, step), self.memory(way, step - 1), 2 * self.width)
                network.step(way, symbol, self.memory(way, step), self.view(way, step))

    def fit(self, first: cython.int, last: cython.int, symbol: cython.int, rivals: vector[cython.int]) -> float:
        """The log of a symbol's share of the odds, among itself and its rivals."""
        total: cython.double = 1
        self.take(first, last)
        self.predict()
        own: cython.double = self.score(symbol)
        for rival in rivals:
            total += exp(min(50.0, self.score(rival) - own)) if rival != symbol else 0
        return -log(total)

    def scores(self, first: cython.int, last: cython.int, symbols: Sequence[int]) -> list[float]:
        """For each symbol, the log odds of the sentence with it alone in the slot against that with nothing there."""
        self.take(first, last)
        self.predict()
        nothing: cython.double = self.score(NOTHING)
        return [self.score(symbol) - nothing for symbol in symbols]

    def chain(self, first: cython.int, last: cython.int, symbols: Sequence[int]) -> float:
        """The same for several symbols in a row, put in one by one."""
        network: Network = self.network
        memory: vector[int16_t]
        view: vector[int16_t]
        total: cython.double = 0
        self.take(first, last)
        memory.resize(self.width)
        memcpy(memory.data(), self.memory(0, first), 2 * self.width)
        view.resize(network.hidden)
        for index, symbol in enumerate(symbols):
            if index:
                network.step(0, symbols[index - 1], memory.data(), view.data())
                self.combine(view.data(), last)
                self.slot = -1
            self.predict()
            total += self.score(symbol) - self.score(NOTHING)
        return total

    def class_costs(
        self, index: cython.int, symbol: cython.int, tags: list[int], groups: list[list[int]]
    ) -> list[float]:
        """For a symbol in a word's place that has one of `tags`, minus the log chance of each group of them.

        A group lists places in `tags`. An empty one costs nothing.
        """
        network: Network = self.network
        word: cython.pointer[int16_t] = network.reading.data() + network.check(symbol) * network.embedding
        shares: vector[cython.double]
        total: cython.double = 0
        tag: cython.int
        self.take(index, index + 1)
        for tag in tags:
            if not 0 <= tag < network.tags:
                raise IndexError(tag)
            row: cython.pointer[int16_t] = network.tagger.data() + tag * (network.hidden + network.embedding)
            score: int32_t = dot(row, self.units.data(), network.hidden) + dot(
                row + network.hidden, word, network.embedding
            )
            shares.push_back(exp(max(-200.0, min(200.0, (score + network.tag_biases[tag] * ONE) / _NAT))))
            total += shares.back()
        costs = []
        for group in groups:
            share: cython.double = 0 if group else total
            for tag in group:
                share += shares.at(tag)
            costs.append(log(total / share))
        return costs

    def tagger_input(self, first: cython.int, last: cython.int, symbol: cython.int) -> bytes:
        """What the tagger sees, for training it."""
        network: Network = self.network
        self.take(first, last)
        word: cython.p_char = cython.cast(
            cython.p_char, network.reading.data() + network.check(symbol) * network.embedding
        )
        return cython.cast(cython.p_char, self.units.data())[: 2 * network.hidden] + word[: 2 * network.embedding]

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def memory(self, way: cython.int, step: cython.int) -> cython.pointer[int16_t]:
        return self.memories.data() + (way * (self.size + 1) + step) * self.width

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def view(self, way: cython.int, step: cython.int) -> cython.pointer[int16_t]:
        return self.views.data() + (way * (self.size + 1) + step) * self.network.hidden

    @cython.cfunc
    @cython.exceptval(-1)
    def take(self, first: cython.int, last: cython.int) -> cython.int:
        if not 0 <= first <= last <= self.size:
            raise IndexError(first, last)
        if self.slot != first * (self.size + 1) + last:
            self.slot = first * (self.size + 1) + last
            self.combine(self.view(0, first), last)
        return 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def combine(self, before: cython.pointer[int16_t], last: cython.int) -> cython.void:
        after: cython.pointer[int16_t] = self.view(1, self.size - last)
        biases: cython.pointer[int16_t] = self.network.view_biases.data()
        units: cython.pointer[int16_t] = self.units.data()
        unit: cython.int
        self.predicted = False
        for unit in range(self.network.hidden):
            units[unit] = max(0, min(32767, before[unit] + after[unit] + biases[unit]))

    @cython.cfunc
    @cython.exceptval(-1)
    def predict(self) -> cython.int:
        if not self.predicted:
            products: vector[int32_t]
            unit: cython.int
            products.resize(self.network.embedding)
            multiply(
                self.network.output.data(), products.size(), self.network.hidden, self.units.data(), products.data()
            )
            for unit in range(self.network.embedding):
                self.context[unit] = narrow((products[unit] + 512) >> 10)
            self.predicted = True
        return 0

    @cython.cfunc
    @cython.exceptval(-1, check=True)
    def score(self, symbol: cython.int) -> cython.double:
        size: cython.int = self.network.embedding
        row: cython.pointer[int16_t] = self.network.writing.data() + self.network.check(symbol) * size
        return (dot(row, self.context.data(), size) + self.network.priors[symbol] * ONE) / _NAT
