"""Domains, groups and rules. Each case is one linkage, written as links such as `0-A-1`."""

import pytest

from lg_lsp.engine import ParseOptions, Parser, dictionary_from_text

KNOWLEDGE = """
    DOMAIN_STARTER_LINKS: C K E
    DOMAIN_CONTAINS_LINKS: K
    URFL_DOMAIN_STARTER_LINKS: U
    URFL_ONLY_DOMAIN_STARTER_LINKS: V
    LEFT_DOMAIN_STARTER_LINKS: L
    STARTING_LINK_TYPE_TABLE: C c K k E e U u V v L l
    RESTRICTED_LINKS: R
    IGNORE_THESE_LINKS: X
    needed: N M#a ; A set.
    CONTAINS_ONE_RULES: T , @needed , "T needs N" , Q* , N , "plain Q needs N"
    CONTAINS_NONE_RULES: F , G H , "F bars G"
    FORM_A_CYCLE_RULES: Y , "Y needs a cycle"
    BOUNDED_RULES: e , "e is unbounded"
"""

DOMAINS = [
    ("0-A-1 1-C-2 2-B-3 3-D-4", {"c": "B D"}),
    ("0-C-1 0-A-3 1-B-2 3-D-4", {"c": "B"}),
    ("0-A-1 1-K-2 2-B-3", {"k": "B K"}),
    ("0-C-1 1-A-2 2-K-3 3-B-4", {"c": "A B K", "k": "B K"}),
    ("0-A-1 1-B-4 2-C-3 1-D-2 3-I-4", {"c": "A B I"}),
    ("0-A-1 1-R-4 2-C-3 1-D-2 3-I-4", {"c": "I R"}),
    ("0-C-1 1-R-2 2-A-3", {"c": "A R"}),
    ("0-C-1 1-A-2 2-X-3 3-B-4", {"c": "A"}),
    ("0-A-1 1-O-2 1-U-3 3-I-4", {"u": "I O U"}),
    ("0-A-1 1-O-2 1-V-4 2-D-3 4-I-5 1-B-6", {"v": "D O"}),
    ("0-A-1 1-L-2 2-B-3", {"l": "A"}),
]
VERDICTS = [
    ("0-C-1 1-T-2 2-N-3", None),
    ("0-C-1 1-T-2 2-Mxa-3", None),
    ("0-C-1 1-T-2 2-Mxb-3", ("contains-one", "T needs N", "T")),
    ("0-C-1 1-Tz-2 2-M-3", ("contains-one", "T needs N", "Tz")),
    ("0-C-1 1-T-2 2-C-3 3-N-4", ("contains-one", "T needs N", "T")),
    ("0-C-1 1-N-2 2-K-3 3-T-4", ("contains-one", "T needs N", "T")),
    ("0-T-1 1-A-2", ("contains-one", "T needs N", "T")),
    ("0-T-1 1-C-2 2-N-3", None),
    ("0-C-1 1-Q-2", ("contains-one", "plain Q needs N", "Q")),
    ("0-C-1 1-Qs-2", None),
    ("0-C-1 1-H-2 2-A-3 3-F-4", ("contains-none", "F bars G", "F H")),
    ("0-C-1 1-F-2 2-C-3 3-G-4", None),
    ("0-C-1 1-F-2 2-X-3 3-G-4", None),
    ("0-F-1 1-G-2", None),
    ("0-Y-1 1-A-2 0-B-2", None),
    ("0-Y-1 1-A-2", ("cycle", "Y needs a cycle", "Y")),
    ("0-Y-1 1-A-2 0-X-2", ("cycle", "Y needs a cycle", "Y")),
    ("0-A-1 1-E-2 2-B-3", None),
    ("0-A-1 1-E-2 2-B-3 0-R-3", ("bounded", "e is unbounded", "E R")),
]


def grammar(case):
    """A dictionary, and the sentence of it whose only linkage this is."""
    links = [(int(left), label, int(right)) for left, label, right in (link.split("-") for link in case.split())]
    size = max(right for _, _, right in links) + 1
    entries = []
    for word in range(size):
        lefts = [f"{label}-" for _, label, right in sorted(links, reverse=True) if right == word]
        rights = [f"{label}+" for left, label, _ in sorted(links, key=lambda link: link[2]) if left == word]
        entries.append(f"w{word}: {' & '.join(lefts + rights)};")
    return "\n".join(entries), " ".join(f"w{word}" for word in range(size))


def parse(case, knowledge=KNOWLEDGE):
    text, sentence = grammar(case)
    return Parser(dictionary_from_text(text, knowledge)).parse(
        sentence, ParseOptions(max_nulls=0, keep_violations=True)
    )


def labels(linkage, indices):
    return [linkage.links[index].label for index in indices]


@pytest.mark.parametrize(("case", "expected"), DOMAINS)
def test_domains(case, expected):
    result = parse(case)
    domains = result.domains(result.best)
    assert {each.type: " ".join(sorted(labels(result.best, each.links))) for each in domains} == expected
    assert labels(result.best, [each.root for each in domains]) == [kind.upper() for kind in expected]


@pytest.mark.parametrize(("case", "expected"), VERDICTS)
def test_a_violation_names_its_rule_and_links(case, expected):
    best = parse(case).best
    fault = best.violation
    assert (fault and (fault.kind, fault.message, " ".join(labels(best, fault.links)))) == expected


def test_the_older_forms_of_sets_and_cycle_rules():
    knowledge = '@some: N O\nCONTAINS_ONE_RULES: T, some, "no"\nMUST_FORM_A_CYCLE: Y'
    faults = [parse(case, knowledge).best.violation for case in ("0-T-1 1-O-2", "0-T-1", "0-Y-1")]
    assert [fault and fault.kind for fault in faults] == [None, "contains-one", "cycle"]


def test_more_rules_than_bits_in_a_word():
    rules = " ".join(f'T{number:03}, N, "rule {number}",' for number in range(200))
    for number in (0, 63, 64, 199):
        assert parse(f"0-T{number:03}-1", f"CONTAINS_ONE_RULES: {rules}").best.violation.message == f"rule {number}"


def test_null_links_are_added_until_a_linkage_is_valid():
    parser = Parser(dictionary_from_text("a: C+; b: C- & F+; c: F- & {G+}; d: G-;", KNOWLEDGE))
    assert (parser.parse("a b c d").best.nulls, parser.parse("a b c d").best.violation) == ((3,), None)
    strict = parser.parse("a b c d", ParseOptions(max_nulls=0))
    assert (list(strict.linkages()), list(strict.bad_linkages())) == ([], [strict.best])


def test_a_valid_linkage_is_found_behind_a_million_cheaper_violations():
    text = "a: C+; b: C- & (F+ or [[A+]]); c: (F- or A-) & G+; d: G- & @D+; e: Da- or Db-;"
    parser = Parser(dictionary_from_text(text, KNOWLEDGE))
    result = parser.parse("a b c d" + " e" * 20, ParseOptions(limit=10))
    assert (result.null_count, result.best.cost, result.best.violation) == (0, 2, None)
    assert result.count == 2**21


def test_a_rare_valid_linkage_is_found_when_each_word_has_a_cheap_mistake():
    text = "a: C+; b: C- & G+; c: G- & (F+ or [A+]); d: (F- or A-) & {F+ or [A+]};"
    result = Parser(dictionary_from_text(text, KNOWLEDGE)).parse("a b c" + " d" * 25, ParseOptions(limit=10))
    assert (result.count, result.null_count, result.best.cost, result.best.violation) == (2**25, 0, 25, None)
