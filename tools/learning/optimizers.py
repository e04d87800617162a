"""Gradient descent, for dense weights and for tables of which each step touches a few rows."""

import numpy as np

from tools.learning.network import Floats, Numbers, Weights


class Adam:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._moments: dict[str, tuple[Floats, Floats]] = {}
        self._steps = 0

    def update(self, gradients: Weights, rate: float) -> None:
        self._steps += 1
        rate *= (1 - 0.99**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for name, gradient in gradients.items():
            if name not in self._moments:
                self._moments[name] = (np.zeros_like(gradient), np.zeros_like(gradient))
            mean, square = self._moments[name]
            mean += 0.1 * (gradient - mean)
            square += 0.01 * (gradient * gradient - square)
            self._weights[name] -= rate * mean / (np.sqrt(square) + 1e-6)


class RowScaler:
    """RMSprop with one running mean for each row, kept over the steps that touch it."""

    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._squares = {name: np.zeros((len(table), 1), np.float32) for name, table in weights.items()}

    def update(self, gradients: dict[str, tuple[Numbers, Floats]], rate: float) -> None:
        for name, (rows, gradient) in gradients.items():
            # Starting from a typical size keeps the first, tiny gradients of a row from moving it far.
            squares = self._squares[name][rows]
            squares = 0.95 * np.where(squares > 0, squares, 1e-3) + 0.05 * (gradient * gradient).mean(1, keepdims=True)
            self._squares[name][rows] = squares
            self._weights[name][rows] -= rate * gradient / (np.sqrt(squares) + 1e-2)
