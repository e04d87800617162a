"""A small network on named inputs: one hidden layer, beside a linear term."""

from collections.abc import Mapping, Sequence

import cython
from cython.cimports.libcpp.vector import vector


@cython.final
@cython.cclass
class Perceptron:
    """Each input has a weight for each unit. The first unit is the linear one, and so has no output weight."""

    rows: dict[str, int]
    weights: vector[vector[cython.double]]
    biases: vector[cython.double]
    outputs: vector[cython.double]

    def __init__(
        self, weights: Mapping[str, Sequence[float]], biases: Sequence[float], outputs: Sequence[float]
    ) -> None:
        if {len(outputs) + 1, *map(len, weights.values())} != {len(biases)}:
            raise ValueError("the layers do not fit together")
        self.rows = {name: row for row, name in enumerate(weights)}
        self.weights, self.biases, self.outputs = weights.values(), biases, outputs

    def score(self, inputs: dict[str, float]) -> float:
        """An input that has no weights counts for nothing."""
        sums: vector[cython.double] = self.biases
        unit: cython.size_t
        value: cython.double
        for name, value in inputs.items():
            row: cython.int = self.rows.get(name, -1)
            for unit in range(sums.size() if row >= 0 else 0):
                sums[unit] += value * self.weights[row][unit]
        value = sums[0]
        for unit in range(self.outputs.size()):
            value += max(0.0, sums[unit + 1]) * self.outputs[unit]
        return value
