"""Collects what a reader finds in a document, and cuts it into sentences. Every format's reader writes to this."""

import re
import unicodedata
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from lg_lsp.prose.boundaries import addresses, ends_with_stop, sentence_spans
from lg_lsp.prose.sentence import Paragraph, Sentence, Span
from lg_lsp.prose.switches import Switch, apply_switches, read_switch

MAX_NESTING = 100
_SAMPLE = 600  # Characters of a paragraph that show its language.
_INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff"
_ACCENTS = "\u0300-\u036f"
_ORDINARY = rf"[^\s{_INVISIBLE}{_ACCENTS}]"
_PIECE = re.compile(rf"(?P<words>{_ORDINARY}++(?: {_ORDINARY}++)*+)|(?P<space>\s+)|.")
_LETTER = re.compile(r"[^\W\d_]")
_WORD = re.compile(r"(?<![\w\"])[^\W\d_]{2,}")
_SYMBOL = re.compile(r"[=<>{}\[\]|*+^\\#@$]|\":")
_PARAMETER_LIST = re.compile(r"\w\(((?:[^()]|\([^()]*+\))*+)\)")


class NestingError(Exception):
    """Markup is nested more deeply than `MAX_NESTING`."""


class Prose(NamedTuple):
    """Both are in order of their starts. A sentence may hold a footnote, or interleave with the cell beside it."""

    sentences: list[Sentence]
    switches: list[Switch]


