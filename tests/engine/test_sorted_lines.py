"""The search in a sorted table, against a plain list."""

from hypothesis import example, given
from hypothesis import strategies as st

from lg_lsp.engine.kernel.lines import SortedLines

WORDS = st.text("ab\t é😀", max_size=4)


@given(st.sets(WORDS.filter(bool)), WORDS, st.sampled_from(["\n", "\r\n"]), st.booleans())
@example(set(), "", "\n", False)
def test_it_finds_what_a_list_does(words, key, ending, closed):
    lines = sorted(words)
    table = SortedLines((ending.join(lines) + ending * (closed and bool(lines))).encode())
    assert len(table) == len(lines)
    assert table.index(key) == (lines.index(key) if key in lines else -1)
    assert table.starting(key) == [line.removeprefix(key) for line in lines if line.startswith(key)]


def test_a_lone_surrogate_is_in_no_line():
    assert SortedLines(b"a\nb\n").starting("\ud800") == []
