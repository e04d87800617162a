import re

import pyromark
import pytest
from wcwidth import wcswidth

MARKDOWN = {"textDocument": {"hover": {"contentFormat": ["markdown", "plaintext"]}}}


@pytest.fixture
def client(connect, tiny):
    return connect(MARKDOWN, {"dictionary": str(tiny)})


def test_the_hover_explains_the_word_and_draws_the_sentence(client):
    client.open("fans *cool* the rack\n\n```\nfans cool\n```")
    hover = client.hover(0, 7)
    assert hover["range"] == {"start": {"line": 0, "character": 6}, "end": {"line": 0, "character": 10}}
    assert hover["contents"]["value"].split("\n") == [
        "`cool`: verb",
        "",
        "- `fans` is the subject of `cool` (`Sp`)",
        "- `rack` is the object of `cool` (`O`)",
        "",
        "```text",
        "      +----O----+",
        " +-Sp-+    +-Ds-+",
        " |    |    |    |",
        "fans cool the  rack",
        "     ^^^^",
        "```",
        "",
        "The only reading, at a cost of 0.00.",
    ]
    assert [client.hover(*place) for place in [(0, 4), (0, 5), (1, 0), (3, 1), (99, 0)]] == [None] * 5


def test_a_long_sentence_folds_within_70_columns(client):
    client.open("fans cool the 風扇" + " in the 風扇" * 14)
    drawing = client.hover(0, 0)["contents"]["value"].split("```")[1]
    assert 60 < max(map(wcswidth, drawing.split("\n"))) <= 70
    assert drawing.count("風扇") == 15


def test_an_unlinked_word_says_so(client):
    client.open("fans cool in")
    text = client.hover(0, 11)["contents"]["value"]
    assert "could not be linked" in text
    assert "fans cool [in]" in text


def test_text_cannot_become_markup(connect):
    client = connect(MARKDOWN)
    client.open("The ```` ``` ![a](b) <img> ```` command works.")
    html = pyromark.html(client.hover(0, 12)["contents"]["value"])
    assert set(re.findall(r"<(\w+)", html)) == {"p", "code", "ul", "li", "pre"}
    assert html.startswith("<p><code>``` ![a](b) &lt;img&gt;</code>")


def test_a_client_without_markdown_gets_plain_text(connect, tiny):
    client = connect(settings={"dictionary": str(tiny)})
    client.open("fans cool")
    contents = client.hover(0, 0)["contents"]
    assert contents["kind"] == "plaintext"
    assert '"fans" is the subject of "cool"' in contents["value"]
    assert "`" not in contents["value"]
