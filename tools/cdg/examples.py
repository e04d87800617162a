"""An example parse, whatever its source."""

import json
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lg_lsp.cdg.classes import class_of
from lg_lsp.cdg.operations import Kind, Operation, read_operation
from lg_lsp.cdg.parser import Machine
from lg_lsp.cdg.rules import Rule
from lg_lsp.engine.context.words import plain


class Example(NamedTuple):
    words: list[str]
    classes: list[str]
    operations: list[Operation]


def rules_of(examples: Iterable[Example]) -> list[Rule]:
    return [rule for example in examples for rule in Machine(example.classes).rules(example.operations)]


def write_examples(work: Path, kind: Kind, examples: Iterable[Example]) -> None:
    rows = [(words, classes, list(map(str, operations))) for words, classes, operations in examples]
    (work / f"{kind}-examples.json").write_text(json.dumps(rows))


def read_examples(work: Path, kind: Kind) -> list[Example]:
    rows, read = json.loads((work / f"{kind}-examples.json").read_text()), cache(read_operation)
    return [Example(words, classes, [read(each, kind) for each in operations]) for words, classes, operations in rows]


def class_in_treebank(word: str, tag: str) -> str:
    return class_of(plain(word).lower(), tag)


def compound_tag(tags: Sequence[str]) -> str:
    """The tag of a hyphenated word, which the treebanks split and we do not."""
    if tags[-1].startswith(("NN", "CD")) and tags[0].startswith(("NN", "CD", "AFX")):
        return tags[-1]
    if tags[0] == "AFX":
        return tags[-1]
    return "NN" if tags[-1] == "RP" else "JJ"
