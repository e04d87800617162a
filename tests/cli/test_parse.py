import json
import os
import select
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from lg_lsp.cli.workbench.commands import split_command
from lg_lsp.cli.workbench.variables import Variables
from lg_lsp.engine import ParseOptions

AMBIGUOUS = "fans cool the rack in the fan"


@pytest.fixture
def parse(run, tiny):
    return lambda *lines, format="text": run("parse", "--dict", tiny, "--format", format, stdin="\n".join(lines) + "\n")


def test_a_sentence_as_an_argument(run, tiny):
    assert run("parse", "--dict", tiny, "fans cool the rack").stdout.split("\n") == [
        "Found 1 linkage",
        "\tLinkage 1, cost vector = (UNUSED=0 DIS= 0.00 LEN=1)",
        "",
        "         +----O-----+",
        "  +--Sp--+     +-Ds-+",
        "  |      |     |    |",
        "fans.n cool.v the rack.n",
        "",
        "",
    ]


def test_json_has_a_line_for_each_sentence_and_nothing_else(parse):
    lines = ["% A comment", "!echo", "!variables", "fans cool.", "", "fans cool in", "!null", "in", "fans " * 2000]
    done = parse(*lines, format="json")
    complete, partial, failed, refused = map(json.loads, done.stdout.splitlines())
    assert complete == {
        "sentence": "fans cool.",
        "linkages": 1,
        "valid": True,
        "nulls": [],
        "cost": 0,
        "words": [
            {"text": "LEFT-WALL", "entry": "LEFT-WALL", "start": 0, "end": 0},
            {"text": "fans", "entry": "fans.n", "start": 0, "end": 4},
            {"text": "cool", "entry": "cool.v", "start": 5, "end": 9},
            {"text": ".", "entry": ".", "start": 9, "end": 10},
        ],
        "links": [
            {"left": 0, "right": 1, "label": "Wd"},
            {"left": 0, "right": 3, "label": "Xp"},
            {"left": 1, "right": 2, "label": "Sp"},
        ],
    }
    assert partial["nulls"] == [3]
    assert (failed["linkages"], failed["valid"], failed["words"]) == (0, False, [])
    assert refused["error"] in done.stderr
    assert done.returncode == 2


def test_svg_is_one_document(parse):
    root = ElementTree.fromstring(parse("!walls", "fans cool", "the 風扇 cools", format="svg").stdout)
    words = [element.text for element in root.iterfind(".//*[@class='word']")]
    assert words == ["LEFT-WALL", "fans.n", "cool.v", "LEFT-WALL", "the", "風扇.n", "cools.v"]


def test_an_empty_line_shows_the_next_linkage(parse):
    headings = [line for line in parse(AMBIGUOUS, "", "", "").stdout.splitlines() if "cost vector" in line]
    assert headings == [
        "\tLinkage 1, cost vector = (UNUSED=0 DIS= 0.00 LEN=2)",
        "\tLinkage 2, cost vector = (UNUSED=0 DIS= 1.00 LEN=4)",
    ]


@pytest.mark.parametrize(
    ("setting", "sentence", "changed"),
    [
        ("!walls", "fans cool", "LEFT-WALL"),
        ("!graphics", "fans cool", "-Sp-"),
        ("!echo", "fans cool", "fans cool\n"),
        ("!links", "fans cool", "(m)  fans.n"),
        ("!disj", "fans cool", "0.000  Wd- Sp+"),
        ("!constituents=3", "fans cool the rack", "(S (NP fans) (VP cool (NP the rack)))"),
        ("!null", "fans cool in", "[in]"),
        ("!cost-max=0.5", AMBIGUOUS, "Found 2 linkages"),
        ("!verbosity=0", "fans cool", "cost vector"),
        ("!verbosity=2", "fans cool", "disjuncts"),
        ("!width=20", AMBIGUOUS, "cool.v the"),
    ],
)
def test_a_variable_changes_the_output(parse, setting, sentence, changed):
    before, after = parse(sentence, "!!cut", setting, sentence).stdout.split('"cut"')
    assert (changed in before) != (changed in after)


