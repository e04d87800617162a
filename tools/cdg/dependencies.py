"""Dependency trees, into which both a Universal Dependencies treebank and our own linkages are turned.

They have the treebank's relations. But "be" is the head of its clause, as in the paper, and its complement is `pred`.
The head of a name is its last word, as it is in any other compound.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from lg_lsp.cdg.classes import PUNCTUATION, VERBS
from tools.cdg.examples import class_in_treebank, compound_tag
from tools.learning.treebank import Node, read_treebank

_OF_THE_CLAUSE = ("advcl", "parataxis", "discourse", "vocative", "nsubj", "csubj")


@dataclass(eq=False)
class Word:
    text: str
    word_class: str
    start: int  # In the sentence's text.
    head: "Word | None" = field(default=None, repr=False)
    relation: str = "root"

    def attach(self, head: "Word | None", relation: str) -> None:
        self.head, self.relation = head, relation


class Sentence:
    def __init__(self, text: str, words: list[Word]) -> None:
        self.text, self.words = text, words

    def dependents(self, head: Word | None) -> list[Word]:
        return [word for word in self.words if word.head is head]

    def has(self, head: Word, *relations: str) -> bool:
        return any(word.relation.startswith(relations) for word in self.dependents(head))

    def hand_over(self, old: Word, new: Word) -> None:
        """Gives one word the place of another, and its dependents."""
        new.attach(old.head, old.relation)
        for word in self.dependents(old):
            word.head = new

    def is_sound(self) -> bool:
        """Whether the words but for punctuation make one tree without crossings, which a shift/reduce parse needs."""
        words = [word for word in self.words if word.word_class not in PUNCTUATION]

        def in_order(head: Word) -> Iterator[Word]:
            for word in words:
                if word is head:
                    yield word
                elif word.head is head:
                    yield from in_order(word)

        roots = [word for word in words if word.head is None]
        return len(roots) == 1 and list(in_order(roots[0])) == words


def read_sentences(path: Path) -> Iterator[Sentence]:
    for text, nodes in read_treebank(path):
        sentence = Sentence(text, _words(text, nodes))
        for word in sentence.words:
            if word.relation == "flat" and word.word_class == "name" and word.head:
                sentence.hand_over(first := word.head, word)
                first.attach(word, "flat")
        for word in sentence.words:
            if word.relation == "cop":
                _raise_copula(sentence, word)
        yield sentence


def _words(text: str, nodes: list[Node]) -> list[Word]:
    """The parts of a hyphenated word become one."""
    runs: list[list[int]] = []
    for index, node in enumerate(nodes):
        around = text[max(0, node.start - 2) : node.start + 2]
        hyphenated = any(
            len(three) == 3 and three[1] == "-" and three[::2].isalnum() for three in (around[:3], around[1:])
        )
        if hyphenated and runs and nodes[index - 1].end == node.start:
            runs[-1].append(index)
        else:
            runs.append([index])
    words: list[Word] = []
    word_at: dict[int, Word] = {}
    for run in runs:
        start = nodes[run[0]].start
        spelling = text[start : nodes[run[-1]].end] if len(run) > 1 else nodes[run[0]].text
        tag = compound_tag([nodes[index].tag for index in run]) if len(run) > 1 else nodes[run[0]].tag
        words.append(Word(spelling, class_in_treebank(spelling, tag), start))
        word_at |= dict.fromkeys(run, words[-1])
    for word, run in zip(words, runs, strict=True):
        top = next(nodes[index] for index in run if nodes[index].head not in run)
        word.attach(word_at.get(top.head), top.relation)
    return words


def _raise_copula(sentence: Sentence, copula: Word) -> None:
    predicate = copula.head
    assert predicate
    inverted = predicate.start < copula.start
    subjects = [word.start for word in sentence.dependents(predicate) if word.relation.startswith(("nsubj", "expl"))]
    copula.attach(predicate.head, predicate.relation)
    for word in sentence.dependents(predicate):
        if inverted:
            moves = word.start > copula.start or word.relation.startswith((*_OF_THE_CLAUSE, "aux", "mark", "cc"))
        else:
            is_clause = word.relation == "conj" and (
                sentence.has(word, "nsubj", "cop", "aux") or word.word_class.startswith(("v", "be"))
            )
            moves = word.start <= max([copula.start, *subjects[:1]]) or word.word_class == "not" or is_clause
            moves |= word.relation.startswith(_OF_THE_CLAUSE)
            moves &= word.start < copula.start or predicate.word_class not in VERBS  # A clause keeps its own.
        if moves:
            word.head = copula
    # Whatever lies beyond a word that has moved must follow it.
    beyond = [word.start for word in sentence.dependents(copula) if word.start > predicate.start and not inverted]
    before = [word.start for word in sentence.dependents(copula) if word.start < predicate.start and not inverted]
    for word in sentence.dependents(predicate):
        if any(start < word.start for start in beyond) or any(start > word.start for start in before):
            word.head = copula
    predicate.attach(copula, "pred")
