"""Where the workbench's lines come from: a stream, or a prompt with history."""

import codecs
import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_PROMPT = "lg-lsp> "
_HISTORY_LINES = 1000


def read_lines(stream: io.BufferedReader) -> Iterator[str]:
    """A byte that is not valid comes through as a surrogate, so that it costs only its own line."""
    wide = stream.peek(2)[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    encoding, errors = ("utf-16", "replace") if wide else ("utf-8-sig", "surrogateescape")
    for line in io.TextIOWrapper(stream, encoding, errors):
        yield line.rstrip("\n")
        sys.stdout.flush()  # Whoever sent the line may be waiting for the answer.


def prompt(take: Callable[[str], bool]) -> None:
    """Reads lines until `take` returns False or the input ends. Ctrl-C abandons only the current line."""
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="surrogateescape")
    with _history():
        while True:
            try:
                if not take(input(_PROMPT)):
                    return
            except KeyboardInterrupt:
                print()
            except EOFError:
                print()
                return


@contextmanager
def _history() -> Iterator[None]:
    try:
        import readline
    except ImportError:  # The Windows console edits lines itself.
        yield
        return
    from platformdirs import user_state_path

    path = user_state_path("lg-lsp") / "history"
    readline.set_history_length(_HISTORY_LINES)
    # There is no history at first, and none is kept in a read-only home.
    with suppress(OSError):
        readline.read_history_file(path)
    try:
        yield
    finally:
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            readline.write_history_file(path)
