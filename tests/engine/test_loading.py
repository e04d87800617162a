"""Finding a dictionary by name, and the cache of compiled ones."""

import os
from pathlib import Path

import platformdirs
import pytest

from lg_lsp.engine import DictionaryError, find_dictionary, load_dictionary
from lg_lsp.engine.dictionary import cache, compiler

FILES = {"4.0.dict": '#include "more"; /xx/words: A+;', "more": "hub: A-;", "words": "fan"}


@pytest.fixture
def compiled(monkeypatch):
    """Grows by one each time that a dictionary is compiled."""
    calls, real = [], compiler.compile_folder
    monkeypatch.setattr(compiler, "compile_folder", lambda folder: calls.append(folder) or real(folder))
    return calls


def words(*arguments):
    return [word for word, _ in load_dictionary(*arguments).words()]


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_the_second_load_reads_the_cache(write, tmp_path, compiled, complete):
    folder = write(FILES)
    first, second = (complete(load_dictionary(folder, tmp_path / "cache"), "fan hub") for _ in range(2))
    assert first == second != []
    assert len(compiled) == len(files_in(tmp_path / "cache")) == 1


@pytest.mark.parametrize("file", [*FILES, "4.0.affix", "4.0.regex", "4.0.dialect", "4.0.knowledge"])
def test_a_changed_or_new_file_makes_it_stale(write, tmp_path, compiled, file):
    words(write(FILES), tmp_path / "cache")
    for _ in range(2):
        words(write({file: FILES.get(file, "") + "\n"} if len(compiled) == 1 else {}), tmp_path / "cache")
    assert len(compiled) == 2


def test_an_edit_of_the_same_size_and_a_deleted_file_are_seen(write, tmp_path):
    folder = write(FILES)
    os.utime(folder / "words", (0, 0))
    assert words(folder, tmp_path) == ["fan", "hub"]
    assert words(write({"words": "fin"}), tmp_path) == ["fin", "hub"]
    (folder / "words").unlink()
    with pytest.raises(DictionaryError, match="word file"):
        words(folder, tmp_path)


def test_a_cache_from_another_version_is_not_used(write, tmp_path, compiled, monkeypatch):
    folder = write(FILES)
    words(folder, tmp_path)
    monkeypatch.setattr(cache, "_fingerprint", lambda folder: 1)
    words(folder, tmp_path)
    assert len(compiled) == 2


def test_folders_of_one_name_do_not_share_a_cache(write, tmp_path):
    folders = [write({"4.0.dict": f"{word}: A+;"}, f"{word}/xx") for word in ("one", "two")]
    assert [words(folder, tmp_path) for folder in folders * 2] == [["one"], ["two"]] * 2


def test_a_damaged_or_truncated_cache_is_rebuilt(write, tmp_path, compiled):
    folder = write(FILES)
    words(folder, tmp_path / "cache")
    (path,) = files_in(tmp_path / "cache")
    sound = path.read_bytes()
    places = [*range(24), *range(24, len(sound), 41), len(sound) - 1]
    flipped = [sound[:at] + bytes([sound[at] ^ 1]) + sound[at + 1 :] for at in places]
    damaged = [*flipped, *(sound[:at] for at in places), sound + b"x"]
    for data in damaged:
        path.write_bytes(data)
        assert words(folder, tmp_path / "cache") == ["fan", "hub"]
        assert path.read_bytes() == sound
    assert len(compiled) == 1 + len(damaged)


@pytest.mark.parametrize("error", [OSError(28, "No space left"), PermissionError(13, "Read-only")])
def test_a_failed_write_leaves_the_old_cache_whole(write, tmp_path, monkeypatch, error):
    words(write(FILES), tmp_path / "cache")
    before = {path: path.read_bytes() for path in files_in(tmp_path / "cache")}
    folder, real = write({"words": "rack"}), Path.write_bytes

    def write_half(path, data):
        real(path, data[: len(data) // 2])
        raise error

    monkeypatch.setattr(Path, "write_bytes", write_half)
    assert words(folder, tmp_path / "cache") == ["hub", "rack"]
    assert {path: path.read_bytes() for path in files_in(tmp_path / "cache")} == before


def test_an_impossible_home(write, monkeypatch, compiled):
    folder = write(FILES)
    for name in ("LG_LSP_CACHE_DIR", "XDG_CACHE_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(folder / "words" / "home"))
    assert words(folder) == words(folder) == ["fan", "hub"]
    assert len(compiled) == 2


def test_no_home_at_all(write, monkeypatch):
    def homeless(*arguments, **options):
        raise RuntimeError("could not determine the home directory")

    monkeypatch.delenv("LG_LSP_CACHE_DIR")
    monkeypatch.setattr(platformdirs, "user_cache_path", homeless)
    assert words(write(FILES)) == ["fan", "hub"]


def test_the_environment_moves_the_cache_and_none_turns_it_off(write, tmp_path, monkeypatch):
    monkeypatch.setenv("LG_LSP_CACHE_DIR", str(tmp_path / "moved"))
    words(write(FILES), None)
    assert files_in(tmp_path / "moved") == []
    words(write({}))
    assert len(files_in(tmp_path / "moved")) == 1


def test_bundled_then_folder_then_installed(write, tmp_path, monkeypatch):
    names = ("en", "xx", "share/link-grammar/en", "share/link-grammar/xx", "share/link-grammar/yy")
    local_en, local_xx, installed_en, installed_xx, installed_yy = (write(FILES, name) for name in names)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    monkeypatch.setenv("XDG_DATA_DIRS", str(tmp_path / "share"))
    assert find_dictionary("en").parts[-2:] == ("dictionaries", "en")
    found = [
        find_dictionary(name) for name in ("./en", "xx", str(local_xx), "link-grammar:en", "link-grammar:xx", "yy")
    ]
    assert found == [local_en, local_xx, local_xx, installed_en, installed_xx, installed_yy]


@pytest.mark.parametrize(
    "name", ["nowhere", "link-grammar:nowhere", "link-grammar:", "a/b", "x" * 5000, "a\0b"], ids=len
)
def test_an_unknown_name_lists_the_places_searched(name):
    with pytest.raises(DictionaryError, match=r"no dictionary .* not in .*link-grammar"):
        find_dictionary(name)


def test_a_folder_without_a_dictionary(tmp_path):
    with pytest.raises(DictionaryError, match=r"the folder has no 4\.0\.dict"):
        find_dictionary(str(tmp_path))
