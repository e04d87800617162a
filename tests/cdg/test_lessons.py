from pathlib import Path

import pytest

from lg_lsp.cdg.lessons import LessonError, load_course, read_course

# Files of version 1 must open in every later release.
VERSION_1 = """\
# Ours.
lg-lsp taught rules, version 1

# A command.
words   Run `make␣all`
classes vinf name
phrase  _ _ _ _ _ * vinf name _ _ _ -> s
phrase  _ _ _ _ vinf * name _ _ _ _ -> s
phrase  _ _ _ vinf name * _ _ _ _ _ -> r vp
case    _ _ _ _ _ * vinf name _ _ _ -> s

words   It stops .
classes pron

# The end.
"""


def test_version_1_is_read_whole_and_written_back():
    course = read_course(VERSION_1, Path("a"))
    first, second = course.lessons
    assert first.is_taught("phrase") and not first.is_taught("case") and second.classes == ["pron"]
    assert course.text() == VERSION_1


@pytest.mark.parametrize(("encoding", "ending"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", " \t\r")])
def test_files_as_editors_save_them(write, encoding, ending):
    assert load_course(write("a", VERSION_1.replace("\n", ending).encode(encoding))).text() == VERSION_1


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version 1", "version 2", "a:2: the file is of version 2"),
        ("version 1", "version one", "a:2: not a file of taught rules"),
        ("version 1", "version 0", "a:2: not a file of taught rules"),
        ("words   Run", "verbs   Run", 'a:5: a line starts with "words"'),
        ("words   Run `make␣all`", "", 'a:6: "classes" needs a line of "words"'),
        ("classes vinf name", "classes vinf name n", "a:6: there are 3 classes for 2 words"),
        ("classes vinf name", "classes vinf", "a:7: a rule needs a class for every word"),
        ("classes vinf name", "classes v name", 'a:7: .* lead to "_ _ _ _ _ . v name _ _ _"'),
        ("classes pron", "classes", 'a:13: nothing follows "classes"'),
        ("classes pron", "classes pron\nclasses v", "a:14: the sentence has classes already"),
        ("-> r vp", "-> s", "a:9: no word is left to shift"),
        ("-> r vp", "-> 1 obj 2", 'a:9: "1 obj 2" is no operation of a phrase grammar'),
        ("-> r vp", "", 'a:9: a rule needs "->"'),
    ],
)
def test_a_fault_names_its_line(old, new, message):
    with pytest.raises(LessonError, match=message):
        read_course(VERSION_1.replace(old, new), Path("a"))
