"""The generated word lists."""

import pytest


def classes(parser, word):
    return {entry.subscript.lstrip(".").partition("-")[0] for entry in parser.dictionary.lookup(word)}


@pytest.fixture(scope="module")
def paradigms(english_folder):
    lines = (english_folder / "inflections.tsv").read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def test_size(english_folder):
    entries = (entry for file in english_folder.glob("words/*") for entry in file.read_text("utf-8").split())
    assert len({entry.rpartition(".")[0] for entry in entries}) >= 100_000


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("wrote", {"d"}),
        ("written", {"t", "a"}),
        ("learned", {"d", "t", "a"}),
        ("teeth", {"p"}),
        ("information", {"n"}),
        ("deserializes", {"z"}),
        ("namespaces", {"p", "z"}),
        ("informations", set()),
        ("writed", set()),
        ("recieve", set()),
        ("teh", set()),
    ],
)
def test_classes(english, word, expected):
    assert classes(english, word) == expected


def test_paradigms_have_their_columns(paradigms):
    assert {(row[0], len(row)) for row in paradigms} == {("n", 3), ("v", 6), ("a", 4)}
    assert ["v", "write", "writes", "wrote", "written", "writing"] in paradigms


def test_inflected_forms_are_in_the_dictionary(english, paradigms):
    forms = (form for row in paradigms[::25] for variants in row[1:] for form in variants.split("|") if form)
    assert [form for form in forms if not english.dictionary.lookup(form)] == []


def test_dialects(english, english_folder):
    american, british = (
        set((english_folder / f"spellings/{name}.txt").read_text("utf-8").split()) for name in ("american", "british")
    )
    assert {"color", "center"} <= american
    assert {"colour", "organise"} <= british
    assert not american & british
    assert "program" not in american
    assert classes(english, "colours") == classes(english, "colors")
