import json
import signal
import subprocess
import sys

import pytest

CLASSES = ["n", "v", "n"]
PHRASE = ["", "", "s", "r vp", "r snt"]
CASE = ["", "", "1 agt 2", "", "2 obj 1"]


@pytest.fixture
def teach(run):
    """Starts from nothing, so that no test hangs on what the bundled grammars propose."""

    def teach(answers, *arguments):
        return run("teach", "my.rules", *arguments, "--no-bundled", stdin="".join(line + "\n" for line in answers))

    return teach


@pytest.fixture
def rules(tmp_path):
    return tmp_path / "my.rules"


def test_a_taught_sentence_is_proposed_and_parsed_afterwards(teach, run):
    first = teach([*CLASSES, *PHRASE, *CASE], "fans cool racks")
    assert "(SNT fans\n  (VP cool racks))" in first.stdout and "(cool Agt fans Obj racks)" in first.stdout
    assert first.stdout.endswith("my.rules holds 1 sentence.\n") and first.returncode == 0
    second = teach(["racks cool fans", *[""] * 13])
    assert "21 [r vp]" in second.stdout and "(cool Agt racks Obj fans)" in second.stdout
    done = run("parse", "--engine", "cdg", "--grammar", "case", "--rules", "my.rules", "--no-bundled", "fans cool fans")
    assert done.stdout == "(cool Agt fans Obj fans)\n\n"


def test_the_bundled_grammars_propose_everything(run, rules):
    done = run("teach", "my.rules", "She wrote it.", stdin="!accept\n" * 3)
    assert "(wrote Agt She Obj it Punct .)" in done.stdout
    assert "classes pron v pron stop\n" in rules.read_text()


def test_backing_up_crosses_every_stage(teach, rules):
    teach([*CLASSES, *PHRASE, *CASE], "fans cool racks")
    wanted = rules.read_text()
    rules.unlink()
    done = teach(["b", "n", "v", "adj", *PHRASE, *CASE, *["b"] * 11, "n", *PHRASE, *CASE], "fans cool racks")
    assert rules.read_text() == wanted and "start of the sentence" in done.stderr


def test_backing_up_keeps_the_other_grammars_rules(teach, rules):
    teach([*CLASSES, *PHRASE], "fans cool racks", "--grammar", "phrase")
    before = rules.read_text()
    assert "phrase rules rest on these classes" in teach(["b"], "--grammar", "case").stderr
    assert rules.read_text() == before


def test_the_end_of_input_loses_nothing(teach):
    assert "1 unfinished" in teach([*CLASSES, *PHRASE[:4]], "fans cool racks").stdout
    assert "fans/n cool/v racks/n\nfans\n(VP cool racks)\n" in teach(["t"]).stdout


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_a_signal_loses_nothing(command, rules, name, status):
    with subprocess.Popen(
        [*command, "teach", rules, "fans cool racks", "--no-bundled"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write("n\nv\nn\ns\nt\n")
        process.stdin.flush()
        assert any("fans/n" in line for line in process.stdout)
        process.send_signal(getattr(signal, name))
        assert process.wait(60) == status and "Traceback" not in process.stdout.read()
    assert rules.read_text().endswith("classes n v n\nphrase  _ _ _ _ _ * n v n _ _ -> s\n")


def test_a_change_by_another_program_is_not_overwritten(command, rules):
    arguments = [*command, "teach", rules, "fans cool", "--no-bundled"]
    with subprocess.Popen(arguments, stdin=-1, stdout=-1, stderr=-1, text=True) as process:
        process.stdout.readline()
        rules.write_text(theirs := rules.read_text() + "# Theirs.\n")
        assert "another program has changed" in process.communicate("n\n")[1]
    assert process.returncode == 2 and rules.read_text() == theirs


def test_a_wrong_answer_is_explained_and_asked_again(teach, rules):
    done = teach(["n/v", "!nope", "!open 9", *CLASSES, "r np", "np", "s", "s", "s", "s", ""], "fans cool racks")
    for message in ("no symbol", "no command", "!open needs", "needs 2 symbols", "no operation", "No word is left"):
        assert message in done.stderr
    assert "No rule fits" in done.stderr and rules.read_text().count("-> s") == 3


def test_contradictions_are_told_at_once_and_by_check(teach):
    teach([*CLASSES, *PHRASE], "fans cool racks", "--grammar", "phrase")
    sound = teach([], "--check")
    assert sound.returncode == 0 and "reproduce 1 of 1" in sound.stdout
    done = teach([*CLASSES, "", "", "r np"], "racks hold fans")
    assert 'contradicts sentence 1, which has "s" here' in done.stdout
    checked = teach([], "--check")
    assert checked.returncode == 1 and "_ _ _ n v * n _ _ _ _ -> r np   (sentence 2)" in checked.stdout


def test_a_documents_sentences_can_be_skipped_dropped_and_opened(teach, write, rules):
    write("a.md", "# Setup\n\nRun `make all`. It is *slow*.\n")
    done = teach(["!drop", "!skip", "pron", "!open 1", "v", "!list"], "--from", "a.md")
    assert rules.read_text().split("\n\n")[1:] == [
        "words   Run `make␣all` .\nclasses v",
        "words   It is slow .\nclasses pron\n",
    ]
    assert "  2  begun  It is slow ." in done.stdout


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("lg-lsp taught rules, version 2\n", "version 2"),
        ("My notes.\n", "not a file of taught rules"),
        (b"\0\0\0\0\1", "null"),
    ],
)
def test_a_file_that_cannot_be_read_is_left_alone(teach, run, write, content, message):
    before = (path := write("my.rules", content)).read_bytes()
    for done in (teach(["n"], "fans"), run("parse", "--engine", "cdg", "--rules", "my.rules", "fans")):
        assert done.returncode == 2 and "my.rules" in done.stderr and message in done.stderr
    assert path.read_bytes() == before