class SentenceBuilder:
    """Takes a document's prose in order, as spans of the source. What it is not given is markup."""

    def __init__(self, source: str) -> None:
        self.source = source
        self._blocks: list[list[Sentence]] = []
        self._switches: list[Switch] = []
        self._depth = 0
        self._is_unfinished = False  # Whether the last block broke off in mid-sentence.
        self._begin_block()

    def _begin_block(self) -> None:
        self._characters: list[str] = []
        self._starts = array("i")
        self._ends = array("i")
        self._names: list[Span] = []
        self._hard_breaks: list[int] = []
        self._openings: dict[int, int] = {}
        self._closings: dict[int, int] = {}

    @property
    def between_sentences(self) -> bool:
        """Whether the block so far is empty or ends with a stop."""
        return not self._characters or ends_with_stop("".join(self._characters[-6:]).rstrip())

    @property
    def last_word(self) -> str:
        return "".join(self._characters[-24:]).rstrip().rpartition(" ")[2]

    @cached_property
    def parameters(self) -> frozenset[str]:
        """The words in the document's signatures and calls. Emphasised, they are names."""
        lists = " ".join(_PARAMETER_LIST.findall(self.source))
        return frozenset(re.findall(r"\w+", re.sub(r"\"[^\"]*\"|'[^']*'", "", lists))) - {"not", "and", "or", "is"}

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Bounds a reader's recursion."""
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise NestingError(f"its markup is nested more deeply than the limit of {MAX_NESTING} levels")
        yield
        self._depth -= 1

    def comment(self, start: int, end: int) -> bool:
        """A comment, which is not prose. Returns whether it is a switch."""
        if switch := read_switch(self.source, start, end):
            self._switches.append(switch)
        return switch is not None

    def text(self, start: int, end: int) -> None:
        """Prose that reads as it is written."""
        for piece in _PIECE.finditer(self.source, start, end):
            if piece.lastgroup == "words":
                self._copy(*piece.span())
            elif piece.lastgroup == "space":
                self.space(*piece.span())
            else:
                self._combine(piece[0], *piece.span())

    def substitute(self, text: str, start: int, end: int) -> None:
        """Prose that is written otherwise than it reads, such as an entity."""
        for character in text:
            if character.isspace():
                self.space(start, end)
            elif character in _INVISIBLE:
                self._combine(character, start, end)
            else:
                self._append(character, start, end)

    def entity(self, start: int, end: int) -> None:
        """An HTML character reference. One that the site defines for itself is a name."""
        from html import unescape  # Its table of names is large.

        written = self.source[start:end]
        text = unescape(written)
        (self.name if text.endswith(";") and len(text) > 1 else self.substitute)(text, start, end)

    def image(self, description: str, start: int, end: int) -> None:
        """An icon in mid-sentence stands as a name. Any other image is apart from the prose."""
        if not self.between_sentences:
            self.name(description or "image", start, end)

    def drop_space(self) -> None:
        """Takes back the space before a citation or a footnote's mark."""
        if self._characters[-1:] == [" "] and self._hard_breaks[-1:] != [len(self._characters) - 1]:
            del self._characters[-1], self._starts[-1], self._ends[-1]

    def space(self, start: int, end: int) -> None:
        if not self._characters:
            return
        if self._characters[-1] != " ":
            self._append(" ", start, end)
        elif self._ends[-1] == start != self._starts[-1]:
            self._ends[-1] = end

    def hard_break(self, start: int) -> None:
        """A forced line break. Its space stands for none of the source, so no fix can remove the break."""
        self.space(start, start)
        if self._characters:
            self._hard_breaks.append(len(self._characters) - 1)

    def name(self, text: str, start: int, end: int) -> None:
        """Code or the like, which reads as `text` and whose source, with its delimiters, is `start` to `end`."""
        text = " ".join(text.split()) or "_"
        first = len(self._characters)
        inner = self.source.find(text, start, end)
        if inner >= 0:
            self._copy(inner, inner + len(text))
            self._starts[first], self._ends[-1] = start, end
        else:
            for character in text:
                self._append(character, start, end)
        self._names.append((first, len(self._characters)))

    def open_markup(self, start: int) -> None:
        """Emphasis or a link begins."""
        self._openings.setdefault(len(self._characters), start)

    def close_markup(self, end: int) -> None:
        """Emphasis or a link ends."""
        if self._characters:
            self._closings[len(self._characters) - 1] = end

    def end_block(self, *, fragment: bool, aligned: bool = False) -> None:
        """A paragraph, heading or cell ends, and with it any sentence."""
        if self._characters:
            self._cut(fragment, aligned)
        if self._characters or self._openings:
            self._begin_block()

    def finish(self) -> Prose:
        self.end_block(fragment=False)
        samples = ["", *(block[0].paragraph.text for block in self._blocks), ""]
        sentences = []
        for before, block, after in zip(samples, self._blocks, samples[2:], strict=False):
            paragraph = block[0].paragraph._replace(before=before, after=after)
            sentences += [replace(sentence, paragraph=paragraph) for sentence in block]
        sentences.sort(key=lambda sentence: sentence.start)
        switches = sorted(set(self._switches))
        apply_switches(sentences, switches)
        return Prose(sentences, switches)

    def _copy(self, start: int, end: int) -> None:
        self._characters.extend(self.source[start:end])
        self._starts.extend(range(start, end))
        self._ends.extend(range(start + 1, end + 1))

    def _append(self, character: str, start: int, end: int) -> None:
        self._characters.append(character)
        self._starts.append(start)
        self._ends.append(end)

    def _combine(self, mark: str, start: int, end: int) -> None:
        """Folds an invisible character or a combining accent into the character before it."""
        previous = self._characters[-1] if self._characters and self._ends[-1] == start else ""
        joined = previous if mark in _INVISIBLE else unicodedata.normalize("NFC", previous + mark)
        if previous and len(joined) == 1:
            self._characters[-1], self._ends[-1] = joined, end
        elif mark not in _INVISIBLE:
            self._append(mark, start, end)

    def _cut(self, fragment: bool, aligned: bool) -> None:
        text = "".join(self._characters).rstrip(" ")
        names, in_name = _with_addresses(text, self._names)
        outer_starts, outer_ends = self._starts[:], self._ends[:]
        for offsets, changes in ((outer_starts, self._openings), (outer_ends, self._closings)):
            for index, offset in changes.items():
                if index < len(text):
                    offsets[index] = offset
        unnamed = _blanked(text, names)
        names.reverse()
        sample = unnamed[:_SAMPLE]
        block: list[Sentence] = []
        # A sentence may go on after a code block or a list.
        resumes = self._is_unfinished and unnamed[:1].islower()
        self._is_unfinished = not ends_with_stop(text)
        for start, end in sentence_spans(text, in_name, [index for index in self._hard_breaks if index < len(text)]):
            own = []
            while names and names[-1][0] < end:
                first, last = names.pop()
                own.append((first - start, last - start))
            is_whole = ends_with_stop(text[start:end]) and not in_name[end - 1]
            if _is_prose(unnamed[start:end]):
                block.append(
                    Sentence(
                        text=text[start:end],
                        names=tuple(own),
                        fragment=fragment or not is_whole or (resumes and not start),
                        source=self.source[outer_starts[start] : outer_ends[end - 1]],
                        starts=self._starts[start:end],
                        ends=self._ends[start:end],
                        outer_starts=outer_starts[start:end],
                        outer_ends=outer_ends[start:end],
                        aligned=aligned,
                        paragraph=block[0].paragraph if block else Paragraph(outer_starts[start], sample, "", ""),
                    )
                )
        if block:
            self._blocks.append(block)


def _blanked(text: str, names: list[Span]) -> str:
    pieces, done = [], 0
    for start, end in names:
        pieces.append(text[done:start] + " " * (end - start))
        done = end
    return "".join(pieces) + text[done:]


def _is_prose(text: str) -> bool:
    """Code that no markup sets apart has more symbols than a sentence could."""
    symbols = len(_SYMBOL.findall(text))
    return _LETTER.search(text) is not None and (symbols < 4 or symbols < len(_WORD.findall(text)))


def _with_addresses(text: str, marked: list[Span]) -> tuple[list[Span], bytearray]:
    """The marked names and the bare addresses, joined where they touch, and a flag for each character in one."""
    in_name = bytearray(len(text))
    for start, end in marked:
        in_name[start:end] = b"\1" * (end - start)
    for start, end in addresses(text):
        if not in_name[start]:
            in_name[start:end] = b"\1" * (end - start)
    return [match.span() for match in re.finditer(b"\1+", in_name)], in_name
