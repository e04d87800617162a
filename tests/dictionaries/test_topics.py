"""Runs the sentences beside each grammar topic.

A plain line must parse at an ordinary cost. A line with `*` must not parse, and one with `?` may only if it is dear.
A line that starts with `~` is parsed as a fragment.
"""

from pathlib import Path

import pytest

from lg_lsp.engine import ParseOptions

GRAMMAR = Path(__file__).parents[2] / "dictionaries/en/grammar"
DEAR = 2.5


def lines():
    for batch in sorted(GRAMMAR.glob("*.batch")):
        for number, line in enumerate(batch.read_text("utf-8").splitlines(), 1):
            if line and not line.startswith("%"):
                yield pytest.param(line, id=f"{batch.stem}:{number}")


@pytest.mark.parametrize("line", list(lines()))
def test_sentence(english, line):
    lattice = english.tokenize(line.lstrip("~*?"), fragment=line.startswith("~"))
    parse = english.parse(lattice, ParseOptions(max_nulls=0))
    best = parse.best if parse.best and not parse.best.violation else None
    reading = best and [f"{word.entry} {word.disjunct}" for word in best.words]
    assert not parse.exhausted
    match line.removeprefix("~")[0]:
        case "*":
            assert best is None, reading
        case "?":
            assert best is None or best.cost >= DEAR, reading
        case _:
            assert best is not None
            assert max(word.cost for word in best.words) < DEAR, reading


def test_every_topic_has_sentences_of_both_kinds():
    for topic in GRAMMAR.glob("*.dict"):
        starts = {line[:1] for line in topic.with_suffix(".batch").read_text("utf-8").splitlines()}
        assert "*" in starts, topic.name
        assert any(start.isupper() for start in starts), topic.name
