"""Each construct of the dictionary language, by the sentences that it accepts and rejects."""

import codecs

import pytest

from lg_lsp.engine import ParseOptions, Parser, dictionary_from_text, load_dictionary

# Each of these links to "x" from either side.
PARTNERS = "a: A$; b: B$; c: C$;"


@pytest.mark.parametrize(
    ("formula", "accepted", "rejected"),
    [
        ("A+", "x a", "a x, x b, x a a, x"),
        ("A-", "a x", "x a"),
        ("A$", "a x, x a", "a x a"),
        ("A+ & B+", "x a b", "x b a, x a"),
        ("A- and B-", "b a x", "a b x"),
        ("A+ & B- & C+", "b x a c", "b x c a"),
        ("A+ or B+", "x a, x b", "x a b"),
        ("A+ | B+", "x a, x b", "x a b"),
        ("A+ ^ B+", "x a b, x b a", "x a"),
        ("(A+ ^ B+) & C+", "x b a c", "x c a b, x a c b"),
        ("A$ ^ B$", "a b x, b a x, a x b, b x a, x a b, x b a", "a x"),
        ("A+ & {B+}", "x a, x a b", "x b"),
        ("A+ & (B+ or ())", "x a, x a b", "x b"),
        ("A+ & {B+ & (C+ or C-)}", "x a, x a b c, c x a b", "x a b, c x a"),
        ("@A+ & B+", "x a b, x a a a b", "x b, x a b a"),
        ("{@A-} & B+", "x b, a a x b", "a x"),
        ("A+ % or B+\n or C+", "x a, x c", "x b"),
    ],
)
def test_operators(complete, formula, accepted, rejected):
    text = f"{PARTNERS} x: {formula};"
    sentences = [*accepted.split(", "), *rejected.split(", ")]
    assert [sentence for sentence in sentences if complete(text, sentence)] == accepted.split(", ")


@pytest.mark.parametrize(
    ("left", "right", "label"),
    [
        ("S", "Sp", "Sp"),
        ("Sp", "Ss", None),
        ("Spa", "Sp", "Spa"),
        ("Spa", "Spb", None),
        ("S*a", "Ss", "Ssa"),
        ("S**a", "Sx", "Sx*a"),
        ("S**a", "Sxyb", None),
        ("S1", "S2", None),
        ("Sabcdefghij", "Sabcdefghik", None),
        ("S", "SI", None),
        ("hS", "dS", "S"),
        ("dS", "hS", "S"),
        ("hS", "S", "S"),
        ("hS", "hS", None),
        ("dS", "dS", None),
    ],
)
def test_which_connectors_match(complete, left, right, label):
    found = [linkage.links[0][2:] for linkage in complete(f"x: {left}+; y: {right}-;", "x y")]
    assert found == ([(label, left, right)] if label else [])


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        pytest.param("p: A+ & B+; q: A- & C+; r: B- & D+; s: D- & C-;", "p q r s", id="crossing"),
        pytest.param("p: A+; q: A-;", "p q p q", id="disconnected"),
        pytest.param("p: A+ & B+; q: A- & B-;", "p q", id="two links between one pair"),
    ],
)
def test_global_rules(complete, text, sentence):
    assert complete(text, sentence) == []


@pytest.mark.parametrize(
    ("formula", "costs"),
    [
        ("[A+] & B+", [1]),
        ("[[A+]] & B+", [2]),
        ("[A+]0.25 & [B+].5", [0.75]),
        ("[A+ & B+]-0.5", [-0.5]),
        ("A+ & B+ & (C+ or [()])", [1]),
        ("([A+] or [A+]0.5) & B+", [0.5]),
        ("([A+] or [Ax+]0.5) & B+", [0.5, 1]),
        ("[A+]2.7 & B+", [2.7]),
        ("[[[A+]]] & B+", []),
        ("[[A+]] & [[B+]]", [4]),
        ("[[A+] & B+]2", []),
    ],
)
def test_costs_add_up_and_the_limit_is_on_each_connector(complete, formula, costs):
    assert [linkage.cost for linkage in complete(f"{PARTNERS} x: {formula};", "x a b")] == costs


def test_cost_limits(complete):
    text = f"{PARTNERS} x: [[A+]] & [[B+]];"
    assert not complete(f"#define max-disjunct-cost 1.9; {text}", "x a b")
    assert complete(f"#define max-disjunct-cost 1.9; {text}", "x a b", max_cost=2)
    assert not complete(f"#define max-summed-cost 3.9; {text}", "x a b")
    assert complete(f"#define max-summed-cost 4; {text}", "x a b")


def test_of_equal_costs_the_shorter_linkage_comes_first(complete):
    linkages = complete("v: O+ & {M+}; n: O- & {M+}; p: M-;", "v n p")
    assert [(linkage.length, [link[:2] for link in linkage.links]) for linkage in linkages] == [
        (0, [(0, 1), (1, 2)]),
        (1, [(0, 1), (0, 2)]),
    ]


def test_a_macro_is_one_operand_and_no_word(complete):
    text = f"{PARTNERS} <one>: A+ or B+; <two>: <one> & C+; x: <two>;"
    assert [bool(complete(text, each)) for each in ("x a c", "x b c", "x a", "<one> a")] == [True, True, False, False]


def test_each_word_subscript_is_an_entry(complete):
    linkages = complete("run.n: [A+]; run.v walk: A+; a: A-;", "run a")
    assert [linkage.words[0].entry for linkage in linkages] == ["run.v", "run.n"]


