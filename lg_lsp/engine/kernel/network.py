"""The context model's weights, and its recurrent layers. All sums are of integers, so every machine agrees.

tools/learning/network.py describes the layers.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import cython
from cython.cimports.lg_lsp.engine.kernel.matrices import ONE, multiply, rounded
from cython.cimports.libc.math import lround, tanh
from cython.cimports.libc.stdint import int16_t, int32_t
from cython.cimports.libc.string import memcpy
from cython.cimports.libcpp.vector import vector

if TYPE_CHECKING:  # Cython reads this from network.pxd by itself.
    from cython.cimports.lg_lsp.engine.kernel.network import Trail

BATCH = cython.declare(cython.int, 32)  # Words whose products are in the processor's cache together.


class Layer:
    """A linear layer on a slot's hidden units and then its word's vector."""

    def __init__(self, network: "Network", weights: bytes, biases: bytes) -> None:
        self.size, self.width = len(biases) // 2, network.hidden + network.embedding
        self.weights = load(weights, cython.cast(cython.size_t, self.size) * self.width)
        self.biases = load(biases, self.size)


class Network:
    """Each matrix has one row for each output. Those of the recurrent layers have the forward direction first."""

    def __init__(self, tables: Mapping[str, bytes]) -> None:
        index: cython.int
        self.symbols = len(tables["priors"]) // 2
        self.embedding = len(tables["reading"]) // 2 // max(1, self.symbols)
        self.state, self.hidden = len(tables["gate_biases"]) // 16, len(tables["view_biases"]) // 2
        if self.symbols < 2 or min(self.embedding, self.state, self.hidden) == 0:
            raise ValueError("a table of the network is empty")
        embedding: cython.size_t = self.embedding
        state: cython.size_t = self.state
        self.reading = load(tables["reading"], self.symbols * embedding)
        self.writing = load(tables["writing"], self.symbols * embedding)
        self.priors = load(tables["priors"], self.symbols)
        self.gate_biases = load(tables["gate_biases"], 8 * state)
        self.views = load(tables["views"], 2 * state * self.hidden)
        self.view_biases = load(tables["view_biases"], self.hidden)
        self.output = load(tables["output"], embedding * self.hidden)
        gates: vector[int16_t] = load(tables["gates"], 8 * state * (embedding + state))
        for index in range(8 * self.state):
            row: cython.pointer[int16_t] = gates.data() + index * (embedding + state)
            append(cython.address(self.inputs), row, embedding)
            append(cython.address(self.recurrents), row + embedding, state)
        for index in range(4096):
            self.squashed.push_back(lround(4096 * tanh((index - 2047.5) / 256)))
        self.tagger = Layer(self, b"", b"")

    def attach_tagger(self, weights: bytes, biases: bytes) -> None:
        """The layer that scores a word's tags."""
        self.tagger = Layer(self, weights, biases)

    def check(self, symbol: cython.int) -> cython.int:
        if not 0 <= symbol < self.symbols:
            raise IndexError(symbol)
        return symbol

    def copy_trail(
        self, trail: cython.pointer[Trail], source: cython.pointer[Trail], first: cython.int, rows: cython.int
    ) -> cython.int:
        """Take over so many of another trail's rows."""
        append(cython.address(trail.states), source.states.data() + first * self.state, rows * self.state)
        append(cython.address(trail.cells), source.cells.data() + first * self.state, rows * self.state)
        append(cython.address(trail.views), source.views.data() + first * self.hidden, rows * self.hidden)
        return 0

    def read(
        self, way: cython.int, symbols: cython.p_int, count: cython.int, trail: cython.pointer[Trail]
    ) -> cython.int:
        """Extend a trail by these words.

        Only the recurrent product has to wait for the word before. The others are made for a batch of words at once.
        """
        size: cython.int = self.state
        rows: cython.int = 4 * size
        done: cython.int = max(1, trail.states.size() // size)
        words: vector[int16_t]
        products: vector[int32_t]
        gates: vector[int32_t]
        step: cython.int
        unit: cython.int
        trail.states.resize((done + count) * size)
        trail.cells.resize((done + count) * size)
        trail.views.resize((done + count) * self.hidden)
        products.resize(min(count, BATCH) * max(rows, self.hidden))
        gates.resize(rows)
        sums: cython.pointer[int32_t] = gates.data()
        biases: cython.pointer[int16_t] = self.gate_biases.data() + way * rows
        while count > 0:
            batch: cython.int = min(count, BATCH)
            states: cython.pointer[int16_t] = trail.states.data() + done * size
            words.clear()
            for step in range(batch):
                word: cython.pointer[int16_t] = self.reading.data() + self.check(symbols[step]) * self.embedding
                append(cython.address(words), word, self.embedding)
            made: cython.pointer[int32_t] = products.data()
            multiply(self.inputs.data() + way * rows * self.embedding, rows, self.embedding, words.data(), batch, made)
            for step in range(batch):
                multiply(self.recurrents.data() + way * rows * size, rows, size, states + (step - 1) * size, 1, sums)
                for unit in range(rows):
                    sums[unit] = (sums[unit] + made[step * rows + unit] + biases[unit] * ONE) >> 12
                self.remember(sums, states + step * size, trail.cells.data() + (done + step) * size)
            multiply(self.views.data() + way * self.hidden * size, self.hidden, size, states, batch, made)
            views: cython.pointer[int16_t] = trail.views.data() + done * self.hidden
            for unit in range(batch * self.hidden):
                views[unit] = rounded(made[unit])
            symbols, count, done = symbols + batch, count - batch, done + batch
        return 0

    def remember(
        self, gates: cython.pointer[int32_t], states: cython.pointer[int16_t], cells: cython.pointer[int16_t]
    ) -> cython.void:
        """One step of the LSTM, from the sums at its gates and the row of cells before these."""
        size: cython.int = self.state
        squashed: cython.pointer[int16_t] = self.squashed.data()
        unit: cython.int
        for unit in range(4 * size):
            gates[unit] = place_of(gates[unit])
        for unit in range(4 * size):
            gates[unit] = squashed[gates[unit]]
        for unit in range(size):
            cell: int32_t = (4096 + gates[size + unit]) * cells[unit - size]
            cell = (cell + (4096 + gates[unit]) * gates[3 * size + unit] // 4 + 4096) >> 13
            gates[unit] = place_of(cell >> 2)
            cells[unit] = max(-32767, min(32767, cell))
        for unit in range(size):
            states[unit] = ((4096 + gates[2 * size + unit]) * squashed[gates[unit]] + 16384) >> 15


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def place_of(value: int32_t) -> int32_t:
    """Where the table has the tanh of a value in units of 1/256."""
    return max(0, min(4095, value + 2048))


@cython.cfunc
@cython.inline
@cython.exceptval(-1)
def append(values: cython.pointer[vector[int16_t]], more: cython.pointer[int16_t], size: cython.size_t) -> cython.int:
    values.insert(values.end(), more, more + size)
    return 0


@cython.cfunc
def load(data: bytes, size: cython.size_t) -> vector[int16_t]:
    values: vector[int16_t]
    if cython.cast(cython.size_t, len(data)) != 2 * size:
        raise ValueError("a table of the network has the wrong size")
    values.resize(size)
    if size:
        memcpy(values.data(), cython.cast(cython.p_char, data), len(data))
    return values
