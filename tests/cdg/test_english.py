"""The bundled grammars, on plain sentences."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lg_lsp.cdg.analyser import Analyser
from lg_lsp.cdg.classes import CLASSES
from lg_lsp.cdg.clauses import reliable_roles
from lg_lsp.cdg.drawing import draw_cases, draw_phrases


@pytest.fixture(scope="module")
def analyser(bundled):
    return Analyser(bundled)


def phrases(analyser, text, **options):
    structure = analyser.analyse(text, "phrase", **options)
    return draw_phrases(structure.spellings, structure.phrases(), one_line=True)


def cases(analyser, text, **options):
    structure = analyser.analyse(text, "case", **options)
    return draw_cases(structure.spellings, structure.cases(), one_line=True)


@pytest.mark.parametrize(
    ("text", "classes"),
    [
        ("We test the test.", "pron v art n stop"),
        ("It's the user's file, isn't it?", "pron vbe art n poss n comma vbe not pron stop"),
        ('You can’t call `os.exit now` "safe".', "pron modal not vinf name quote adj unquote stop"),
        ("The users' files were frobnicated by us.", "art n poss n vbe ppart by pron stop"),
    ],
)
def test_word_classes(analyser, text, classes):
    assert analyser.analyse(text, "phrase").classes == classes.split()


@pytest.mark.parametrize("beam", [True, False])
def test_a_phrase_tree(analyser, beam):
    assert (
        phrases(analyser, "The owner of the file can change its name.", beam=beam)
        == "(S (NP (NP The owner) (PP of (NP the file))) (VP can (VP change (NP its name))) .)"
    )


@pytest.mark.parametrize(
    ("text", "structure"),
    [
        ("She gave the team a new key.", "(gave Agt She Ben (team Det the) Obj (key Mod new Det a) Punct .)"),
        ("It was deleted by the script.", "(deleted Vbe was Obj It Agt (script Det the Prep by) Punct .)"),
        ("Copy the list of files and folders.", "(Copy Obj (list Det the Of (files And folders)) Punct .)"),
    ],
)
def test_case_structures(analyser, text, structure):
    assert cases(analyser, text) == structure


@given(
    st.lists(st.sampled_from(["the", "run", "'s", "it's", "n't", "`a b`", "(", '"', "'", ",", "of", "风", "\x1b", "`"]))
)
def test_every_word_has_one_place_in_each_structure(analyser, words):
    text = " ".join(words)
    structure = analyser.analyse(text, "case")
    roots, roles = structure.cases()
    placed = [*roots, *(word for role in roles for word in (role.filler, role.marker) if word is not None)]
    assert sorted(placed) == list(range(len(structure.words)))
    assert all(text[word.start : word.end] == word.text for word in structure.words)
    assert CLASSES.issuperset(structure.classes)
    found = analyser.analyse(text, "phrase").phrases()
    assert len(placed) < 2 or found[0][1:] == (0, len(placed) - 1)
    assert not any(one.first < other.first <= one.last < other.last for one in found for other in found)


def test_the_deepest_sentence_is_drawn(analyser):
    text = "the name" + " of the file" * 332
    assert phrases(analyser, text).count("file") == cases(analyser, text).count("file") == 332


@pytest.mark.parametrize("beam", [True, False])
def test_taught_rules_outrank_the_bundled_ones_only_where_they_match_as_well(bundled, analyser, lesson, beam):
    taught = Analyser(bundled, [lesson("We read it", "pron v pron", case="s, s, 1 reader 2, s, 2 text 1")])
    assert cases(taught, "They wrote it", beam=beam) == "(wrote Reader They Text it)"
    other = "We wrote the list of files."
    assert cases(taught, other, beam=beam) == cases(analyser, other, beam=beam)


def test_a_taught_class_holds_for_new_words_but_does_not_spoil_common_ones(bundled, lesson):
    taught = Analyser(bundled, [lesson("The run froze blorptly on Linux", "art n v adj p system")])
    assert taught.classes(["We", "run", "blorptly", "under", "Linux"]) == ["pron", "v", "adj", "p", "system"]


def test_roles_are_told_for_the_clause_at_a_place(analyser, link_parser):
    text = "She wrote the book, and he read it."
    structure, linkage = analyser.analyse(text, "case"), link_parser.parse(text).best
    assert reliable_roles(structure, text.index("book"), linkage) == [
        ("agent", "She"),
        ("verb", "wrote"),
        ("object", "book"),
    ]
    assert reliable_roles(structure, text.index("he read"), linkage)[:2] == [("agent", "he"), ("verb", "read")]


def test_roles_are_not_told_when_the_linkage_differs_or_the_rules_doubt(analyser, link_parser):
    text = "We changed the file."
    structure, linkage = analyser.analyse(text, "case"), link_parser.parse(text).best
    assert reliable_roles(structure, 0, linkage)
    assert not reliable_roles(structure, 0, link_parser.parse("We changed.").best)
    doubtful = structure._replace(steps=[step._replace(cost=1.0) for step in structure.steps])
    assert not reliable_roles(doubtful, 0, linkage)