def test_a_file_that_cannot_be_written_is_found_out_first(run):
    done = run("teach", "missing/my.rules", "fans")
    assert (done.returncode, done.stdout) == (2, "") and "cannot save the rules" in done.stderr


def test_sentences_may_follow_options_but_the_file_comes_first(run, teach, rules):
    teach([], "--grammar", "case", "fans cool")
    assert "words   fans cool" in rules.read_text()
    assert "looks like a sentence" in run("teach", "Fans cool racks.").stderr
    assert list(rules.parent.iterdir()) == [rules]


def test_parse_prints_json_for_each_line(run):
    lines = b"% A comment\nShe wrote it.\n\n\xff\n" + b"word " * 1001
    done = run("parse", "--engine", "cdg", "--format", "json", stdin=lines)
    good, undecoded, long = map(json.loads, done.stdout.splitlines())
    assert good["tree"] == "(S (NP She) (VP wrote (NP it)) .)"
    assert good["words"][1] == {"text": "wrote", "class": "v", "start": 4, "end": 9}
    assert good["phrases"][2] == {"label": "VP", "first": 1, "last": 2}
    assert good["steps"][0] == {"operation": "s", "score": good["steps"][0]["score"]} and len(good["steps"]) == 7
    assert "UTF-8" in undecoded["error"] and "too long" in long["error"] and done.returncode == 2


def test_parse_prints_roles_as_json(run):
    arguments = ("--grammar", "case", "--search", "deterministic", "--format", "json")
    record = json.loads(run("parse", "--engine", "cdg", *arguments, "She went to Paris.").stdout)
    assert record["root"] == 1 and {"head": 1, "label": "to", "filler": 3, "marker": 2} in record["roles"]


def test_parse_refuses_what_it_cannot_do(run, tiny):
    for arguments, message in [
        (["--grammar", "case"], "need --engine cdg"),
        (["--engine", "cdg", "--format", "svg"], "text or json"),
        (["--engine", "cdg", "--dict", tiny], "no context-dependent grammar"),
        (["--engine", "cdg", "--no-bundled"], "needs taught rules"),
        (["--engine", "cdg", "--rules", "none"], "none: No such file"),
    ]:
        done = run("parse", *arguments, "fans")
        assert done.returncode == 2 and message in done.stderr


def test_check_imports_none_of_it(run):
    imports = run("check", "-", stdin="It works.", env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "lg_lsp.checker" in imports and "cdg" not in imports


def test_the_configuration_adds_taught_rules_which_check_does_not_read(run, teach, write):
    write("lg-lsp.toml", 'taught-rules = ["my.rules"]')
    missing = run("parse", "--engine", "cdg", "fans")
    assert missing.returncode == 2 and "my.rules, which is not a file" in missing.stderr
    teach([*CLASSES, "", "", "1 cooler 2", "", "2 cooled 1"], "fans cool racks", "--grammar", "case")
    done = run("parse", "--engine", "cdg", "--grammar", "case", "fans cool racks")
    assert done.stdout == "(cool Cooler fans Cooled racks)\n\n"
    write("my.rules", "broken")
    assert run("check", "-", stdin="It works.").returncode == 0
