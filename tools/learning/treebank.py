"""Reads a Universal Dependencies treebank, with each word's place in its sentence."""

import gzip
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


class Node(NamedTuple):
    text: str
    start: int
    end: int
    tag: str  # Penn Treebank.
    head: int  # An index into the sentence's nodes, or -1 for the root.
    relation: str


class Tree(NamedTuple):
    text: str
    nodes: list[Node]


def read_treebank(path: Path) -> Iterator[Tree]:
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    for block in data.decode().strip().split("\n\n"):
        text, nodes, reached = "", [], 0
        for line in block.split("\n"):
            fields = line.split("\t")
            if line.startswith("# text = "):
                text = line.removeprefix("# text = ")
            elif fields[0].isdigit():
                start = max(reached, text.find(fields[1], reached))
                reached = start + len(fields[1])
                nodes.append(Node(fields[1], start, reached, fields[4], int(fields[6]) - 1, fields[7]))
        yield Tree(text, nodes)
