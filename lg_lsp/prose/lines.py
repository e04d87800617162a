"""Lines and columns. As in LSP and CommonMark, only LF, CRLF and CR end a line."""

import re
from bisect import bisect_right

LINE_END = re.compile(r"\r\n?|\n")


class LineIndex:
    """Converts between code-point offsets and lines and columns, all counted from 0."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._starts = [0, *(match.end() for match in LINE_END.finditer(text))]

    def __len__(self) -> int:
        return len(self._starts)

    def position(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._starts, offset) - 1
        return line, offset - self._starts[line]

    def start(self, line: int) -> int:
        return self._starts[line]

    def line(self, line: int) -> str:
        """The text of a line, without its ending."""
        end = self._starts[line + 1] if line + 1 < len(self._starts) else len(self.text)
        return self.text[self._starts[line] : end].rstrip("\r\n")
