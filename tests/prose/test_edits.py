import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lg_lsp.prose import read_sentences
from lg_lsp.prose.edits import place


def fixed(source, old, new):
    (sentence,) = read_sentences(source, "markdown")
    start = sentence.text.index(old)
    first, last, fixes = place(sentence, start, start + len(old), [new])
    assert first < last
    return source[:first] + fixes[0] + source[last:] if fixes else None


@pytest.mark.parametrize(
    ("source", "old", "new", "expected"),
    [
        ("They *is* here.", "is", "are", "They *are* here."),
        ("Open `theme` now.", "theme", "the theme", "Open the `theme` now."),
        ("Open [**theme**](u) now.", "theme", "the theme", "Open the [**theme**](u) now."),
        ("Open <b>theme</b> now.", "theme", "the theme", "Open the <b>theme</b> now."),
        ("> Open\n> [it](u) now.", "it", "all it", "> Open\n> all [it](u) now."),
        ("So [then](u) go.", "then", "then,", "So [then](u), go."),
        ("Use a [cables](u).", "a cables", "a cable", "Use a [cable](u)."),
        ("Use a `egg`.", "a egg", "an egg", "Use an `egg`."),
        ("> Use a\n> egg.", "a egg", "an egg", "> Use an\n> egg."),
        ("> Go to the\n> the end.", "the the", "the", "> Go to the end."),
        ("Go to the  \nthe end.", "the the", "the", "Go to   \nthe end."),
        ("See **all the** files.", "the ", "", "See **all** files."),
        ("See **the files** now.", " the", "", "See **files** now."),
        ("See *the* the files.", "the the", "the", "See *the* files."),
        ("It don&rsquo;t work.", "don’t", "doesn’t", "It doesn’t work."),
    ],
)
def test_a_fix_keeps_the_markup(source, old, new, expected):
    assert fixed(source, old, new) == expected


@pytest.mark.parametrize(
    ("source", "old", "new"),
    [
        ("See *the* files.", "the ", ""),
        ("See [the](u) files.", " the", ""),
        ("Two `file` exist.", "file", "files"),
        ("It ca*n be* done.", "can", "could"),
        ("So - it goes.", "So ", ""),
    ],
)
def test_a_fix_that_would_harm_markup_is_dropped(source, old, new):
    assert fixed(source, old, new) is None


def test_a_range_across_markup_narrows_to_the_change():
    source = "The [cables](a/long/path.md) is here."
    (sentence,) = read_sentences(source, "markdown")
    start, end, fixes = place(sentence, 4, 13, ["cables are", "cables were"])
    assert (source[start:end], fixes) == ("is", ("are", "were"))


phrases = st.tuples(
    st.sampled_from(["{}", "{}", "*{}*", "**{}**", "[{}](u)", "<b>{}</b>", "_[{}](u)_"]),
    st.lists(st.sampled_from(["one", "two", "`code`"]), min_size=1, max_size=3).map(" ".join),
    st.sampled_from([" ", " ", "\n> ", "  \n> "]),
).map(lambda parts: parts[0].format(parts[1]) + parts[2])


@settings(max_examples=500)
@given(st.lists(phrases, min_size=1, max_size=4), st.data())
def test_the_fixed_document_reads_as_the_fixed_sentence(parts, data):
    source = f"> Go {''.join(parts)}on."
    (sentence,) = read_sentences(source, "markdown")
    text = sentence.text
    start = data.draw(st.sampled_from([index + 1 for index in range(len(text) - 4) if text[index] == " "]))
    end = text.index(" ", start)
    start, end, new = data.draw(
        st.sampled_from(
            [(start, end, "new"), (start, end, "new " + text[start:end]), (start - 1, end, ""), (start, end + 1, "")]
        )
    )
    first, last, fixes = place(sentence, start, end, [new])
    for fix in fixes:
        after = source[:first] + fix + source[last:]
        assert [again.text for again in read_sentences(after, "markdown")] == [text[:start] + new + text[end:]]
        assert [after.count(mark) for mark in "*_`[<"] == [source.count(mark) for mark in "*_`[<"]
