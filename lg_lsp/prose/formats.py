"""The formats that can be read, and how a document's format is recognised."""

import re
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple

from lg_lsp.prose.builder import SentenceBuilder
from lg_lsp.prose.sentence import Sentence


class Format(NamedTuple):
    reader: str  # A module here with `read(builder, start)`, imported when it is first needed.
    suffixes: tuple[str, ...]
    languages: tuple[str, ...]  # What editors call it.


FORMATS = {
    "markdown": Format("markdown", (".md", ".markdown", ".mdown", ".mkd"), ("markdown",)),
    "text": Format("plain", (".txt", ".text"), ("plaintext", "text")),
}
_SURROGATE = re.compile("[\ud800-\udfff]")


def format_of(filename: str, language: str = "") -> str | None:
    """The format that an editor's name for the language shows, or else the file's name."""
    suffix = PurePath(filename).suffix.lower()
    by_language = (name for name, known in FORMATS.items() if language in known.languages)
    by_suffix = (name for name, known in FORMATS.items() if suffix in known.suffixes)
    return next(by_language, None) or next(by_suffix, None)


def read_sentences(text: str, format: str) -> list[Sentence]:
    """The sentences of a document, in order."""
    if format not in FORMATS:
        raise ValueError(f"unknown format {format!r}: choose from {', '.join(FORMATS)}")
    # An editor can send half of a surrogate pair, which has no UTF-8 form.
    builder = SentenceBuilder(_SURROGATE.sub("\ufffd", text))
    import_module(f"lg_lsp.prose.{FORMATS[format].reader}").read(builder, int(text.startswith("\ufeff")))
    return builder.finish()
