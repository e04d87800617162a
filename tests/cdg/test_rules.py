from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lg_lsp.cdg.acquisition import compress, settle
from lg_lsp.cdg.lexicon import Lexicon
from lg_lsp.cdg.operations import SHIFT, read_operation, reduction
from lg_lsp.cdg.parser import parse, search
from lg_lsp.cdg.rules import Grammar, Rule
from lg_lsp.cdg.storage import StoredGrammar, write_grammar
from lg_lsp.engine import DictionaryError, InputError
from lg_lsp.engine.context.bundle import write_bundle

windows = st.tuples(*[st.sampled_from("ab")] * 10)
examples = st.lists(st.builds(Rule, windows, st.sampled_from([SHIFT, reduction("a"), reduction("b")])), max_size=40)


def papers_score(one, other):
    matches = {place: one[place - 1] == other[place - 1] for place in range(1, 11)}
    return sum(matches[i] * i for i in range(1, 4)) + sum(matches[i] * (11 - i) for i in range(6, 11))


def test_every_pattern_of_matches_gets_the_papers_score():
    grammar = Grammar([Rule(("a",) * 10, SHIFT)])
    for window in product("ab", repeat=10):
        hashed_alike = window[3:5] == ("a", "a")
        assert grammar.best(window) == ((papers_score(window, "a" * 10), [SHIFT]) if hashed_alike else (0, []))
    assert grammar.best(("a",) * 10)[0] == 21


@given(examples, windows)
def test_operations_are_ranked_by_their_best_rules(rules, window):
    best = {}
    for rule in rules:
        if rule.window[3:5] == window[3:5]:
            best[rule.operation] = max(best.get(rule.operation, 0), papers_score(rule.window, window))
    ranked = list(Grammar(rules).ranked(window))
    assert dict(ranked) == best
    assert [score for _, score in ranked] == sorted(best.values(), reverse=True)


def test_the_next_best_rules_break_a_tie():
    def rule(window, operation):
        return Rule(tuple(window), operation)

    far = [rule(window, SHIFT) for window in ("bbbaabbbbb", "cccaaccccc")]
    near = [rule("baaaaaaaaa", SHIFT), rule("aaaaaaaaab", reduction("x")), rule("abaaaaaaaa", reduction("x"))]
    assert next(Grammar(far + near).ranked(("a",) * 10)) == (reduction("x"), 20)


@given(examples)
def test_a_compressed_grammar_predicts_every_example_but_for_contradictions(rules):
    kept, passes, contradictions = compress(rules)
    grammar = Grammar(kept)
    assert set(kept) <= set(rules) and sum(passes) == len(kept) and passes[-1] == 0
    for window, operation in rules:
        given_here = {rule.operation for rule in rules if rule.window == window}
        assert set(grammar.best(window)[1]) == given_here
        assert set(contradictions.get(window, [operation])) == given_here


def test_a_later_rule_can_call_for_another_pass():
    rules = [Rule(tuple(window), SHIFT) for window in ("aaaaaaaaaa", "aaaaabbaaa", "aaaaaaaaab")]
    rules.append(Rule(tuple("aaaaabbbaa"), reduction("x")))
    assert compress(rules)[:2] == ([rules[0], rules[3], rules[1]], [2, 1, 0])


def test_the_commoner_side_of_a_contradiction_is_kept():
    shift, reduce = Rule(("a",) * 10, SHIFT), Rule(("a",) * 10, reduction("x"))
    assert settle([shift, reduce, reduce]) == [reduce]


@given(examples, st.lists(st.sampled_from("abc"), max_size=12), st.sampled_from([parse, search]))
def test_any_grammar_parses_any_input_in_linear_steps(rules, classes, method):
    takes = [step.operation.takes for step in method(classes, Grammar(rules), "phrase")]
    assert (takes.count(0), takes.count(2)) == (len(classes), max(0, len(classes) - 1))


def test_the_beam_gets_out_of_a_garden_path(lesson):
    taught = [
        lesson("w w w", "a b c", phrase="s, s, r x, s, r snt"),
        lesson("w w w w", "a b d e", phrase="s, s, s, r y, r z, s, r snt"),
        lesson("w w w", "a b f", phrase="s, s, r x, s, r snt"),
    ]
    grammar = Grammar(rule for each in taught for rule in each.rules("phrase"))
    grammar.add(Rule(("_", "_", "_", "a", "b", "d", "_", "_", "_", "q"), reduction("x")))
    assert None in [step.score for step in parse(["a", "b", "d"], grammar, "phrase")]
    assert [str(step.operation) for step in search(["a", "b", "d"], grammar, "phrase")][2:4] == ["s", "r y"]


@given(rules=examples, window=windows)
def test_a_stored_grammar_answers_as_the_original(tmp_path_factory, rules, window):
    folder = tmp_path_factory.getbasetemp()
    write_grammar(folder, "phrase", rules, {})
    stored, original = StoredGrammar(folder, "phrase"), Grammar(rules)
    assert list(stored.ranked(window)) == list(original.ranked(window))
    assert stored.options(window) == original.options(window)


def test_a_damaged_or_newer_grammar_file_is_named(tmp_path):
    write_grammar(tmp_path, "case", [Rule(("a",) * 10, SHIFT)], {})
    (tmp_path / "case.bin").write_bytes((tmp_path / "case.bin").read_bytes()[:-3])
    with pytest.raises(DictionaryError, match=r"case\.bin: the file is damaged"):
        StoredGrammar(tmp_path, "case")
    write_bundle(tmp_path / "case.bin", {"version": 2}, {})
    with pytest.raises(DictionaryError, match="version 2"):
        StoredGrammar(tmp_path, "case")


@pytest.mark.parametrize("text", ["s", "1 agt 2", "3 2 1", "1 2 3 np", "2 obj* 1", "1 obj 3 snt"])
def test_a_transformation_is_written_as_it_was_read(text):
    assert str(read_operation(text.upper(), "case")) == text


@pytest.mark.parametrize(
    "text", ["", "r np", "1 agt 1", "1 1 2", "4 agt 1", "1 agt", "1 a/b 2", "1 agt 2 _", "1 a 2 b c"]
)
def test_a_faulty_transformation_is_refused(text):
    with pytest.raises(InputError):
        read_operation(text, "case")


def test_the_dictionary_chooses_by_the_words_on_both_sides():
    sentences = {"the log grows": "art n v", "a log fills": "art n v", "we log errors": "pron v n", "log it": "v pron"}
    sentences |= {"log files grow": "n n v"}
    lexicon = Lexicon.learn((words.split(), classes.split()) for words, classes in sentences.items())
    assert lexicon.candidates("log") == ["n", "v"]
    assert lexicon.classes(["We", "log", "files"]) == ["pron", "v", "n"]
    assert lexicon.classes(["log", "it"]) == ["v", "pron"]
    assert lexicon.classes(["log", "errors", "grow"]) == ["n", "n", "v"]
    assert lexicon.classes(["the", "the", "log"]) == ["art", "art", "n"]  # With no known path, the commonest.
