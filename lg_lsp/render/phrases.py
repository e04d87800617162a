"""A phrase tree from a linkage, for any dictionary that uses the conventional English link names.

The links give each word a head. A word and all that depends on it make a phrase, which the word's own links name.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from lg_lsp.engine.linkage import Link, Linkage
from lg_lsp.render.picture import caption, dependent_end


def _types(names: str) -> frozenset[str]:
    return frozenset(names.split())


_SUBJECT = _types("S SF SX")
_INVERTED_SUBJECT = _types("SI SFI SXI")
_HEAD_ON_RIGHT = _SUBJECT | _types("A AA AL AN CO D DD DG DP DT DW E EA EC EE EI EN EP EZ G GN H ND NN PF Q Y YP YS")
_OBJECT_OF_PREPOSITION = _types("IN J JB JG JT JW ON")
_NOUN_ON_RIGHT = _INVERTED_SUBJECT | _OBJECT_OF_PREPOSITION | _types("O OD OT OX")
_VERB_ON_RIGHT = _SUBJECT | _types("I PP RS")
_BEFORE_VERB = _SUBJECT | _types("PF Q")
# These reach a clause at its subject, and stand for a link to its verb.
_CLAUSE_ON_RIGHT = _types("C CO R W")
_AFTER_NOUN = _types("M MX R TH TO")
# These close cycles or mark long-distance ties, so they give a word its head only when nothing else does.
_SECONDARY = _types("B BW CV IV PH WV")
_CONJUNCTS = {"SJ": "NP", "VJ": "VP", "AJ": "ADJP", "MJ": "PP", "RJ": "ADVP"}
_SUBSCRIPT = re.compile("[^A-Z_].*")
_BRACES = str.maketrans("()[]", "{}{}")


@dataclass(slots=True)
class Phrase:
    """The words from `first` to `last`, inclusive."""

    label: str
    first: int
    last: int
    parts: list["Phrase"] = field(default_factory=list)


def phrase_tree(linkage: Linkage) -> Phrase:
    words = [index for index, word in enumerate(linkage.words) if word.source != "wall"]
    root = Phrase("S", min(words, default=0), max(words, default=-1))
    # Outer phrases come first. The sort is stable, which keeps that true of phrases with the same words.
    phrases = sorted(_Heads(linkage).phrases(), key=lambda phrase: (phrase.first, -phrase.last))
    around = [root]
    for phrase in phrases:
        while around[-1].last < phrase.first:
            around.pop()
        outer = around[-1]
        repeats = (phrase.label, phrase.first) == (outer.label, outer.first) and not any(
            character.isalnum() for word in linkage.words[phrase.last + 1 : outer.last + 1] for character in word.text
        )
        if phrase.last <= outer.last and not (repeats and (outer is root or phrase.last == outer.last)):
            outer.parts.append(phrase)
            around.append(phrase)
    return root


def bracketed(linkage: Linkage, style: int) -> str:
    """The styles are link-parser's: 1 is an indented tree, 2 is one line in square brackets, 3 is one line."""

    def show(phrase: Phrase, indent: int) -> str:
        opening = f"[{phrase.label}" if style == 2 else f"({phrase.label}"
        margin = indent + len(opening) + 1
        starting = {part.first: part for part in phrase.parts}
        text, index, after_phrase = opening, phrase.first, False
        while index <= phrase.last:
            part = starting.get(index)
            breaks = style == 1 and index > phrase.first and (part is not None or after_phrase)
            text += "\n" + " " * margin if breaks else " "
            text += show(part, margin) if part else caption(linkage, index, entries=False).translate(_BRACES)
            index, after_phrase = (part.last if part else index) + 1, part is not None
        return text + (f" {phrase.label}]" if style == 2 else ")")

    return show(phrase_tree(linkage), 0)


def _type(link: Link) -> str:
    return _SUBSCRIPT.sub("", link.label)


