import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lg_lsp.engine.errors import DictionaryError
from lg_lsp.engine.linkage import Link, Linkage, Word
from lg_lsp.render.cells import printable, width
from lg_lsp.render.diagram import diagram
from lg_lsp.render.fixes import describe_fix
from lg_lsp.render.glossary import load_glossary
from lg_lsp.render.phrases import bracketed
from lg_lsp.render.picture import picture
from lg_lsp.render.svg import svg


def linkage(sentence, links, nulls=()):
    """Links are written as "1-Ds-2", and the wall is word 0."""
    words = [Word("LEFT-WALL", "LEFT-WALL", 0, 0, "wall"), *(Word(text, text, 0, 0) for text in sentence.split())]
    parts = (link.split("-") for link in links.split())
    return Linkage(tuple(words), tuple(sorted(Link(int(a), int(b), label) for a, label, b in parts)), nulls, 0, 0)


FANS = linkage("the old fans cool the rack", "0-Wd-3 1-Dmc-3 2-A-3 3-Sp-4 4-Os-6 5-Ds-6")


def test_a_diagram():
    assert diagram(picture(FANS), 70, marked=4).split("\n") == [
        " +--Dmc--+    +----Os---+",
        " |   +-A-+-Sp-+    +-Ds-+",
        " |   |   |    |    |    |",
        "the old fans cool the  rack",
        "             ^^^^",
    ]


def test_a_folded_link_is_labelled_in_both_rows():
    assert diagram(picture(FANS), 20).split("\n") == [
        " +--Dmc--+",
        " |   +-A-+-Sp-+-Os--",
        " |   |   |    |",
        "the old fans cool",
        "",
        "---Os-+",
        " +-Ds-+",
        " |    |",
        "the  rack",
    ]


def test_walls_show_when_asked_for_or_unusual():
    assert "LEFT-WALL" not in picture(FANS).captions
    assert "LEFT-WALL" in picture(FANS, walls="all").captions
    assert "LEFT-WALL" in picture(linkage("stop", "0-Wi-1")).captions


def test_an_arrow_points_at_the_dependent_and_a_null_is_bracketed():
    plain = linkage("go um home", "", nulls=(2,))
    headed = Linkage(plain.words, (Link(1, 3, "MV", "@hMV", "MV"),), plain.nulls, 0, 0)
    assert diagram(picture(headed), 70).split("\n") == ["+---MV-->+", "|        |", "go [um] home"]


@st.composite
def planar_linkages(draw):
    words = draw(
        st.lists(st.sampled_from(["a", "word", "日本語", "🌲🌲", "x" * 90, "語" * 50]), min_size=2, max_size=25)
    )
    links = {}
    for pair in draw(st.lists(st.sets(st.integers(1, len(words)), min_size=2, max_size=2), max_size=40)):
        left, right = sorted(pair)
        if not any(a < left < b < right or left < a < right < b for a, b in links):
            links.setdefault((left, right), f"L{len(links)}z")
    return linkage(" ".join(words), " ".join(f"{a}-{label}-{b}" for (a, b), label in links.items()))


@given(planar_linkages(), st.integers(20, 90))
def test_a_folded_diagram_fits_and_joins_the_right_words(drawn, columns):
    ends, seen = {}, 0
    for row in diagram(picture(drawn), columns).split("\n\n"):
        *above, words = row.split("\n")
        assert max(map(width, row.split("\n"))) <= columns
        spans = [(width(words[: word.start()]), width(words[: word.end()])) for word in re.finditer(r"\S+", words)]
        for level, line in enumerate(above):
            for link in re.finditer(r"-+(L\d+z)-+", line):
                for column in (link.start() - 1, link.end()):
                    if 0 <= column < len(line):
                        assert all(lower[column] in "+|" for lower in above[level:])
                        (word,) = (index for index, (start, end) in enumerate(spans, 1) if start <= column < end)
                        ends.setdefault(link[1], []).append(seen + word)
        seen += len(spans)
    assert ends == {link.label: [link.left, link.right] for link in drawn.links}


