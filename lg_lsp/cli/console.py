"""Exit codes, and messages on standard error."""

import sys

from lg_lsp.render.cells import printable

CLEAN, FOUND, FAILED = 0, 1, 2


def complain(message: str, kind: str = "error") -> None:
    sys.stdout.flush()  # Keeps the order when both streams go to one place.
    print(f"lg-lsp: {kind}: {printable(message)}", file=sys.stderr)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
