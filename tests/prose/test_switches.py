import pytest

from lg_lsp.prose import read_prose, read_sentences

COMMENTS = {
    "markdown": "<!-- %s -->",
    "mdx": "{/* %s */}",
    "html": "<p><!-- %s -->",
    "rst": ".. %s",
    "asciidoc": "// %s",
    "latex": "%% %s",
    "typst": "// %s",
    "org": "# %s",
    "text": "# %s",
    "commit": "# %s",
    "python": "# %s",
    "c": "/* %s */",
}


def heard(source, format="markdown", code="spelling"):
    return [each.text for each in read_sentences(source, format) if not each.mutes(code, each.start)]


@pytest.mark.parametrize(("format", "comment"), [*COMMENTS.items(), ("markdown", "%% %s")])
def test_every_format_has_switches(format, comment):
    parts = ["One.", "lg-lsp: off", "Two.", "lg-lsp: on", "lg-lsp: ignore-next spelling -- a reason", "Three. Four."]
    written = (comment % part if "lg-lsp" in part or format in ("python", "c") else part for part in parts)
    source = "\n\n".join(written)
    assert heard(source, format) == ["One.", "Four."]
    assert heard(source, format, "a-an") == ["One.", "Three.", "Four."]


def test_rules_are_switched_one_by_one():
    source = "<!-- lg-lsp: off a-an, spelling -->\n\nOne.\n\n<!-- lg-lsp: off -->\n<!-- lg-lsp: on a-an -->\n\nTwo."
    assert [heard(source, code=code) for code in ("spelling", "a-an", "verb-form")] == [[], ["Two."], ["One."]]


def test_a_switch_within_a_sentence_holds_from_its_place():
    source = "Type <!-- lg-lsp: off -->teh<!-- lg-lsp: on --> here."
    (sentence,) = read_sentences(source, "markdown")
    assert [sentence.mutes("spelling", source.index(word)) for word in ("Type", "teh", "here")] == [False, True, False]


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "Write `<!-- lg-lsp: off -->`.\n\n```\n<!-- lg-lsp: off -->\n% lg-lsp: off\n```"),
        ("rst", "Write::\n\n   .. lg-lsp: off"),
        ("python", 'a = "# lg-lsp: off"'),
        ("commit", "lg-lsp: update the word list"),
    ],
)
def test_an_example_of_a_switch_is_none(format, source):
    assert read_prose(source, format).switches == []
