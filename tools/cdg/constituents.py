"""Reads phrase trees in the Penn Treebank's notation, and turns each into shifts and binary reductions."""

import gzip
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lg_lsp.cdg.classes import NOUNS, VERBS
from lg_lsp.cdg.operations import SHIFT, Operation, reduction
from lg_lsp.cdg.phrases import MERGED, Phrase, Shape, shape_key
from tools.cdg.examples import Example, class_in_treebank, compound_tag

_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_VERB_FORMS = {"vinf": "inf", "be": "inf", "ving": "ing", "ppart": "en", "to": "to"}
_VERBS = {*VERBS, "to"}
_PREPOSITIONS = {"p", "of", "by", "as", "pto", "to"}
_NOUNS = {*NOUNS, "poss"}
_JOINERS = {"comma", "conj", "colon", "dash"}


@dataclass
class Node:
    label: str  # A word's class, or a phrase's label in capitals.
    parts: list["Node"] = field(default_factory=list)
    word: str = ""


class Derivation(NamedTuple):
    example: Example
    phrases: list[Phrase]  # As the treebank has them.
    shapes: list[tuple[str, Shape]]


def read_trees(path: Path) -> list[Node]:
    trees = []
    for block in gzip.decompress(path.read_bytes()).decode().strip().split("\n\n"):
        stack = [Node("")]
        for tag, word, label in re.findall(r"\(([^\s()]+)\s+([^\s()]+)\)|\(([^\s()]+)|\)", block):
            if word:
                stack[-1].parts.append(Node(tag, word=_BRACKETS.get(word, word)))
            elif label:
                stack.append(Node(label.split("-")[0].replace("NX", "NP")))
                stack[-2].parts.append(stack[-1])
            else:
                _join_compounds(stack.pop())
        root = stack[0].parts[0]
        trees.append(_with_classes(root.parts[0] if len(root.parts) == 1 else Node("X", root.parts)))
    return trees


def _join_compounds(node: Node) -> None:
    parts = node.parts
    for index in range(len(parts) - 3, -1, -1):
        three = parts[index : index + 3]
        if len(three) == 3 and three[1].word == "-" and all(part.word[:1].isalnum() for part in three[::2]):
            tag = compound_tag([part.label for part in three])
            parts[index : index + 3] = [Node(tag, word="".join(part.word for part in three))]


def _with_classes(node: Node) -> Node:
    if node.word:
        return Node(class_in_treebank(node.word, node.label), word=node.word)
    return Node(node.label, [_with_classes(part) for part in node.parts])


class _Part(NamedTuple):
    symbol: str
    operations: list[Operation]
    shape: str = ""  # What the next reduction must do with it to give the treebank's tree.


def derive(tree: Node) -> Derivation:
    words: list[Node] = []
    phrases: list[Phrase] = []
    shapes: list[tuple[str, Shape]] = []

    def join(left: _Part, right: _Part, symbol: str) -> _Part:
        shapes.append((shape_key(left.symbol, right.symbol, symbol), (left.shape, right.shape)))
        return _Part(symbol, [*left.operations, *right.operations, reduction(symbol)], MERGED)

    def visit(node: Node) -> _Part:
        if node.word:
            words.append(node)
            return _Part(node.label, [SHIFT])
        first = len(words)
        parts = [visit(part) for part in node.parts]
        phrases.append(Phrase(node.label, first, len(words) - 1))
        if len(parts) == 1:
            return parts[0]._replace(shape=f"{parts[0].shape} {node.label}".strip())
        head = _head(node)
        whole = parts[head]
        waiting: list[_Part] = []
        # A full stop comes last of all, so that it never decides where a phrase before it belongs.
        end = next((index for index in range(head + 1, len(parts)) if parts[index].symbol == "stop"), len(parts))
        for index in range(head + 1, end):
            part = parts[index]
            if part.symbol in _JOINERS and index + 1 < end:
                waiting.append(part)
                continue
            while waiting:
                joiner = waiting.pop()
                part = join(joiner, part, _joined(joiner.symbol, part.symbol))
            whole = join(whole, part, _symbol(node.label, whole.symbol, part.symbol, leftward=False))
        symbol = whole.symbol
        for part in reversed(parts[:head]):
            symbol = _symbol(node.label, symbol, part.symbol, leftward=True)
            is_inside = part.symbol in _JOINERS and part is not parts[0] and node.label in ("S", "VP")
            whole = join(part, whole, _joined(part.symbol, whole.symbol) if is_inside else symbol)
        for part in parts[end:]:
            whole = join(whole, part, f"{node.label.lower()}-end")
        return whole._replace(shape="")

    operations = visit(tree).operations
    example = Example([word.word for word in words], [word.label for word in words], operations)
    return Derivation(example, phrases, shapes)


def _joined(joiner: str, symbol: str) -> str:
    """The symbol of a phrase with the comma or conjunction before it."""
    base = symbol.partition("-")[0]
    if base not in ("np", "vp", "s", "pp", "sbar"):
        base = "np" if base in _NOUNS else "vp" if base in _VERBS else "x"
    return f"{base}-{'conj' if joiner == 'conj' or symbol.endswith('-conj') else 'comma'}"


def _head(node: Node) -> int:
    """The part at which the joining starts. It takes the parts on its right, and then those on its left."""
    labels = [part.label for part in node.parts]
    if node.label == "NP" and labels[0] != "NP":
        end = next(
            (i for i, label in enumerate(labels) if i and label in ("PP", "SBAR", "VP", "S", "PRN")), len(labels)
        )
        return max((i for i in range(end) if labels[i] in _NOUNS or labels[i] == "NP"), default=end - 1)
    if node.label == "S":
        if "VP" in labels:
            verb = labels.index("VP")
            return max((i for i in range(verb) if labels[i] == "NP"), default=verb)
        return labels.index("S") if "S" in labels else 0
    wanted = {"VP": {"VP", *_VERBS}, "PP": _PREPOSITIONS, "ADJP": {"adj", "ADJP"}}.get(node.label, set())
    return next((index for index, label in enumerate(labels) if label in wanted), 0)


def _symbol(label: str, head: str, other: str, leftward: bool) -> str:
    """The phrase's label, and after a hyphen what later steps need to know of it."""
    base = label.lower()
    if label == "VP":
        return head if head.startswith("vp") else "vp-" + _VERB_FORMS[head] if head in _VERB_FORMS else "vp"
    if label == "PP":
        return head if head.startswith("pp-") else "pp-of" if head == "of" else "pp"
    if label == "NP":
        if head in ("poss", "np-poss") or other == "poss":
            return "np-poss"
        if not leftward or head == "np-long":
            return "np-long"
        return "np" if other in ("art", "det", "ppron", "np-poss") else "np-bare"
    return base


def commonest_shapes(derivations: Iterable[Derivation]) -> dict[str, Shape]:
    counts: dict[str, Counter[Shape]] = defaultdict(Counter)
    for derivation in derivations:
        for key, shape in derivation.shapes:
            counts[key][shape] += 1
    shapes = {key: count.most_common(1)[0][0] for key, count in counts.items()}
    return {key: shape for key, shape in shapes.items() if any(shape)}
