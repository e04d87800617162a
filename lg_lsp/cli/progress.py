"""A progress bar on standard error, if that is a terminal."""

import os
import sys
import time

_QUIET_SECONDS = 0.5  # A quick run needs no bar.
_CELLS = 20


class Progress:
    def __init__(self, total: int) -> None:
        self._total = total
        self._enabled = bool(sys.stderr and sys.stderr.isatty()) and os.environ.get("TERM") != "dumb"
        self._begins = time.monotonic() + _QUIET_SECONDS
        self._width = 0

    def show(self, done: int) -> None:
        if self._enabled and time.monotonic() >= self._begins:
            sys.stdout.flush()
            line = f"[{'#' * (_CELLS * done // self._total):-<{_CELLS}}] {done}/{self._total} files"
            self._write(f"\r{line}")
            self._width = len(line)

    def hide(self) -> None:
        """Clears the line for other output."""
        if self._width:
            self._write(f"\r{' ' * self._width}\r")
            self._width = 0

    def _write(self, text: str) -> None:
        print(text, end="", file=sys.stderr, flush=True)
