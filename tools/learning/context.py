"""Train the context model on the corpus. It takes about 45 minutes on one core.

python -m tools.learning.context WORK
"""

import argparse
import json
import math
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from lg_lsp.engine import find_dictionary
from lg_lsp.engine.context.words import NOTHING
from tools.learning.corpus import read_corpus
from tools.learning.network import GAP_SHARE, Learner, Numbers, initial_weights
from tools.learning.optimizers import Adam, RowScaler
from tools.learning.vocabulary import Vocabulary, plain_words, read_signatures

SEED = 1
BATCH_WORDS = 900
STEPS = 14_000
RATE, ROW_RATE = 0.004, 0.02
WORD_DROPOUT = 3.0  # A word seen n times is shown as its class with the chance WORD_DROPOUT / (WORD_DROPOUT + n).


def _batches(sentences: list[list[int]], rng: np.random.Generator) -> Iterator[Numbers]:
    by_length: dict[int, list[list[int]]] = {}
    for sentence in sentences:
        by_length.setdefault(len(sentence), []).append(sentence)
    tables = [np.array(group) for length, group in sorted(by_length.items()) if length <= 56]
    while True:
        batches = [
            batch for table in tables for batch in np.array_split(rng.permutation(table), -(-table.size // BATCH_WORDS))
        ]
        yield from (batches[index].T for index in rng.permutation(len(batches)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("work", type=Path)
    parser.add_argument("--steps", type=int, default=STEPS)
    args = parser.parse_args()

    texts = [plain_words(sentence) for _, sentence in read_corpus(args.work / "train.tsv")]
    vocabulary = Vocabulary(texts, read_signatures(find_dictionary("en") / "inflections.tsv"))
    sentences = [vocabulary.encode(words) for words in texts]
    del texts
    size = len(vocabulary.symbols)
    counts = 1 + np.bincount(np.concatenate(sentences), minlength=size)
    counts[NOTHING] = counts.sum() * GAP_SHARE
    classes = np.array(vocabulary.class_of)
    endings, ending_of = np.unique([symbol[-2:] for symbol in vocabulary.symbols], return_inverse=True)
    parts = np.stack([np.arange(size), size + classes, 2 * size + ending_of], axis=1)
    # A class's score is shared among its words, and "nothing" was shown less often than it occurs.
    shift = np.array([-math.log(max(1, vocabulary.members[symbol])) for symbol in vocabulary.symbols], np.float32)
    shift[NOTHING] = -math.log(GAP_SHARE)
    listing = {"symbols": vocabulary.symbols, "first_word": vocabulary.first_word, "numbers": vocabulary.numbers}
    (args.work / "vocabulary.json").write_text(json.dumps(listing, sort_keys=True))

    rng = np.random.default_rng(SEED)
    weights = initial_weights(rng, counts, len(endings))
    learner, dense, sparse = Learner(weights, parts, counts, rng), Adam(weights), RowScaler(weights)
    losses, began = [], time.process_time()
    for step, batch in zip(range(1, args.steps + 1), _batches(sentences, rng), strict=False):
        dropped = rng.random(batch.shape) < WORD_DROPOUT / (WORD_DROPOUT + counts[batch])
        loss, gradients, rows = learner.step(np.where(dropped, classes[batch], batch), batch)
        pace = min(step / 100, 1, 0.02 + 1.6 * (1 - step / args.steps))
        dense.update(gradients, RATE * pace)
        sparse.update(rows, ROW_RATE * pace)
        losses.append(loss)
        if step % 250 == 0 or step == args.steps:
            print(f"step {step}: loss {np.mean(losses[-250:]):.3f}, {time.process_time() - began:.0f} s", flush=True)
            folded = {name: weights[name][parts].sum(1) for name in ("reading", "writing")}
            np.savez(args.work / "partial.npz", counts=counts, shift=shift, **(weights | folded))  # type: ignore[arg-type]
            (args.work / "partial.npz").replace(args.work / "context.npz")


if __name__ == "__main__":
    main()
