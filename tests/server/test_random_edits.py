"""After any edits, the diagnostics are those of a fresh check."""

import random

import pytest

import lg_lsp

SENTENCES = [
    "All three cables behind the desk is broken.",
    "The `é🌲` icon is green.",
    "It reads each *paramter* in turn.",
    "The fans cool the rack.",
]
PIECES = ["", "", "s", " the ", "\f", "\u2028", "\x85", "é", "語", "🌲", "`", "*", "\n", "\r", "\r\n"]
SEVERITIES = {"error": 1, "warning": 2, "information": 3, "hint": 4}


def fresh(client):
    return [
        (client.span(each.start, each.end), each.code, SEVERITIES[each.severity], len(each.related))
        for each in lg_lsp.check(client.text)
    ]


def summary(diagnostics):
    return [
        (each["range"], each["code"], each["severity"], len(each.get("relatedInformation", ()))) for each in diagnostics
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_after_any_edits_the_diagnostics_are_those_of_a_fresh_check(connect, encoding):
    client = connect({"general": {"positionEncodings": [encoding]}})
    assert client.encoding == encoding
    compared = 0
    for newline in ("\n", "\r\n", "\r"):
        chance = random.Random(encoding + newline)
        # The code makes it long enough to be read in windows, and costs nothing to check.
        code = f"```{newline}{'x = 1 ' * 40}{newline}```"
        client.open((2 * newline).join(each for _ in range(7) for text in SENTENCES for each in (text, code)))
        client.diagnostics()
        for _ in range(8):
            for _ in range(chance.choice([1, 1, 3])):
                client.change(*(random_change(client, chance, newline) for _ in range(chance.choice([1, 1, 4]))))
            client.save()  # No sentence is being typed any more.
            expected = fresh(client)
            assert summary(client.diagnostics()) == expected
            compared += len(expected)
    assert compared > 100


def random_change(client, chance, newline):
    text = client.text
    places = [at for at in range(len(text) + 1) if text[at - 1 : at + 1] != "\r\n" and "=" not in text[at - 4 : at + 4]]
    first = chance.randrange(len(places))
    start, end = places[first], places[min(first + chance.randrange(4), len(places) - 1)]
    paragraph = 2 * newline + chance.choice(SENTENCES) + 2 * newline
    return client.replaced(start, end, chance.choice([*PIECES, newline, paragraph, paragraph]))


def test_an_edit_that_acts_at_a_distance_is_put_right_after_a_pause(client):
    filler = "The fans cool the rack.\n\n" * 300
    client.open(f"Call ``read(size)`` first.\n\n{filler}It reads each *paramter* in turn.\n", "restructuredtext")
    assert client.warned() == ["paramter"]
    # An emphasised word is a name once it stands in a call anywhere.
    client.type(", paramter", at=client.text.index(")"))
    assert [client.warned(), client.warned()] == [["paramter"], []]
