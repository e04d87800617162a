"""The context model's network and its gradients, in NumPy.

One LSTM reads forwards and one backwards. From the state before a slot and the state after it, a hidden layer
predicts the word in the slot. Between two neighbouring words, it learns to predict "nothing". So the difference of
two scores in one slot estimates the log odds of two whole sentences that differ only there.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lg_lsp.engine.context.words import EDGE, NOTHING

EMBEDDING, STATE, HIDDEN = 80, 160, 256
ALWAYS, SAMPLED = 192, 320  # The commonest symbols compete in every softmax, and a sample stands for the others.
GAP_SHARE = 0.5  # Of the gaps, how many are examples.

Floats = NDArray[np.float32]
Numbers = NDArray[np.int64]
Weights = dict[str, Floats]


def initial_weights(rng: np.random.Generator, counts: Numbers, endings: int) -> Weights:
    def normal(*shape: int, scale: float) -> Floats:
        return (scale * rng.standard_normal(shape)).astype(np.float32)

    weights = {
        "input": normal(2, EMBEDDING, 4 * STATE, scale=EMBEDDING**-0.5),
        "recurrent": normal(2, STATE, 4 * STATE, scale=0.5 * STATE**-0.5),
        "gate_bias": np.zeros((2, 1, 4 * STATE), np.float32),
        "hidden": normal(2, STATE, HIDDEN, scale=STATE**-0.5),
        "hidden_bias": np.zeros(HIDDEN, np.float32),
        "output": normal(HIDDEN, EMBEDDING, scale=HIDDEN**-0.5),
        # A symbol's vector is its own plus its class's plus its ending's, which lets rare words share what they can.
        "reading": normal(2 * len(counts) + endings, EMBEDDING, scale=0.15),
        "writing": normal(2 * len(counts) + endings, EMBEDDING, scale=0.02),
        "prior": np.log(counts / counts.sum()).astype(np.float32)[:, None],
    }
    weights["gate_bias"][:, :, STATE : 2 * STATE] = 0.5  # Remember by default.
    return weights


class Pass:
    """Both LSTMs run over a batch of sentences of one length, as vectors of shape (word, sentence, EMBEDDING).

    The gates are input, forget, output and candidate. The first three are (1 + tanh) / 2, which is a sigmoid.
    """

    def __init__(self, weights: Weights, vectors: Floats) -> None:
        self._weights = weights
        self._inputs = np.stack([vectors[:-1], vectors[:0:-1]])
        _, steps, batch, _ = self._inputs.shape
        self._gates = (_flat(self._inputs) @ weights["input"] + weights["gate_bias"]).reshape(2, steps, batch, -1)
        self._cells = np.zeros((2, steps + 1, batch, STATE), np.float32)
        self._states = np.zeros_like(self._cells)
        for step in range(steps):
            gates = self._gates[:, step]
            gates += self._states[:, step] @ weights["recurrent"]
            np.tanh(gates, out=gates)
            sigmoids = gates[..., : 3 * STATE]
            sigmoids *= 0.5
            sigmoids += 0.5
            let_in, keep, let_out, candidate = _quarters(gates)
            self._cells[:, step + 1] = keep * self._cells[:, step] + let_in * candidate
            self._states[:, step + 1] = let_out * np.tanh(self._cells[:, step + 1])
        self._outputs = _flat(np.ascontiguousarray(self._states[:, 1:]))
        views = (self._outputs @ weights["hidden"]).reshape(2, steps, batch, HIDDEN)
        # For each gap, what the words before it and the words after it say to the hidden layer.
        self.before, self.after = views[0] + weights["hidden_bias"], views[1, ::-1]

    def backward(self, before: Floats, after: Floats, gradients: Weights) -> Floats:
        """Take the gradients of the two views, and give those of the input vectors."""
        weights = self._weights
        views = _flat(np.stack([before, after[::-1]]))
        gradients["hidden"] = self._outputs.transpose(0, 2, 1) @ views
        gradients["hidden_bias"] = views[0].sum(0)
        outputs = (views @ weights["hidden"].transpose(0, 2, 1)).reshape(*self._inputs.shape[:3], STATE)
        gates = 1 - self._gates
        gates[..., : 3 * STATE] *= 2 * self._gates[..., : 3 * STATE]
        gates[..., 3 * STATE :] *= 1 + self._gates[..., 3 * STATE :]
        squashed = np.tanh(self._cells[:, 1:])
        recurrent = np.ascontiguousarray(weights["recurrent"].transpose(0, 2, 1))
        state = cell = np.zeros_like(outputs[:, 0])
        for step in reversed(range(gates.shape[1])):
            let_in, keep, let_out, candidate = _quarters(self._gates[:, step])
            state = state + outputs[:, step]
            cell = cell + state * let_out * (1 - squashed[:, step] ** 2)
            factors = (cell * candidate, cell * self._cells[:, step], state * squashed[:, step], cell * let_in)
            gates[:, step] *= np.concatenate(factors, axis=-1)
            state, cell = gates[:, step] @ recurrent, cell * keep
        flat = _flat(gates)
        gradients["recurrent"] = _flat(np.ascontiguousarray(self._states[:, :-1])).transpose(0, 2, 1) @ flat
        gradients["input"] = _flat(self._inputs).transpose(0, 2, 1) @ flat
        gradients["gate_bias"] = flat.sum(1, keepdims=True)
        inputs = (flat @ weights["input"].transpose(0, 2, 1)).reshape(self._inputs.shape)
        vectors = np.zeros((len(inputs[0]) + 1, *inputs[0, 0].shape), np.float32)
        vectors[:-1] += inputs[0]
        vectors[:0:-1] += inputs[1]
        return vectors


class Learner:
    """The loss of a batch and its gradients. `parts` gives each symbol's three rows of the embedding tables."""

    def __init__(self, weights: Weights, parts: Numbers, counts: Numbers, rng: np.random.Generator) -> None:
        self._weights, self._parts, self._rng = weights, parts, rng
        order = np.argsort(-counts, kind="stable")
        self._always, self._others = order[:ALWAYS], order[ALWAYS:]
        share = counts[self._others] ** 0.75
        self._cumulative = np.cumsum(share / share.sum())
        self._log_chance = np.zeros(len(counts), np.float32)
        self._log_chance[self._others] = np.log(-np.expm1(SAMPLED * np.log1p(-share / share.sum())))

    def step(self, seen: Numbers, wanted: Numbers) -> tuple[float, Weights, dict[str, tuple[Numbers, Floats]]]:
        """Both have the shape (word, sentence). Gives the loss for each word, dense gradients, and sparse ones."""
        weights, gradients = self._weights, {}
        edge = np.full_like(seen[:1], EDGE)
        symbols, where = np.unique(np.concatenate([edge, seen, edge]), return_inverse=True)
        where = where.reshape(len(seen) + 2, -1)
        run = Pass(weights, weights["reading"][self._parts[symbols]].sum(1)[where])
        gaps = self._rng.random(run.before.shape[:2]) < GAP_SHARE
        words = (run.before[:-1] + run.after[1:]).reshape(-1, HIDDEN)
        hidden = np.maximum(np.concatenate([words, run.before[gaps] + run.after[gaps]]), 0)
        targets = np.concatenate([wanted.ravel(), np.full(gaps.sum(), NOTHING)])
        losses, contexts, sparse = self._softmax(hidden @ weights["output"], targets)

        gradients["output"] = hidden.T @ contexts
        hidden = (contexts @ weights["output"].T) * (hidden > 0)
        before, after = np.zeros_like(run.before), np.zeros_like(run.before)
        before[gaps] = after[gaps] = hidden[wanted.size :]
        before[:-1] += hidden[: wanted.size].reshape(*wanted.shape, HIDDEN)
        after[1:] += hidden[: wanted.size].reshape(*wanted.shape, HIDDEN)
        vectors = run.backward(before, after, gradients).reshape(-1, EMBEDDING)
        sparse["reading"] = self._spread(*sum_rows(symbols[where.ravel()], vectors))
        return float(losses[: wanted.size].mean()), gradients, sparse

    def _softmax(self, contexts: Floats, targets: Numbers) -> tuple[Floats, Floats, dict[str, tuple[Numbers, Floats]]]:
        sample = self._others[np.unique(np.searchsorted(self._cumulative[:-1], self._rng.random(SAMPLED)))]
        rivals = np.concatenate([self._always, sample])
        symbols = np.concatenate([rivals, targets])
        vectors = self._weights["writing"][self._parts[symbols]].sum(1)
        priors, size = self._weights["prior"][symbols, 0], len(rivals)
        scores = contexts @ vectors[:size].T + (priors[:size] - self._log_chance[rivals])
        scores[targets[:, None] == rivals] = -1e4
        own = (contexts * vectors[size:]).sum(1) + priors[size:]
        top = np.maximum(scores.max(1), own)
        scores -= top[:, None]
        np.maximum(scores, -30, out=scores)  # Denormal numbers are slow.
        np.exp(scores, out=scores)
        total = scores.sum(1) + np.exp(own - top)
        scores /= total[:, None]
        miss = (np.exp(own - top) / total - 1)[:, None]
        sparse = {
            "writing": self._spread(*sum_rows(symbols, np.concatenate([scores.T @ contexts, miss * contexts]))),
            "prior": sum_rows(symbols, np.concatenate([scores.sum(0)[:, None], miss])),
        }
        return np.log(total) + top - own, scores @ vectors[:size] + miss * vectors[size:], sparse

    def _spread(self, symbols: Numbers, gradients: Floats) -> tuple[Numbers, Floats]:
        return sum_rows(self._parts[symbols].ravel(), np.repeat(gradients, self._parts.shape[1], axis=0))


def sum_rows(keys: Numbers, rows: Floats) -> tuple[Numbers, Floats]:
    """Each key once, with the sum of its rows."""
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    return keys[order][starts], np.add.reduceat(rows[order], starts)


def _flat(array: Any) -> Floats:
    flat: Floats = array.reshape(2, -1, array.shape[-1])
    return flat


def _quarters(gates: Floats) -> list[Floats]:
    return [gates[..., part * STATE : (part + 1) * STATE] for part in range(4)]