@pytest.mark.parametrize(
    ("name", "word", "subscript"),
    [("etc.", "etc.", ""), ("e.g..e", "e.g.", ".e"), ("3.5", "3.5", ""), ('";"', ";", ""), ('"""', '"', "")],
)
def test_names_with_punctuation(name, word, subscript):
    assert list(dictionary_from_text(f"{name}: A+;").words()) == [(word, subscript)]


def test_walls(complete):
    text = "LEFT-WALL: W+ & RW+; RIGHT-WALL: RW-; go: W-;"
    assert [word[1:4] for word in complete(text, "go")[0].words] == [
        ("LEFT-WALL", 0, 0),
        ("go", 0, 2),
        ("RIGHT-WALL", 2, 2),
    ]
    assert not complete("LEFT-WALL: W+; a: A+; b: A-;", "a b")


@pytest.mark.parametrize(
    ("limits", "reach"),
    [
        ("", 6),
        ("UNLIMITED-CONNECTORS: NO+;", 3),
        ("UNLIMITED-CONNECTORS: LA+;", 6),
        ("UNLIMITED-CONNECTORS: LAy+;", 3),
        ("LENGTH-LIMIT-1: LA+;", 1),
        ("LENGTH-LIMIT-2: L+;", 6),
        ("LENGTH-LIMIT-2: L*+;", 2),
        ("UNLIMITED-CONNECTORS: LA+; LENGTH-LIMIT-4: LA+;", 4),
    ],
)
def test_length_limits(complete, limits, reach):
    text = f"{limits} x: {{@F+}} & LAx+; f: F-; y: LAx-;".replace("CONNECTORS:", "CONNECTORS: F+ &")
    lengths = [size for size in range(1, 7) if complete(text, f"x {'f ' * (size - 1)}y", short_length=3)]
    assert lengths == list(range(1, reach + 1))


def test_idioms(complete):
    text = "by_and_large: E+; by_and_large: [F+]; works: E- or F-; by: J+; it: J-; snake\\_case __x__: E+;"
    linkages = complete(text, "by and large works")
    assert [[link.label[:2] for link in each.links] for each in linkages] == [["ID", "ID", "E"], ["ID", "ID", "F"]]
    assert complete(text, "by it") and complete(text, "snake_case works") and complete(text, "__x__ works")
    assert not complete(text, "large works") and not complete(text, "by large and works")


def test_a_stray_word_in_an_idiom_is_a_null_link():
    parser = Parser(dictionary_from_text("by_and_large: E+; works: E-; it: J-;"))
    assert parser.parse("by it and large works").best.nulls == (1,)
    assert parser.parse("by and and large works").count == 2
    assert parser.parse("by it and large works", ParseOptions(max_nulls=0)).best is None


@pytest.mark.parametrize("name", ["/xx/words/nouns", "/words/nouns", "/renamed/words/nouns"])
def test_word_files(write, name):
    folder = write({"4.0.dict": f"{name} hub: A+;", "words/nouns": "% A comment.\nfan.n rack\n\nno\xa0break cable\xa0"})
    dictionary = load_dictionary(folder, None)
    assert [word for word, _ in dictionary.words()] == ["cable", "fan", "hub", "no\xa0break", "rack"]
    assert [dictionary.lookup(word)[0].origin for word in ("fan", "hub")] == [name, "4.0.dict"]


def test_includes(write, complete):
    files = {
        "4.0.dict": '#include "parts/macros.dict";\n#include /xx/stops.dict\nx: <m>;',
        "parts/macros.dict": "<m>: X+;",
        "stops.dict": '".": X-;',
        "4.0.affix": '#define unused "x";\n#include /xx/marks',
        "marks": '".": RPUNC+;',
    }
    assert complete(load_dictionary(write(files), None), "x.")


def test_dialects(write, complete):
    files = {
        "4.0.dict": "a: A-; y.free: [A+]free; y.dear: [A+]dear; y.off: [A+]off;",
        "4.0.dialect": "[default]\nfree, chosen % A comment.\n[chosen]\ndear: 1.5\n[other]\noff: 0",
    }
    linkages = complete(load_dictionary(write(files), None), "y a", max_cost=1e9)
    assert [(linkage.words[0].entry, linkage.cost) for linkage in linkages] == [("y.free", 0), ("y.dear", 1.5)]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_byte_order_marks_and_line_ends(write, complete, encoding, newline):
    files = {
        "4.0.dict": '/xx/words: A+;\n% A comment.\n".": A-;\nUP: A+;\n',
        "words": "café\nthé\n",
        "4.0.affix": '".": RPUNC+;\n',
        "4.0.regex": "UP: /^[A-Z]+$/\n",
        "4.0.dialect": "[default]\nx\n",
        "4.0.knowledge": "DOMAIN_STARTER_LINKS: A\n; A comment.\n",
    }
    encoded = {name: codecs.encode("\ufeff" + text.replace("\n", newline), encoding) for name, text in files.items()}
    dictionary = load_dictionary(write(encoded), None)
    assert all(complete(dictionary, sentence) for sentence in ("café.", "thé.", "ABC."))
    assert dictionary.knowledge["roles"]["starter"] == ["A"]


def test_disjuncts_are_counted_without_duplicates():
    dictionary = dictionary_from_text("x: ({C-} & (A+ or B+)) or A+ or [[[D+]]];")
    assert [dictionary.disjunct_count(dictionary.lookup("x")[0], limit) for limit in (None, 3)] == [4, 5]
