"""One version of an open document, and its positions in the encoding that the client chose."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from lsprotocol import types

from lg_lsp.prose import LineIndex
from lg_lsp.server.patching import change_between

# The code points from which a character takes one more code unit.
_WIDER_FROM = {"utf-8": (0x80, 0x800, 0x10000), "utf-16": (0x10000,), "utf-32": ()}
_MOST_TYPED = 80  # Characters. A client may gather some keystrokes into one change.


@dataclass(frozen=True)
class Snapshot:
    """Never changes, so a request can work on it while edits arrive."""

    uri: str
    version: int
    format: str
    encoding: str
    text: str
    cursor: int = 0  # The end of the edit that made this version.
    is_typed: bool = False  # Whether that edit could have been typing, and not a paste or a new text.

    def edited(self, version: int, changes: Sequence[types.TextDocumentContentChangeEvent]) -> "Snapshot":
        """Each change's range is in the text that the changes before it leave."""
        text, cursor, is_typed = self.text, self.cursor, False
        index, intact = self, len(self._lines)  # So many lines of the text are still those of the index.
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                lines = change.range.start.line, change.range.end.line
                # A formatter's many changes come from the end backwards, and so can share one index.
                if max(lines) >= intact and index.text is not text:
                    index = replace(self, text=text)
                start, end = index.span(change.range)
                text, cursor = text[:start] + change.text + text[end:], start + len(change.text)
                intact = min(*lines, len(index._lines) - 1) - 1
            else:
                start, end, cursor = change_between(text, change.text)
                text, intact = change.text, 0
            is_typed = max(end, cursor) - start <= _MOST_TYPED and (start > 0 or cursor < len(text) or not end)
        return replace(self, version=version, text=text, cursor=cursor, is_typed=is_typed)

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
    def _units_by_line(self) -> dict[int, Sequence[int]]:
        return {}

    def _units(self, line: int) -> Sequence[int]:
        """The code units before each column of a line."""
        if line not in self._units_by_line:
            text, limits = self._lines.line(line), _WIDER_FROM[self.encoding]
            sizes = (1 + bisect_right(limits, ord(character)) for character in text)
            self._units_by_line[line] = range(len(text) + 1) if text.isascii() else list(accumulate(sizes, initial=0))
        return self._units_by_line[line]
