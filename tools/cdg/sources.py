"""The treebanks, divided by document into text to learn from, text to choose settings on, and text to test on."""

import gzip
from bisect import bisect
from itertools import accumulate
from pathlib import Path
from typing import Literal

from tools.cdg.constituents import Derivation, derive, read_trees
from tools.cdg.dependencies import Sentence, read_sentences

Part = Literal["train", "development", "test"]

GUM_TREES = 2169
# GUM's academic, biography and news trees come as one file, without marks between documents. These trees are titles or
# plain openings, model-labelled. Where a start was unclear it is left out, which only keeps two documents together.
_GUM_STARTS = """
    0 28 63 117 157 193 235 272 296 396 424 463 513 562 603 633 679 732 761 799 829 874 918 944 979 1050 1116 1156 1196
    1239 1283 1325 1373 1443 1458 1495 1508 1543 1593 1648 1666 1689 1712 1735 1758 1799 1815 1842 1921 1956 2009 2020
    2047 2133 2160
"""
_ROTA: tuple[Part, ...] = ("train", "train", "development", "train", "train", "test")


def gum(folder: Path, part: Part) -> list[Derivation]:
    trees, starts = read_trees(folder / "gum.ptb.gz"), list(map(int, _GUM_STARTS.split()))
    if len(trees) != GUM_TREES:
        raise SystemExit(f"gum.ptb.gz has {len(trees)} trees, but the starts of its documents are for {GUM_TREES}.")
    return [derive(tree) for index, tree in enumerate(trees) if _ROTA[(bisect(starts, index) - 1) % 6] == part]


def ewt(folder: Path, part: Part) -> list[Sentence]:
    """The tagger has learned from the training file, so both other parts come from the development file."""
    if part == "train":
        return list(read_sentences(folder / "ewt-train.conllu.gz"))
    path = folder / "ewt-dev.conllu.gz"
    blocks = gzip.decompress(path.read_bytes()).decode().strip().split("\n\n")
    documents = accumulate(int("# newdoc" in block) for block in blocks)
    return [
        each for each, number in zip(read_sentences(path), documents, strict=True) if number % 2 == (part == "test")
    ]
