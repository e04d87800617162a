"""Turns our own linkages of documentation into dependency trees. They bring commands and names in code."""

import re
from collections.abc import Iterable, Iterator

from lg_lsp.cdg.classes import NOUNS, PUNCTUATION, VERBS
from lg_lsp.cdg.tagging import Tagger
from lg_lsp.cdg.words import split_sentence
from lg_lsp.engine import InputError, Linkage, ParseOptions, Parser
from tools.cdg.dependencies import Sentence, Word

OPTIONS = ParseOptions(max_nulls=0, budget=1_000_000, panic=False, limit=20)
DEAREST = 1.0  # A linkage that needs a dearer disjunct is often wrong.


def _table(relations: dict[str, str]) -> dict[str, str]:
    return {label: relation for relation, labels in relations.items() for label in labels.split()}


# The longest start of a label that is listed decides. A sentence with any other link is passed over.
_LEFT_DEPENDS = _table(
    {
        "amod": "A",
        "compound": "AN G",
        "det": "D AL",
        "nummod": "ND",
        "advmod": "E EA EE EN",
        "nsubj": "S SX",
        "expl": "SF",
        "conj": "SJl",
    }
)
_RIGHT_DEPENDS = _table(
    {
        "obj": "O",
        "advmod": "EB N MVa",
        "obl": "MVp OF",
        "advcl": "MVs MVi MVg",
        "nmod": "Mp Mf",
        "acl": "Mv Mg Mi",
        "acl:relcl": "R",
        "flat": "NM",
        "compound:prt": "K",
        "pred": "Pa Pp",
        "xcomp": "TO",
        "ccomp": "TH",
        "cc": "VJ",
        "case": "YS",
    }
)
# Here the link grammar's head is a small word, and the treebank's is the word on its right.
_GIVES_WAY = _table({"case": "J", "mark": "Cs Ct", "aux": "I PP Pg", "aux:pass": "Pv", "cc": "SJr VJr", "nsubj": "RS"})
_FROM_WALL = _table({"root": "Cw Wi Wz", "opener": "CO"})
_FAMILY = re.compile("[A-Z]+")


def linked_sentences(texts: Iterable[str], parser: Parser, tagger: Tagger) -> Iterator[Sentence]:
    """Those of the texts that have a plain linkage, with which the tagger agrees."""
    for text in texts:
        try:
            linkage, pieces = parser.parse(text, OPTIONS).best, split_sentence(text)
        except InputError:
            continue
        if not linkage or linkage.violation or max(word.written_cost for word in linkage.words) > DEAREST:
            continue
        if [piece[1:3] for piece in pieces] != [word[2:4] for word in linkage.words if word.source != "wall"]:
            continue
        classes = tagger.classes([piece.read for piece in pieces])
        words = [Word(piece.read, name, piece.start) for piece, name in zip(pieces, classes, strict=True)]
        sentence = Sentence(text, words)
        if _follow_links(sentence, linkage) and sentence.is_sound() and _classes_agree(sentence):
            yield sentence


def _look_up(table: dict[str, str], label: str) -> str | None:
    family = _FAMILY.match(label)
    sizes = range(len(label), family.end() - 1, -1) if family else ()
    return next((table[label[:size]] for size in sizes if label[:size] in table), None)


def _follow_links(sentence: Sentence, linkage: Linkage) -> bool:
    words = sentence.words
    yielding: list[tuple[Word, Word, str]] = []
    from_wall: list[tuple[str, Word]] = []
    for link in linkage.links:
        if link.label.startswith("X") or link.right > len(words):
            continue
        left, right = words[link.left - 1], words[link.right - 1]
        if not link.left:
            if not (relation := _look_up(_FROM_WALL, link.label)):
                return False
            from_wall.append((relation, right))
        elif relation := _look_up(_GIVES_WAY, link.label):
            yielding.append((left, right, relation))
        elif relation := _look_up(_LEFT_DEPENDS, link.label):
            left.attach(right, relation)
        elif relation := _look_up(_RIGHT_DEPENDS, link.label):
            right.attach(left, relation)
        else:
            return False
    roots = [word for relation, word in from_wall if relation == "root"]
    if len(roots) != 1:
        return False
    for relation, word in from_wall:
        if relation == "opener":
            word.attach(roots[0], "advmod" if word.word_class == "adv" else "advcl")
    # What a conjunction joins is settled first, so that the first conjunct stands for the whole from then on.
    heirs: dict[Word, Word] = {}
    for small, content, relation in sorted(yielding, key=lambda each: (each[2] != "cc", each[0].start)):
        small, content = heirs.get(small, small), heirs.get(content, content)
        if relation == "cc":
            if not (first := _join(sentence, small, content)):
                return False
            heirs[small] = first
        elif small.word_class in NOUNS or (relation.startswith("aux") and sentence.has(small, "obj")):
            return False
        else:
            sentence.hand_over(small, content)
            small.attach(content, "mark" if small.word_class == "to" else relation)
    _refine(sentence)
    return all(word.head is None or word.head.word_class not in PUNCTUATION for word in words)


def _join(sentence: Sentence, conjunction: Word, second: Word) -> Word | None:
    """Returns the first conjunct."""
    if conjunction.relation == "cc":
        first = conjunction.head
    elif first := next((word for word in sentence.dependents(conjunction) if word.relation == "conj"), None):
        sentence.hand_over(conjunction, first)
    second.attach(first, "conj")
    conjunction.attach(second, "cc")
    return first


def _refine(sentence: Sentence) -> None:
    """Draws the distinctions that the treebank makes and the links do not."""
    for word in sentence.words:
        if not (head := word.head):
            continue
        is_passive = sentence.has(head, "aux:pass") or (head.word_class, head.relation) == ("ppart", "acl")
        markers = [each.word_class for each in sentence.dependents(word) if each.relation == "case"]
        if word.word_class == "poss" and word.relation == "det":
            owner = max((each for each in sentence.words if each.start < word.start), key=lambda each: each.start)
            owner.attach(head, "nmod:poss")
            word.attach(owner, "case")
        elif word.relation == "det" and word.word_class not in ("art", "det"):
            word.relation = {"ppron": "nmod:poss", "num": "nummod", "adj": "amod"}.get(word.word_class, "det")
        elif word.relation == "nsubj" and is_passive:
            word.relation = "nsubj:pass"
        elif word.relation == "obl" and is_passive and markers == ["by"] and word.word_class in NOUNS:
            word.relation = "obl:agent"
        elif word.relation == "obj" and head.word_class in ("vbe", "be"):
            word.relation = "nsubj" if sentence.has(head, "expl") else "pred"
        elif word.relation == "obj" and any(
            each.relation == "obj" and each.start > word.start for each in sentence.dependents(head)
        ):
            word.relation = "iobj"
        elif word.relation == "case" and head.word_class in VERBS:
            word.relation = "mark"


def _classes_agree(sentence: Sentence) -> bool:
    """Subjects, objects and auxiliaries go with verbs, and determiners do not."""
    return all(
        word.relation.startswith(("det", "compound")) != (word.head.word_class in VERBS)
        for word in sentence.words
        if word.head and word.relation != "compound:prt"
        if word.relation.startswith(("nsubj", "obj", "aux", "det", "compound"))
    )
