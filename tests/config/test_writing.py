import codecs
import tomllib

import pytest

from lg_lsp.config import ConfigError
from lg_lsp.config.writing import add_word, project_config, project_word_list, turn_rule_off


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le"), (b"", "cp1252")],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_word_list_keeps_its_form(write, mark, encoding, newline):
    text = f"# Ours{newline}café noun"
    path = write("words.txt", mark + text.encode(encoding))
    for word in ("naïve", "café", "naïve", "café noun"):
        add_word(path, word)
    assert path.read_bytes() == mark + f"{text}{newline}naïve{newline}".encode(encoding)


@pytest.mark.parametrize(
    ("word", "cause"), [("語", 'has no "語"'), ("#tag", "cannot stand"), ("", "expected one word")]
)
def test_a_word_that_cannot_be_listed_changes_nothing(write, word, cause):
    path = write("words.txt", b"caf\xe9\n")
    with pytest.raises(ConfigError, match=cause):
        add_word(path, word)
    assert path.read_bytes() == b"caf\xe9\n"


def test_a_place_that_cannot_be_written_is_named(tmp_path):
    with pytest.raises(ConfigError, match=r"gone.words\.txt: "):
        add_word(tmp_path / "gone/words.txt", "word")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("lg-lsp.toml", ""),
        ("lg-lsp.toml", '# Top\ndialect = "any"  # Why'),
        ("lg-lsp.toml", '[rules]  # Ours\nspelling = "error"  # Strict\n'),
        ("lg-lsp.toml", 'rules = { a-an = "hint" }  # Inline\n'),
        ("lg-lsp.toml", 'rules.a-an = "hint"  # Dotted\n\n[[overrides]]\npaths = ["a"]\n'),
        ("lg-lsp.toml", '[[overrides]]  # Only\npaths = ["a"]\n'),
        ("pyproject.toml", '[tool.lg-lsp]  # Ours\nwords = []\n\n[project]  # Theirs\nname = "a"\n\n[tool.b]\nc = 1\n'),
        ("pyproject.toml", '[[tool.lg-lsp.overrides]]  # Only\npaths = ["a"]\n'),
        ("pyproject.toml", '[tool]\nlg-lsp = { dialect = "any" }  # Inline\n'),
        ("pyproject.toml", '[tool]\nlg-lsp.dialect = "any"  # Dotted\nother.a = 1\n'),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_turning_a_rule_off_keeps_all_else(write, name, text, newline):
    path = write(name, codecs.BOM_UTF8 + text.replace("\n", newline).encode())
    turn_rule_off(path, "spelling")
    expected = tomllib.loads(text)
    (expected["tool"]["lg-lsp"] if "tool" in expected else expected).setdefault("rules", {})["spelling"] = "off"
    written = path.read_bytes().decode()
    assert (written[0], tomllib.loads(written[1:])) == ("\ufeff", expected)
    assert all(f"#{line.partition('#')[2]}" in written for line in text.split("\n") if "#" in line)
    assert "\n" not in text or "\n" not in written.replace(newline, "")


@pytest.mark.parametrize("text", ["rules = 3", "rules = ["])
def test_a_faulty_file_is_left_alone(write, text):
    path = write("lg-lsp.toml", text)
    with pytest.raises(ConfigError, match=r"lg-lsp\.toml: "):
        turn_rule_off(path, "spelling")
    assert path.read_text() == text


def test_the_files_in_use_come_before_new_ones(write, tmp_path):
    folder, workspace = tmp_path / "a/b/c", tmp_path / "a"
    write("a/b/pyproject.toml", "[project]")
    assert project_word_list(folder, workspace) == workspace / "lg-lsp-words.txt"
    config = write("a/b/pyproject.toml", "[tool.lg-lsp]")
    assert (project_config(folder, workspace), project_word_list(folder, workspace).parent) == (config, config.parent)
    words = write("lg-lsp-words.txt", "")
    assert project_word_list(folder, workspace) == words
