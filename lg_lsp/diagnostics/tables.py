"""Reads the tables of a dictionary's spellings/ folder."""

from pathlib import Path

from lg_lsp.engine import Dictionary


def spellings_folder(dictionary: Dictionary) -> Path:
    if dictionary.folder is None:
        raise ValueError("a dictionary without a folder has no spellings")
    return dictionary.folder / "spellings"


def read_rows(path: Path) -> list[list[str]]:
    """The tab-separated fields of each line that is not a comment."""
    return [line.split("\t") for line in path.read_text("utf-8").splitlines() if line and line[0] != "#"]


def read_groups(path: Path) -> dict[str, list[str]]:
    """The words under each [heading]."""
    sections = (section.partition("]") for section in path.read_text("utf-8").split("\n[")[1:])
    return {heading: words.split() for heading, _, words in sections}
