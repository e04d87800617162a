from collections import Counter
from functools import cache
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lg_lsp.engine import ParseOptions, Parser, dictionary_from_text
from lg_lsp.engine.constructions import Functor, Production, from_categorial, from_greibach

SENTENCES = [words for length in range(1, 6) for words in product("ab", repeat=length)]


def linkages(dictionary_text):
    parser = Parser(dictionary_from_text(dictionary_text))
    return lambda words: parser.parse(" ".join(words), ParseOptions(max_nulls=0)).count


def derivations(productions, start, words):
    """Counts the leftmost derivations, by expanding a stack of variables."""

    @cache
    def count(stack, position):
        if not stack or position == len(words):
            return int(not stack and position == len(words))
        return sum(
            count(rest + stack[1:], position + 1)
            for variable, word, rest in productions
            if variable == stack[0] and word == words[position]
        )

    return count((start,), 0)


def reductions(lexicon, start, words):
    """Counts the ways in which forward and backward application give the start category."""

    @cache
    def categories(first, last):
        found = Counter(lexicon[words[first]] if last - first == 1 else ())
        for middle in range(first + 1, last):
            for (left, m), (right, n) in product(categories(first, middle).items(), categories(middle, last).items()):
                for functor, side, argument in ((left, "right", right), (right, "left", left)):
                    if isinstance(functor, Functor) and functor[1:] == (side, argument):
                        found[functor.result] += m * n
        return found

    return categories(0, len(words))[start]


variables = st.sampled_from(["S", "S", "T", "noun phrase"])
rules = st.builds(Production, variables, st.sampled_from("ab"), st.lists(variables, max_size=3).map(tuple))


@settings(max_examples=80)
@given(st.lists(rules, min_size=3, max_size=8))
def test_linkages_match_the_derivations_of_a_greibach_grammar(productions):
    productions = [*dict.fromkeys([*productions, Production("S", "a"), Production("T", "b")])]
    count = linkages(from_greibach(productions, "S"))
    assert [count(words) for words in SENTENCES] == [derivations(productions, "S", words) for words in SENTENCES]


category = st.recursive(
    st.sampled_from(["S", "N"]),
    lambda inner: st.builds(Functor, inner, st.sampled_from(["left", "right"]), inner),
    max_leaves=4,
)


@settings(max_examples=80)
@given(st.lists(category, min_size=2, max_size=5), st.lists(category, min_size=2, max_size=5))
def test_linkages_match_the_reductions_of_a_categorial_grammar(first, second):
    lexicon = {"a": [*dict.fromkeys(["S", *first])], "b": [*dict.fromkeys(["N", *second])]}
    count = linkages(from_categorial(lexicon, "S"))
    assert [count(words) for words in SENTENCES] == [reductions(lexicon, "S", words) for words in SENTENCES]


def test_links_reach_any_distance():
    rules = [Production("S", "a", ("S", "B")), Production("S", "a", ("B",)), Production("B", "b")]
    count = linkages(from_greibach(rules, "S"))
    assert (count("a" * 20 + "b" * 20), count("a" * 20 + "b" * 19)) == (1, 0)


def test_an_argument_can_be_a_functor():
    predicate = Functor("S", "left", "N")
    lexicon = {"fans": ["N"], "spin": [predicate], "slowly": [Functor(predicate, "left", predicate)]}
    count = linkages(from_categorial(lexicon, "S"))
    assert (count(["fans", "spin", "slowly"]), count(["fans", "slowly", "spin"])) == (1, 0)


def test_a_word_cannot_smuggle_in_dictionary_syntax():
    with pytest.raises(ValueError, match="letters and digits"):
        from_greibach([Production("S", "a: B+; c")], "S")
