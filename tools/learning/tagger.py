"""Trains the tagger: a softmax over Penn Treebank tags, on what the context model makes of a word and its slot."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from lg_lsp.engine.context.model import Context
from tools.learning.export import fixed_point
from tools.learning.optimizers import Adam

EPOCHS, BATCH, RATE, DECAY = 6, 512, 0.004, 2e-6


def read_classes(folder: Path) -> dict[str, list[str]]:
    """The tags of each word subscript."""
    rows = (line.split("\t") for line in (folder / "classes.tsv").read_text("utf-8").splitlines())
    return {"." + row[0]: row[1].split() for row in rows if len(row) > 1 and not row[0].startswith("#")}


class Examples:
    """A word may have several right tags, when all that is known is its entry in a linkage."""

    def __init__(self, tags: Sequence[str]) -> None:
        self._numbers = {tag: number for number, tag in enumerate(tags)}
        self._inputs: list[bytes] = []
        self._right: list[int] = []

    def __len__(self) -> int:
        return len(self._inputs)

    def add(self, context: Context, index: int, tags: Sequence[str]) -> None:
        if right := sum(1 << self._numbers[tag] for tag in set(tags) if tag in self._numbers):
            self._inputs.append(context.run.tagger_input(index, index + 1, context.symbols[index]))
            self._right.append(right)

    def truncate(self, size: int) -> None:
        del self._inputs[size:], self._right[size:]

    def train(self, seed: int) -> dict[str, tuple[str, bytes]]:
        inputs = np.frombuffer(b"".join(self._inputs), np.int16).reshape(len(self), -1)
        right = (np.array(self._right)[:, None] >> np.arange(len(self._numbers)) & 1).astype(bool)
        weights = {"matrix": np.zeros((inputs.shape[1], right.shape[1]), "f"), "bias": np.zeros(right.shape[1], "f")}
        rng, optimizer = np.random.default_rng(seed), Adam(weights)
        batches = [
            batch for _ in range(EPOCHS) for batch in np.array_split(rng.permutation(len(self)), len(self) // BATCH)
        ]
        correct = []
        for step, batch in enumerate(batches):
            features = inputs[batch].astype("f") / 1024
            scores = features @ weights["matrix"] + weights["bias"]
            correct.append(right[batch, scores.argmax(1)].mean())
            shares = np.exp(np.maximum(scores - scores.max(1, keepdims=True), -30))
            wanted = shares * right[batch]
            errors = (shares / shares.sum(1, keepdims=True) - wanted / wanted.sum(1, keepdims=True)) / len(batch)
            gradients = {"matrix": features.T @ errors + DECAY * weights["matrix"], "bias": errors.sum(0)}
            optimizer.update(gradients, RATE * 2 * (1 - step / len(batches)))
        print(
            f"tagger: {len(self)} words, {np.mean(correct[-len(batches) // EPOCHS :]):.1%} right in training",
            flush=True,
        )
        return {"tagger": fixed_point(weights["matrix"].T), "tag_biases": fixed_point(weights["bias"])}
