import random
import re

import pytest

import lg_lsp

WRONG = "All three cables behind the desk is broken."
RIGHT = WRONG.replace(" is ", " are ")
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def span(text, start, end, encoding="utf-16"):
    def position(offset):
        *earlier, line = re.split("\r\n|\r|\n", text[:offset])
        codec, unit = CODECS[encoding]
        return {"line": len(earlier), "character": len(line.encode(codec)) // unit}

    return {"start": position(start), "end": position(end)}


def test_the_diagnostic_its_fix_and_the_silence_after_it(connect):
    client = connect()
    client.open(WRONG)
    (diagnostic,) = client.warnings()
    assert (diagnostic["range"], diagnostic["code"]) == (span(WRONG, 33, 35), "subject-verb-agreement")
    assert diagnostic["relatedInformation"][0]["location"] == {"uri": client.uri, "range": span(WRONG, 10, 16)}
    assert client.actions(span(WRONG, 0, 3)) == client.actions(diagnostic["range"], only=["source"]) == []

    action = client.actions(span(WRONG, 34, 34))[0]
    assert (action["title"], action["isPreferred"]) == ('Replace "is" with "are"', True)
    assert action["diagnostics"] == [diagnostic]
    (edit,) = action["edit"]["changes"][client.uri]
    client.change({"range": edit["range"], "text": edit["newText"]})
    assert client.warnings() == []


def test_a_fix_names_its_version_when_the_client_can_check_it(connect):
    client = connect({"workspace": {"workspaceEdit": {"documentChanges": True}}})
    client.open(RIGHT)
    client.change({"text": WRONG})
    (change,) = client.actions(span(WRONG, 33, 35))[0]["edit"]["documentChanges"]
    assert change["textDocument"] == {"uri": client.uri, "version": 1}


@pytest.mark.parametrize("encoding", CODECS)
def test_after_any_edits_the_diagnostics_are_those_of_a_fresh_check(connect, encoding):
    client = connect({"general": {"positionEncodings": [encoding]}})
    assert client.capabilities["positionEncoding"] == encoding
    chance = random.Random(encoding)
    pieces = ["", "\n\n", "\r\n", "\r", "\f", "\u2028", "\x85", "é", "語", "🌲", f"\n\n`é🌲` is here. {WRONG}\n\n"]
    text = f"{WRONG}\n\n" * 4
    client.open(text)
    compared = 0
    for _ in range(4):
        for _ in range(8):
            changes = []
            for _ in range(2):
                places = [at for at in range(len(text) + 1) if text[at - 1 : at + 1] != "\r\n"]
                first = chance.randrange(len(places))
                start, end = places[first], places[min(first + chance.randrange(4), len(places) - 1)]
                changes.append({"range": span(text, start, end, encoding), "text": chance.choice(pieces)})
                text = text[:start] + changes[-1]["text"] + text[end:]
            client.change(*changes)
        fresh = [span(text, f.start, f.end, encoding) for f in lg_lsp.check(text) if f.severity == "warning"]
        assert [diagnostic["range"] for diagnostic in client.warnings()] == fresh
        compared += len(fresh)
    assert compared


def test_positions_past_the_end_mean_the_end(connect):
    client = connect()
    client.open("")
    far = {"line": 9, "character": 9}
    client.change({"range": {"start": far, "end": far}, "text": "All three cables\r\n"})
    far = {"line": 0, "character": 99}
    client.change({"range": {"start": far, "end": far}, "text": WRONG.removeprefix("All three cables")})
    assert [diagnostic["range"] for diagnostic in client.warnings()] == [span(WRONG, 33, 35)]


def test_a_long_check_yields_to_a_hover_and_is_dropped_after_an_edit(connect):
    client = connect()
    client.open("".join(f"All {number} cables behind the desk is broken.\n\n" for number in range(2, 20_000)))
    assert client.hover(0, 8) is not None
    client.change({"text": RIGHT})
    assert client.published()["version"] == 1


def test_closing_clears_the_diagnostics(connect):
    client = connect()
    client.open(f"    {WRONG}\n\n\ud800", language="plaintext")
    assert len(client.warnings()) == 1
    client.notify("textDocument/didClose", textDocument={"uri": client.uri})
    assert client.published()["diagnostics"] == []
    assert client.hover(0, 6) is None


@pytest.mark.parametrize(("shut_down", "status"), [(True, 0), (False, 1)])
def test_exit_status(connect, shut_down, status):
    client = connect()
    client.open(WRONG)
    if shut_down:
        assert client.request("shutdown") is None
    client._send(method="exit")
    assert client.process.wait(60) == status
