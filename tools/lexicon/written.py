"""The written corrections: the TOML files in corrections/, whose values are words or lines of words."""

import tomllib
from pathlib import Path

FOLDER = Path(__file__).parent / "corrections"


def word_lists(file: str) -> dict[str, set[str]]:
    """Each key of a file with its words."""
    return {key: set(text.split()) for key, text in _read(file).items()}


def paradigms(file: str) -> dict[str, list[tuple[tuple[str, ...], ...]]]:
    """Each key of a file with its paradigms, which commas separate. Variants of a form are joined by "|"."""
    return {
        key: [tuple(tuple(form.split("|")) for form in paradigm.split()) for paradigm in text.split(",")]
        for key, text in _read(file).items()
    }


def _read(file: str) -> dict[str, str]:
    return tomllib.loads((FOLDER / f"{file}.toml").read_text("utf-8"))
