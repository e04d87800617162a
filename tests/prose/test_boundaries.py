import pytest

from lg_lsp.prose import LineIndex, format_of, read_sentences


@pytest.mark.parametrize(
    "marked",
    [
        "It works.|Does it?|Yes!|Good.",
        "It reads settings.yaml first.|Copies of notes.old.txt are kept.",
        "Version 3.11 takes 2.5 seconds.|Use 3.12.|It is faster.",
        "All tools (incl. the compiler) are free.|It takes approx. ten minutes.",
        "Use an editor, e.g. Vim, or ask Dr. Lee.",
        "It has disks, cables, etc. in stock.|It has fans, etc.|Order soon.",
        "See Fig. 3 and No. 5 by J. R. Smith et al. for more.",
        "Choose plan B.|Then wait 5 min.|The U.S. Navy waits too.",
        'It prints "Done."|Then it stops.',
        'It asks "Continue?" and waits... for ever.',
        "(It is optional.)|Skip it.",
        "Install it first.|npm does the rest.",
        "Call `stop()`.|`start()` comes next.",
        "The `a. B` form and `ready?` Method stay whole.",
    ],
)
@pytest.mark.parametrize("format", ["markdown", "text"])
def test_sentences_end_at_the_bars(marked, format):
    found = [sentence.source for sentence in read_sentences(marked.replace("|", " "), format)]
    assert found == marked.split("|")


def test_only_lf_crlf_and_cr_end_a_line():
    lines = LineIndex("a\fb\u2028c\r\nd\re\n")
    assert [lines.line(number) for number in range(len(lines))] == ["a\fb\u2028c", "d", "e", ""]
    assert lines.position(9) == (2, 0)


def test_the_editor_outranks_the_suffix():
    assert format_of("README.MD") == format_of("notes.txt", "markdown") == "markdown"
    assert format_of("main.frob", "frob") is None
    assert format_of("guide.ADOC", "plaintext") == "asciidoc"
    assert format_of("a/page.mdx", "markdown") == "mdx"
    assert format_of("os.path.rst.txt") == "rst"
    assert format_of(".git/COMMIT_EDITMSG") == "commit"
