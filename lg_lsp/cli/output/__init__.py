"""The output formats of `check`. Each is a module with `write(reports)`."""

from typing import NamedTuple

from lg_lsp.diagnostics.finding import Finding
from lg_lsp.engine.linkage import Linkage
from lg_lsp.prose import LineIndex
from lg_lsp.render.fixes import describe_fix


class Document(NamedTuple):
    path: str
    lines: LineIndex

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column, counted from 1."""
        line, column = self.lines.position(offset)
        return line + 1, column + 1


class Report(NamedTuple):
    """A finding and the document that it is in."""

    document: Document
    finding: Finding
    linkage: Linkage | None = None  # Of its sentence, if that is to be shown.

    @property
    def place(self) -> str:
        line, column = self.document.position(self.finding.start)
        return f"{self.document.path}:{line}:{column}"

    @property
    def advice(self) -> list[str]:
        """The fixes in words."""
        old = self.document.lines.text[self.finding.start : self.finding.end]
        return [describe_fix(old, fix) for fix in self.finding.fixes]

    @property
    def message_and_advice(self) -> str:
        return " ".join([self.finding.message, *(f"{advice}." for advice in self.advice[:1])])