class _Heads:
    """The links as a forest, in which each word depends on at most one other."""

    def __init__(self, linkage: Linkage) -> None:
        self._heads: dict[int, int] = {}
        self._roles: dict[int, Link] = {}
        self._dependents: dict[int, list[int]] = defaultdict(list)
        self._leftward: dict[int, list[Link]] = defaultdict(list)
        self._rightward: dict[int, list[Link]] = defaultdict(list)
        self._words = [index for index, word in enumerate(linkage.words) if word.source != "wall"]
        for link in linkage.links:
            self._rightward[link.left].append(link)
            self._leftward[link.right].append(link)
        inner = [link for link in linkage.links if link.left in self._words and link.right in self._words]
        for link in sorted(inner, key=lambda link: (_type(link) in _SECONDARY, link.right - link.left)):
            self._attach(link)

    def _attach(self, link: Link) -> None:
        kind = _type(link)
        right = self._verb_of(link.right) if kind in _CLAUSE_ON_RIGHT else link.right
        head_on_right = (
            kind in _HEAD_ON_RIGHT
            or link.label.startswith(("Xd", "ID", "_I"))
            or (kind in _CONJUNCTS and link.label[2:3] in ("l", "c"))
            or dependent_end(link) == "left"
        )
        head, dependent = (right, link.left) if head_on_right else (link.left, right)
        top = head
        while top in self._heads:
            top = self._heads[top]
        if dependent not in self._heads and top != dependent:
            self._heads[dependent], self._roles[dependent] = head, link
            self._dependents[head].append(dependent)

    def _verb_of(self, word: int) -> int:
        return next((link.right for link in self._rightward[word] if _type(link) in _BEFORE_VERB), word)

    def _extent(self, word: int, dependents: list[int]) -> tuple[int, int]:
        extents = [self._extent(dependent, self._dependents[dependent]) for dependent in dependents]
        return min([word, *(first for first, _ in extents)]), max([word, *(last for _, last in extents)])

    def phrases(self) -> Iterator[Phrase]:
        pending = [word for word in self._words if word not in self._heads]
        while pending:
            word = pending.pop()
            pending += self._dependents[word]
            yield from self._phrases_of(word)

    def _phrases_of(self, word: int) -> Iterator[Phrase]:
        dependents = self._dependents[word]
        roles = {other: _type(self._roles[other]) for other in dependents}
        whole = self._extent(word, dependents)
        subject = next((other for other in dependents if roles[other] in _SUBJECT), None)
        label = self._label(word)
        if subject is not None:
            yield Phrase("S", *whole)
            yield Phrase("VP", *self._extent(word, [other for other in dependents if other > subject]))
        elif label:
            if any(_type(link) == "RS" for link in self._leftward[word]):
                yield Phrase("S", *whole)
            yield Phrase(label, *whole)
            after = [other for other in dependents if other > word and roles[other] in _AFTER_NOUN]
            if label == "NP" and after:
                yield Phrase("NP", *self._extent(word, [other for other in dependents if other < min(after)]))

    def _label(self, word: int) -> str | None:
        """The kind of phrase that a word heads. None for a word that is only a part of its head's phrase."""
        left = {_type(link) for link in self._leftward[word]}
        right = {_type(link) for link in self._rightward[word]}
        labels = [link.label for link in self._leftward[word]]
        if right & _INVERTED_SUBJECT:
            return "S"
        if left & _VERB_ON_RIGHT or any(label.startswith(("Pg", "Pv", "Mg", "Mv", "Wi")) for label in labels):
            return "VP"
        if left & _NOUN_ON_RIGHT or right & (_SUBJECT | {"YS", "YP"}) or left & {"D", "DG", "DW", "A", "AN"}:
            return "NP"
        if "CC" in left:
            return None
        if right & {"C", "CU", "RS"} or ("R" in left and "B" in right):
            return "SBAR"
        if right & _OBJECT_OF_PREPOSITION:
            return "PP"
        if right & {"I", "O"} or "B" in left:
            return "VP"
        if any(label.startswith(("Pa", "Ma")) for label in labels):
            return "ADJP"
        if "E" in right or "EB" in left or any(label.startswith("MVa") for label in labels):
            return "ADVP"
        if "K" in left:
            return "PRT"
        return next((label for kind, label in _CONJUNCTS.items() if kind in left | right), None)
