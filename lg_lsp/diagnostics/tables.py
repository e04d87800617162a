"""Reads the tables in a dictionary's folder."""

from pathlib import Path

from lg_lsp.engine import Dictionary, DictionaryError


def spellings_folder(dictionary: Dictionary) -> Path:
    if dictionary.folder is None:
        raise ValueError("a dictionary without a folder has no spellings")
    return dictionary.folder / "spellings"


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise DictionaryError(f"cannot read the file ({error.strerror})", path) from error


def read_text(path: Path) -> str:
    try:
        return read_bytes(path).decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise DictionaryError(f"the file is not UTF-8 ({error.reason})", path) from error


def read_rows(path: Path) -> list[list[str]]:
    """The tab-separated fields of each line that is not a comment."""
    return [line.split("\t") for line in read_text(path).splitlines() if line and line[0] != "#"]


def read_groups(path: Path) -> dict[str, list[str]]:
    """The words under each [heading]."""
    sections = (section.partition("]") for section in read_text(path).split("\n[")[1:])
    return {heading: words.split() for heading, _, words in sections}
