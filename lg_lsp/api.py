"""The public functions. Import them from `lg_lsp`."""

from collections.abc import Iterable
from os import PathLike, fspath
from pathlib import Path
from threading import Lock

from lg_lsp.checker import Checkers, Settings, comment_findings, read
from lg_lsp.config import Resolver, read_options
from lg_lsp.diagnostics.finding import Finding
from lg_lsp.diagnostics.preferences import Dialect, Sensitivity
from lg_lsp.engine import Parser
from lg_lsp.engine.linkage import Linkage

_lock = Lock()
_checkers = Checkers()


def check(
    text: str,
    *,
    format: str = "markdown",
    dictionary: str | PathLike[str] = "en",
    dialect: Dialect = "any",
    sensitivity: Sensitivity = "normal",
    words: Iterable[str] = (),
) -> list[Finding]:
    """The findings in a document, hints included, in order. Their offsets are code points of `text`."""
    entries = words if isinstance(words, str) else list(words)  # A lone string is refused, not taken for its letters.
    table = {"dictionary": fspath(dictionary), "dialect": dialect, "sensitivity": sensitivity, "words": entries}
    settings = Resolver(read_options(table, "lg_lsp.check", Path()), isolated=True).for_file(Path()).settings
    prose = read(text, format)
    with _lock:
        checker = _checkers.get(settings)
        found = [finding for findings in checker.findings(prose.sentences) for finding in findings]
    return sorted([*comment_findings(prose), *found], key=lambda finding: finding.start)


def parse(sentence: str, *, dictionary: str | PathLike[str] = "en") -> Linkage | None:
    """The best linkage of one sentence of plain text, with as few unlinked words as it takes."""
    with _lock:
        return Parser(_checkers.get(Settings(dictionary=fspath(dictionary))).dictionary).parse(sentence).best