def test_the_variables_reach_the_parser():
    variables = Variables()
    for line in ["!islands_ok", "!short 3", "!limit=7", "!timeout=-1", "!panic=off", "!cost-max=1.5", "!null"]:
        variables.set(*split_command(line))
    assert variables.options() == ParseOptions(
        max_nulls=0, islands=True, short_length=3, max_cost=1.5, limit=7, timeout=None, panic=False
    )


def test_bad_linkages_name_their_rule(parse):
    hidden, shown = parse("!null", "there cools fans", "!bad", "there cools fans").stdout.split("bad is on.")
    assert "No complete linkages found." in hidden and "Linkage 1" not in hidden
    assert "Linkage 1 (bad)" in shown and "P.P. violation: filler with an object" in shown


def test_batch(parse):
    header = ["!verbosity=0", "!batch", "!limit=1000", "!short=20", "!constituents=1", "!spell=0"]
    agreed = ["fans cool", "*fans cools", "*there cools fans", ":fans cool in the rack"]
    done = parse(*header, *agreed, "fans cool in", "*fans cool", ":fans cool")
    assert done.stdout.splitlines() == [
        "+++++ error 1: fans cool in",
        "+++++ error 2: *fans cool",
        "+++++ error 3: :fans cool",
        "3 errors.",
    ]
    assert (done.returncode, done.stderr) == (0, "")


def test_look_up_help_and_variables(parse):
    out = parse("!!cool", "!!f*.n", "!!warm", "!help", "!help short", "!short=9", "!var").stdout
    assert "cool.v  4 disjuncts  4.0.dict" in out
    assert "fan.n " in out and "fans.n " in out and "rack.n" not in out
    assert '"warm" is not in the dictionary.' in out
    assert "!file PATH" in out
    assert [line.split()[1] for line in out.splitlines() if line.startswith("short  ")] == ["16", "9"]


def test_a_wrong_command_warns_and_goes_on(parse):
    done = parse("!frob", "!", "!li", "!short=x", "!timeout=nan", "!walls=2", "!spell=4", "!!", "fans cool")
    causes = ["unknown", "unknown", "!limit or !links", "whole number", "a number", "1 or 0", "no effect", "a word"]
    assert all(cause in line for cause, line in zip(causes, done.stderr.splitlines(), strict=True))
    assert (done.returncode, done.stdout.count("Found 1 linkage")) == (0, 1)


def test_files_and_exit(parse, tmp_path):
    (tmp_path / "more").write_bytes("fans cool\r\n!file more\r\n".encode("utf-16"))
    done = parse("!file more", "!file missing", "!exit", "fans cool")
    assert done.stdout.count("Found 1 linkage") == 1
    assert done.stderr.splitlines() == [
        "lg-lsp: error: more: it is being read already",
        "lg-lsp: error: missing: No such file or directory",
    ]


def test_bad_bytes_cost_one_line(run, tiny):
    done = run("parse", "--dict", tiny, stdin=b"\xef\xbb\xbf!echo\ncaf\xe9\nfans cool \x1b[2J\nfans cool\n")
    assert (done.returncode, done.stdout.count("Found 1 linkage\n")) == (2, 1)
    assert "not valid UTF-8" in done.stderr
    assert "\x1b" not in done.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_the_prompt_remembers_earlier_runs(command, tiny, tmp_path):
    def converse(*keys):
        ours, theirs = os.openpty()
        env = {**os.environ, "HOME": str(tmp_path), "XDG_STATE_HOME": str(tmp_path), "TERM": "vt100"}
        streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
        process = subprocess.Popen([*command, "parse", "--dict", tiny], env=env, **streams)
        seen = b""
        try:
            for number, key in enumerate([*keys, b"\x04"], 1):
                while seen.count(b"lg-lsp> ") < number:
                    assert select.select([ours], [], [], 60)[0], seen
                    seen += os.read(ours, 4096)
                os.write(ours, key)
            assert process.wait(60) == 0
        finally:
            process.kill()
            os.close(ours)
            os.close(theirs)
        return seen.decode()

    first = converse(f"{AMBIGUOUS}\r".encode(), b"\r", b"\r")
    assert first.index("Press Return") < first.index("Linkage 2") < first.index("no more linkages")
    assert "Found 2 linkages" in converse(b"\x1b[A\r")
