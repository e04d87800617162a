import json

import pytest

WRONG = "All three cables behind the desk is broken."
OTHER = WRONG.replace("three", "four")


def lines(done):
    return [each["start"]["line"] for each in json.loads(done.stdout) if each["severity"] == "warning"]


def test_only_new_findings_fail(run, write, tmp_path):
    write("docs/a.md", WRONG)
    assert run("check", "--write-baseline").returncode == 0
    stored = {"version": 1, "files": {"docs/a.md": ["subject-verb-agreement 75836494718c7217"]}}
    assert json.loads((tmp_path / "lg-lsp-baseline.json").read_text()) == stored
    write("docs/a.md", "# Moved\n\n> " + WRONG.replace(" the ", "\r\n> *the* "))
    done = run("check", tmp_path / "docs")
    assert (done.returncode, done.stdout) == (0, "Checked 1 file: no warnings. The baseline hides 1 finding.\n")
    write("docs/a.md", f"{OTHER}\n{WRONG}\n{WRONG}")
    assert lines(run("check", "--format=json")) == [1, 3]
    assert lines(run("check", "--format=json", "--no-baseline")) == [1, 2, 3]


def test_writing_keeps_what_was_not_checked_and_drops_what_is_gone(run, write, tmp_path):
    paths = [write(f"{name}.md", WRONG) for name in "abc"]
    run("check", "--write-baseline", "--baseline", "old.json")
    paths[2].unlink()
    run("check", "--write-baseline", "--baseline", "old.json", "--select", "spelling", "a.md")
    assert list(json.loads((tmp_path / "old.json").read_text())["files"]) == ["a.md", "b.md"]


@pytest.mark.parametrize(
    ("content", "cause"), [("<<<<<<<", "not a baseline"), ("[]", "not a baseline"), ('{"version": 2}', "newer lg-lsp")]
)
def test_another_file_is_neither_used_nor_overwritten(run, write, content, cause):
    path = write("lg-lsp-baseline.json", content)
    done = run("check", "--write-baseline")
    assert (done.returncode, path.read_text()) == (2, content)
    assert cause in done.stderr
