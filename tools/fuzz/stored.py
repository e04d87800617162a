"""What users keep beside their documents, and what we keep for them, read through the real command."""

import io
import json
import os
import tomllib
from contextlib import chdir, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from random import Random
from unittest.mock import patch

import tomlkit

from lg_lsp.checker import BUNDLED, Checkers
from lg_lsp.cli import main, workers
from lg_lsp.config import Resolver
from lg_lsp.engine import LgLspError, find_dictionary
from tools.fuzz import markup
from tools.fuzz.dictionaries import check, english, write_small
from tools.fuzz.mutation import ODD_BYTES, ODD_TEXT, mutate, mutate_value

_CONFIG = """dialect = "british"
sensitivity = "high"
dictionary = "./small"
words = ["frob verb", "Zork"]
word-lists = ["more.txt"]
include = ["src/**/*.py"]
exclude = ["vendor/", "!a[0-9].md"]

[rules]
spelling = "off"

[[overrides]]
paths = ["*.md"]
format = "text"
rules.unlinked-word = "error"
"""
_WORDS = "# Ours.\nfrob verb\nZork name\nC++\ncafé noun\nset-up adjective # Why.\n"
_DOCUMENT = "The fan fan cools the rack.\n\n<!-- lg-lsp: of -->\n"


def _command(folder: Path, *options: str) -> tuple[int, str]:
    output, errors = io.StringIO(), io.StringIO()
    # The dictionary of an earlier case had the same path.
    with (
        chdir(folder),
        redirect_stdout(output),
        redirect_stderr(errors),
        patch.object(workers, "checkers", Checkers()),
    ):
        status = main(["check", "--min-severity", "hint", *options])
    assert "a fault in lg-lsp" not in errors.getvalue(), errors.getvalue().partition("a fault in lg-lsp")[2]
    assert status != 2 or "error: " in errors.getvalue(), "it failed without saying why"
    return status, output.getvalue()


def _project(folder: Path) -> None:
    write_small(folder / "small")
    files = {
        "lg-lsp.toml": _CONFIG,
        "more.txt": _WORDS,
        ".gitignore": "out/\n!/a*.md\n**/[bc]?.md\n",
        "a.md": _DOCUMENT,
    }
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")


def _damage(random: Random, path: Path) -> None:
    path.write_bytes(mutate(random, path.read_bytes(), ODD_BYTES))


def config(random: Random, folder: Path) -> None:
    _project(folder)
    if random.random() < 0.5:
        _damage(random, folder / random.choice(("lg-lsp.toml", "lg-lsp.toml", ".gitignore", "more.txt")))
    else:
        with suppress(TypeError, ValueError):  # TOML cannot hold every odd value.
            (folder / "lg-lsp.toml").write_bytes(tomlkit.dumps(mutate_value(random, tomllib.loads(_CONFIG))).encode())
    _command(folder, "--no-cache")


def documents(random: Random, folder: Path) -> None:
    """Broken markup on its way through every output, the fixes and the baseline."""
    write_small(folder / "small")
    format, text = markup.document(random)
    (folder / "lg-lsp.toml").write_text(f'dictionary = "./small"\noverrides = [{{paths = ["a"], format = "{format}"}}]')
    (folder / "a").write_bytes(text.encode(errors="ignore"))
    output = ("--format", random.choice(("concise", "json", "github", "sarif")))
    _command(folder, "a", "--no-cache", *random.choice((output, ["--show-linkage"], ["--write-baseline"], ["--fix"])))


def word_lists(random: Random, folder: Path) -> None:
    text = mutate(random, _WORDS, ODD_TEXT)
    (folder / "lg-lsp-words.txt").write_bytes(text.encode())
    with suppress(LgLspError):
        preferences = Resolver().for_file(folder / "a.md").settings.preferences
        uses = " ".join(f"We {word} the {word}s, and a {word}x." for word, _ in preferences.words)
        check(english(find_dictionary(BUNDLED), preferences), uses)


def baselines(random: Random, folder: Path) -> None:
    _project(folder)
    path = folder / "lg-lsp-baseline.json"
    content = {
        "version": 1,
        "files": {"a.md": ["unlinked-word 0123456789abcdef"], mutate(random, "b.md", ODD_TEXT): ["x"]},
    }
    path.write_text(json.dumps(mutate_value(random, content) if random.random() < 0.7 else content), "utf-8")
    if random.random() < 0.3:
        _damage(random, path)
    before = path.read_bytes()
    if _command(folder, "--no-cache", "--write-baseline")[0] == 2:
        assert path.read_bytes() == before, "a baseline that could not be read was overwritten"
    else:
        assert _command(folder, "--no-cache")[0] == 0, "a new baseline does not accept the findings"


def caches(random: Random, folder: Path) -> None:
    _project(folder)
    with patch.dict(os.environ, LG_LSP_CACHE_DIR=str(folder / ".cache")):
        expected = _command(folder)
        assert expected[0] == 1, "the sample has no findings"
        for path in sorted(folder.glob(".cache/*/*")):
            if random.random() < 0.1:
                path.unlink()
                path.mkdir()
            elif random.random() < 0.8:
                _damage(random, path)
        assert _command(folder) == expected, "a damaged cache changed the result"
