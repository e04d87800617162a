"""The public functions. Import them from `lg_lsp`."""

from functools import lru_cache
from os import PathLike, fspath
from threading import Lock
from typing import Literal

from lg_lsp.checker import Checker, Settings
from lg_lsp.diagnostics.finding import Finding
from lg_lsp.engine import Parser
from lg_lsp.engine.linkage import Linkage

_lock = Lock()


def check(
    text: str, *, format: Literal["markdown", "text"] = "markdown", dictionary: str | PathLike[str] = "en"
) -> list[Finding]:
    """The findings in a document, hints included, in order. Their offsets are code points of `text`."""
    with _lock:
        analyses = _checker(fspath(dictionary)).check(text, format)
        return [finding for analysis in analyses for finding in analysis.findings]


def parse(sentence: str, *, dictionary: str | PathLike[str] = "en") -> Linkage | None:
    """The best linkage of one sentence of plain text, with as few unlinked words as it takes."""
    with _lock:
        return Parser(_checker(fspath(dictionary)).dictionary).parse(sentence).best


@lru_cache(maxsize=4)
def _checker(dictionary: str) -> Checker:
    return Checker(Settings(dictionary=dictionary))