def test_text_stays_text_in_svg():
    hostile = linkage("<script>&\x1b ]]>", "1-A-2")
    root = ElementTree.fromstring(svg([picture(hostile), picture(FANS)]))
    texts = [element.text for element in root.iter("{http://www.w3.org/2000/svg}text")]
    assert texts[:3] == ["A", "<script>&\\x1b", "]]>"]
    assert texts[-6:] == ["the", "old", "fans", "cool", "the", "rack"]


def test_control_characters_are_escaped():
    assert printable("a\x1b[2J\x9b\u202e\né") == "a\\x1b[2J\\x9b\\u202e\\né"


@pytest.mark.parametrize(
    ("sentence", "links", "tree"),
    [
        ("the fan in it has failed .", "0-Wd-2 0-WV-6 0-Xp-7 1-Ds-2 2-Mp-3 3-J-4 2-Ss-5 5-PP-6",
         "(S (NP (NP the fan) (PP in (NP it))) (VP has (VP failed)) .)"),
        ("we know that it works", "0-Wd-1 1-Sp-2 2-TH-3 3-Ce-4 3-CV-5 4-Ss-5",
         "(S (NP we) (VP know (SBAR that (S (NP it) (VP works)))))"),
        ("if it fails , we stop", "0-Wd-5 1-Cs-2 2-Ss-3 1-Xc-4 1-CO-5 5-Sp-6",
         "(S (SBAR if (S (NP it) (VP fails)) ,) (NP we) (VP stop))"),
        ("fans that spin are loud", "0-Wd-1 1-R-2 2-RS-3 1-Bp-3 1-Sp-4 4-Pa-5",
         "(S (NP (NP fans) (SBAR that (S (VP spin)))) (VP are (ADJP loud)))"),
        ("disks and fans fail", "0-Wd-2 1-SJl-2 2-SJr-3 2-Sp-4", "(S (NP (NP disks) and (NP fans)) (VP fail))"),
        ("can it run", "0-Qd-1 1-SIs-2 1-I-3", "(S can (NP it) (VP run))"),
    ],
)  # fmt: skip
def test_phrase_trees(sentence, links, tree):
    assert bracketed(linkage(sentence, links), 3) == tree


def test_the_other_styles_of_tree():
    assert bracketed(FANS, 1) == "(S (NP the old fans)\n   (VP cool\n       (NP the rack)))"
    assert bracketed(FANS, 2) == "[S [NP the old fans NP] [VP cool [NP the rack NP] VP] S]"


@given(planar_linkages(), st.randoms(use_true_random=False))
def test_any_linkage_gives_a_tree_of_all_its_words(drawn, random):
    labels = ["Ss", "O", "Cs", "CO", "J", "Mp", "SI", "B", "D", "SJl", "RS", "Q"]
    links = tuple(link._replace(label=random.choice(labels)) for link in drawn.links)
    tree = bracketed(Linkage(drawn.words, links, (), 0, 0), 3)
    assert re.sub(r"\([A-Z]+|\)", "", tree).split() == [word.text for word in drawn.words[1:]]


def test_the_longest_prefix_of_the_same_type_explains_a_link(tmp_path):
    (tmp_path / "links.tsv").write_text("# A comment\nS\t{left} does {right}\tx\r\nSp\t{left} do {right}\tx\n")
    (tmp_path / "classes.tsv").write_text("n\tNN\tnoun\n")
    glossary = load_glossary(tmp_path)
    assert glossary.explain("Spx", "{right}", "b") == "{right} do b"
    assert glossary.explain("Ss", "a", "b") == "a does b"
    assert glossary.explain("SI", "a", "b") == "a is linked to b"
    assert [glossary.word_class(Word("n", entry, 0, 1)) for entry in ("fan.n", "n")] == ["noun", None]


def test_a_faulty_glossary_names_its_line(tmp_path):
    assert load_glossary(tmp_path).links == {}
    (tmp_path / "links.tsv").write_text("\nS has no tab\n")
    with pytest.raises(DictionaryError, match=r"links\.tsv:2: expected 2 columns"):
        load_glossary(tmp_path)


def test_a_fix_is_described_by_what_changes():
    assert describe_fix("is", "are") == 'Replace "is" with "are"'
    assert describe_fix("[guide", "the [guide") == 'Insert "the"'
    assert describe_fix("the\n> the", "the") == 'Remove "the"'
