"""The class symbols and operations are from Simmons and Yu's worked examples. The sentences are our own."""

import pytest

from lg_lsp.cdg.acquisition import compress
from lg_lsp.cdg.cases import cases_of
from lg_lsp.cdg.drawing import draw_cases, draw_phrases
from lg_lsp.cdg.parser import parse, search
from lg_lsp.cdg.phrases import phrases_of
from lg_lsp.cdg.rules import Grammar

both_searches = pytest.mark.parametrize("method", [parse, search])


def parsed(example, kind, method):
    grammar = Grammar(compress(example.rules(kind)).rules if method is parse else example.rules(kind))
    return [step.operation for step in method(example.classes, grammar, kind)]


@both_searches
def test_the_phrase_parse_of_section_2(lesson, method):
    example = lesson(
        "the new driver from Berlin reads tapes",
        "art adj n p n v n",
        phrase="s, s, s, r np, r np, s, s, r pp, r np, s, s, r vp, r snt",
    )
    assert list(map(str, example.rules("phrase"))) == [
        "_ _ _ _ _ * art adj n p n -> s",
        "_ _ _ _ art * adj n p n v -> s",
        "_ _ _ art adj * n p n v n -> s",
        "_ _ art adj n * p n v n _ -> r np",
        "_ _ _ art np * p n v n _ -> r np",
        "_ _ _ _ np * p n v n _ -> s",
        "_ _ _ np p * n v n _ _ -> s",
        "_ _ np p n * v n _ _ _ -> r pp",
        "_ _ _ np pp * v n _ _ _ -> r np",
        "_ _ _ _ np * v n _ _ _ -> s",
        "_ _ _ np v * n _ _ _ _ -> s",
        "_ _ np v n * _ _ _ _ _ -> r vp",
        "_ _ _ np vp * _ _ _ _ _ -> r snt",
    ]
    phrases = phrases_of(example.classes, parsed(example, "phrase", method), {})
    assert (
        draw_phrases(example.words, phrases, one_line=True)
        == "(SNT (NP (NP the (NP new driver)) (PP from Berlin)) (VP reads tapes))"
    )


@both_searches
@pytest.mark.parametrize(
    ("words", "classes", "operations", "structure"),
    [
        # The paper prints the last two transformations with their numbers swapped, against its own table 3.
        (
            "the new driver from Berlin reads tapes",
            "art adj n from n vao n",
            "s, s, s, 1 mod 2, 1 det 2, s, s, 3 2 1, s, 1 agt 2, s, 2 obj 1",
            "(reads Agt (driver Mod new Det the From Berlin) Obj tapes)",
        ),
        (
            "logs were rotated by cron",
            "n vbe ppart by n",
            "s, s, s, 1 vbe 2 vpasv, 1 obj 2, s, s, 1 prep 2, 2 agt 1",
            "(rotated Vbe were Obj logs Agt (cron Prep by))",
        ),
        (
            "because we bought disks and tapes , Ann was not worried",
            "because n vao n and n comma n vbe not adj",
            "s, s, s, 1 agt 2, s, s, s, 3 2 1, 2 obj 1 snt, 2 ante 1, s, s, s, s, 2 vmod 1, 1 obj1 2, s, 2 state 1,"
            "3 conse 1",
            "(because Ante (bought Agt we Obj (disks And tapes)) Punct , Conse (was Vmod not Obj1 Ann State worried))",
        ),
        (
            "another release planned soon",
            "adj n ppart adv",
            "s, s, 1 mod 2, s, s, 2 vmod 1, 2 obj* 1",
            "(release Mod another Obj* (planned Vmod soon))",
        ),
    ],
)
def test_the_case_parses_of_section_7(lesson, method, words, classes, operations, structure):
    example = lesson(words, classes, case=operations)
    assert (
        draw_cases(example.words, cases_of(example.words, parsed(example, "case", method)), one_line=True) == structure
    )


@both_searches
def test_the_session_of_appendix_a(lesson, method):
    example = lesson(
        "the release of Atlas and its two plugins has been postponed at-least three weeks until June first because-of"
        " a broken optional test on a build server , maintainers wrote",
        "art n of n and ppron adj n vhav vbe vao at-least adj n until n n because-of art ppart adj n on art n n comma"
        " n vao",
        case="s, s, 1 det 2, s, s, s, s, s, s, 1 mod 2, 1 possby 2, 3 2 1, 3 2 1, s, s, 1 aux 2, s, 1 vbe 2 vaopasv,"
        "1 obj 2, s, s, s, 1 mod 2, 3 2 1, s, s, s, 1 nmod 2, 3 2 1, s, 1 conse 2, s, s, s, s, 1 mod 2, 1 mod 2,"
        "1 det 2, s, s, s, s, 1 nmod 2, 1 det 2, 3 2 1, 2 ante 1, s, s, s, 1 agt 2, 1 obj 3",
    )
    rules = list(map(str, example.rules("case")))
    assert rules[11] == "n of n and n * vhav vbe vao at-least adj -> 3 2 1"
    assert rules[18] == "_ _ _ n vaopasv * at-least adj n until n -> 1 obj 2"
    assert rules[-1] == "_ _ because-of comma vao * _ _ _ _ _ -> 1 obj 3"
    assert draw_cases(example.words, cases_of(example.words, parsed(example, "case", method)), one_line=True) == (
        "(wrote Agt maintainers Punct , Obj (because-of Conse (postponed Vbe (been Aux has)"
        " Obj (release Det the Of (Atlas And (plugins Mod two Possby its))) At-least (weeks Mod three)"
        " Until (first Nmod June)) Ante (test Mod optional Mod broken Det a On (server Nmod build Det a))))"
    )
