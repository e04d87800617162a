"""Turns a dependency tree into a phrase tree in the style of the Penn Treebank."""

from itertools import groupby

from lg_lsp.cdg.classes import NOUNS, PUNCTUATION, VERBS
from tools.cdg.constituents import Node
from tools.cdg.dependencies import Sentence, Word

_SUBJECTS = ("nsubj", "csubj", "expl")
_FLAT = ("flat", "fixed", "goeswith", "compound", "nmod:desc", "nummod")
_LABELS = {"adj": "ADJP", "adv": "ADVP", "whadv": "WHADVP", "intj": "INTJ", "prt": "PRT", "p": "PP"}


def phrase_tree(sentence: Sentence) -> Node:
    """The sentence must be sound."""
    builder = _Builder(sentence)
    root = next(word for word in sentence.dependents(None) if word.word_class not in PUNCTUATION)
    tree = builder.phrase(root)
    tree = tree if tree.parts else Node("FRAG", [tree])
    for word in sentence.words:
        if builder.floats(word):
            builder.insert(tree, word)
    _close_brackets(tree)
    return tree


class _Builder:
    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        self._starts: dict[int, int] = {}  # Of each leaf, by its identity.

    def floats(self, word: Word) -> bool:
        """Marks and conjunctions are put in last, in the lowest phrase that surrounds them."""
        is_conjunction = word.relation == "cc" and not self._sentence.dependents(word)
        return word.word_class in PUNCTUATION or is_conjunction

    def insert(self, node: Node, word: Word) -> None:
        for part in node.parts:
            if self._edge(part, 0) < word.start < self._edge(part, -1):
                return self.insert(part, word)
        place = sum(self._edge(part, 0) < word.start for part in node.parts)
        return node.parts.insert(place, self._leaf(word))

    def _edge(self, node: Node, side: int) -> int:
        return self._edge(node.parts[side], side) if node.parts else self._starts[id(node)]

    def _leaf(self, word: Word) -> Node:
        leaf = Node(word.word_class, word=word.text)
        self._starts[id(leaf)] = word.start
        return leaf

    def _sides(self, head: Word) -> tuple[list[Word], list[Word]]:
        words = [word for word in self._sentence.dependents(head) if not self.floats(word)]
        return [word for word in words if word.start < head.start], [word for word in words if word.start > head.start]

    def _flat(self, head: Word) -> list[Node]:
        left, right = self._sides(head)
        return [
            leaf
            for word in (*left, head, *right)
            for leaf in ([self._leaf(word)] if word is head else self._flat(word))
        ]

    def _parts(self, words: list[Word]) -> list[Node]:
        return [self.phrase(word) for word in words]

    def phrase(self, head: Word) -> Node:
        left, right = self._sides(head)
        if not left and not right and (head.word_class == "not" or head.relation.startswith(("aux", "cc", "case"))):
            return self._leaf(head)
        markers = [word for word in left if word.relation in ("case", "mark") and word.word_class != "to"]
        outer = left[: left.index(markers[-1]) + 1] if markers else []
        left = left[len(outer) :]
        # A conjunct with a preposition or subordinator of its own is joined outside this one's.
        twins = [word for word in right if outer and word.relation == "conj" and self._is_marked(word)]
        late = right[right.index(twins[0]) :] if twins else []
        right = right[: len(right) - len(late)]
        is_clause = head.word_class in VERBS and head.relation not in ("amod", "case")
        node = self._clause(head, left, right) if is_clause else self._nominal(head, left, right)
        if outer:
            parts = [part for word in outer for part in (self._flat(word) if word in markers else [self.phrase(word)])]
            is_finite = is_clause and (self._sentence.has(head, *_SUBJECTS) or markers[0].word_class in ("sub", "that"))
            node = Node("SBAR" if is_finite else "PP", [*parts, node])
        elif node.label == "S" and head.relation in ("ccomp", "acl:relcl") and self._sentence.has(head, *_SUBJECTS):
            node = Node("SBAR", [node]) if head.head and head.head.start < head.start else node
        return Node(node.label, [node, *self._parts(late)]) if late else node

    def _is_marked(self, head: Word) -> bool:
        return any(word.relation in ("case", "mark") and word.word_class != "to" for word in self._sides(head)[0])

    def _nominal(self, head: Word, left: list[Word], right: list[Word]) -> Node:
        label = (
            "NP"
            if head.word_class in NOUNS
            else _LABELS.get(head.word_class, "ADJP" if head.word_class in VERBS else "NP")
        )
        parts: list[Node] = []
        for word in left:
            is_plain = word.relation in _FLAT or not any(self._sides(word)) or label != "NP"
            if word.relation == "nummod" and any(self._sides(word)):
                parts.append(Node("QP", self._flat(word)))
            else:
                parts += self._flat(word) if is_plain else [self.phrase(word)]
        parts.append(self._leaf(head))
        while right and (right[0].relation in _FLAT or right[0].word_class == "poss"):
            parts += self._flat(right.pop(0))
        joined = [word for word in right if word.relation == "conj"]
        if len(joined) == 1 and right[0] is joined[0] and not any(self._sides(joined[0])):
            parts.append(self._leaf(right.pop(0)))
        node = Node(label, parts)
        for index, (is_conjunct, words) in enumerate(groupby(right, lambda word: word.relation == "conj")):
            inner = parts if label != "NP" and not index and not is_conjunct else [node]
            node = Node(label, [*inner, *self._parts(list(words))])
        return node

    def _clause(self, head: Word, left: list[Word], right: list[Word]) -> Node:
        has = self._sentence.has
        loose = [
            word
            for word in right
            if word.relation == "parataxis" or (word.relation == "conj" and has(word, *_SUBJECTS))
        ]
        cut = right.index(loose[0]) if loose else len(right)
        joined = next((index for index, word in enumerate(right[:cut]) if word.relation == "conj"), cut)
        node = Node("VP", [self._leaf(head), *self._parts(right[:joined])])
        shared = [word for word in right[joined:cut] if not has(word, "aux", "mark")]
        conjuncts = [_predicate(part) for part in self._parts(right[joined:cut])]
        if conjuncts and len(shared) == len(conjuncts):
            node, conjuncts = Node("VP", [node, *conjuncts]), []
        subject = max((index for index, word in enumerate(left) if word.relation.startswith(_SUBJECTS)), default=-1)
        waiting: list[Word] = []
        for word in reversed(left[subject + 1 :]):
            if word.relation.startswith("aux") or word.word_class == "to":
                node, waiting = Node("VP", [*self._flat(word), *self._parts(waiting), node]), []
            else:
                waiting.insert(0, word)
        if conjuncts:
            node = Node("VP", [node, *conjuncts])
        front = [*left[: subject + 1], *waiting]
        parts = [*self._parts(front), node]
        opener = next((index for index, word in enumerate(front) if self._is_wh(word)), None)
        label = "SQ" if any(word.relation.startswith("aux") for word in front) else "S"
        if opener is not None and (head.head or label == "SQ"):
            if parts[opener].label == "PP":
                parts[opener].label = "WHPP"
            node = Node("SBAR" if head.head else "SBARQ", [*parts[: opener + 1], Node(label, parts[opener + 1 :])])
        elif front or head.relation != "acl" or head.word_class not in ("ppart", "ving"):
            node = Node(label, parts)
        return Node(node.label, [node, *self._parts(right[cut:])]) if loose else node

    def _is_wh(self, word: Word) -> bool:
        return any(
            each.word_class in ("wh", "whadv") for each in (word, *self._sides(word)[0]) if word.word_class not in VERBS
        )


def _predicate(node: Node) -> Node:
    return node.parts[0] if node.label == "S" and len(node.parts) == 1 else node


def _close_brackets(node: Node) -> None:
    """What stands in brackets becomes a PRN. The closing one was put in above, where the next word's phrase starts."""
    parts = node.parts
    index = 0
    while index < len(parts):
        if index and parts[index].label == "close":
            inner = node
            while inner.parts and not any(
                part.label == "open" for part in inner.parts[: index if inner is node else None]
            ):
                inner = inner.parts[index - 1 if inner is node else -1]
            if inner.parts:
                end = index if inner is node else len(inner.parts)
                start = max(place for place in range(end) if inner.parts[place].label == "open")
                closer = parts.pop(index)
                inner.parts[start:end] = [Node("PRN", [*inner.parts[start:end], closer])]
                index = start + 1 if inner is node else index
                continue
        _close_brackets(parts[index])
        index += 1
