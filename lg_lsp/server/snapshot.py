"""One version of an open document, and its positions in the encoding that the client chose."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from lsprotocol import types

from lg_lsp.checker import read
from lg_lsp.prose import LineIndex, Prose, Sentence

# The code points from which a character takes one more code unit.
_WIDER_FROM = {"utf-8": (0x80, 0x800, 0x10000), "utf-16": (0x10000,), "utf-32": ()}


@dataclass(frozen=True)
class Snapshot:
    """Never changes, so the worker can read it while edits arrive."""

    uri: str
    version: int
    format: str
    encoding: str
    text: str

    @cached_property
    def prose(self) -> Prose:
        return read(self.text, self.format)

    def read_as(self, format: str | None) -> "Snapshot":
        """The same text, in the format that the configuration gives it, if any."""
        if format is None:
            return self
        return self._other_formats.setdefault(format, replace(self, format=format))

    def sentences_touching(self, start: int, end: int) -> list[Sentence]:
        # Their ends are not in order, since a footnote lies within another sentence.
        last = bisect_right(self.prose.sentences, end, key=lambda sentence: sentence.start)
        return [sentence for sentence in self.prose.sentences[:last] if sentence.end >= start]

    def edited(self, version: int, changes: Sequence[types.TextDocumentContentChangeEvent]) -> "Snapshot":
        """Each change's range is in the text that the changes before it leave."""
        snapshot = self
        for change in changes:
            text = change.text
            if isinstance(change, types.TextDocumentContentChangePartial):
                start, end = snapshot.span(change.range)
                text = snapshot.text[:start] + text + snapshot.text[end:]
            snapshot = replace(snapshot, text=text)
        return replace(snapshot, version=version)

    def offset(self, position: types.Position) -> int:
        """A position past the end of a line or of the text means that end."""
        if position.line >= len(self._lines):
            return len(self.text)
        return self._lines.start(position.line) + bisect_right(self._units(position.line), position.character) - 1

    def span(self, range: types.Range) -> tuple[int, int]:
        start, end = sorted((self.offset(range.start), self.offset(range.end)))
        return start, end

    def position(self, offset: int) -> types.Position:
        line, column = self._lines.position(offset)
        units = self._units(line)
        return types.Position(line, units[min(column, len(units) - 1)])

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(self.position(start), self.position(end))

    @cached_property
    def _lines(self) -> LineIndex:
        return LineIndex(self.text)

    @cached_property
    def _other_formats(self) -> "dict[str, Snapshot]":
        return {}

    @cached_property
    def _units_by_line(self) -> dict[int, Sequence[int]]:
        return {}

    def _units(self, line: int) -> Sequence[int]:
        """The code units before each column of a line."""
        if line not in self._units_by_line:
            text, limits = self._lines.line(line), _WIDER_FROM[self.encoding]
            sizes = (1 + bisect_right(limits, ord(character)) for character in text)
            self._units_by_line[line] = range(len(text) + 1) if text.isascii() else list(accumulate(sizes, initial=0))
        return self._units_by_line[line]
