"""What the teacher is shown."""

import shutil
import textwrap
from collections.abc import Sequence

from lg_lsp.cdg.cases import cases_of
from lg_lsp.cdg.drawing import draw_cases, draw_phrases
from lg_lsp.cdg.lessons import Lesson
from lg_lsp.cdg.operations import KINDS, Kind
from lg_lsp.cdg.phrases import phrases_of
from lg_lsp.render.cells import printable, shorten, width
from lg_lsp.render.tables import table

COMMANDS = {
    "back": ("b, !back", "Take back the last answer"),
    "tree": ("t, !tree", "Show what has been built so far"),
    "accept": ("!accept", "Accept the proposals to the end of the classes, or of this parse"),
    "skip": ("!skip", "Leave this sentence for later"),
    "drop": ("!drop", "Remove this sentence from the file"),
    "list": ("!list", "List the file's sentences"),
    "open": ("!open N", "Turn to sentence N, to go on with it or to revise it"),
    "report": ("!report", "Compress the rules, and list their contradictions"),
    "help": ("h, !help", "Show this"),
    "quit": ("q, !quit", "Leave. Every answer is saved as it is given"),
}
_ANSWERS = {
    "classes": [
        ("n name time pron", "A noun, a name, a noun of time, a pronoun"),
        ("v vinf ving ppart", "A verb: finite, bare, in -ing, a past participle"),
        ("vbe be vhav modal", "Forms of be (finite or not) and have, a modal"),
        ("art adj adv p conj", "Among the others. Any new class will do too"),
    ],
    "phrase": [("s", "Shift the next word onto the stack"), ("r np", "Reduce the top two symbols to np")],
    "case": [
        ("s", "Shift the next word onto the stack"),
        ("1 agt 2", "The top symbol is the head, and the one below is its agent"),
        ("2 obj 1 vp", "The top is the object of the one below, renamed vp"),
        ("3 2 1", "The third is the head, and the second names the top's role"),
    ],
}


def columns() -> int:
    return max(40, shutil.get_terminal_size().columns - 1)


def help_text(stage: str) -> str:
    answers = [("Return", "Accept the proposal in square brackets"), *_ANSWERS[stage]] if stage else []
    return textwrap.indent(table([*answers, *COMMANDS.values()]), "  ")


def remark(message: str) -> str:
    text = printable(message[:1].upper() + message[1:]) + "."
    return textwrap.fill(text, columns(), initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)


def sentence(lesson: Lesson) -> str:
    return textwrap.fill(printable(" ".join(lesson.words)), columns(), break_on_hyphens=False)


def classes(lesson: Lesson) -> str:
    pairs = (f"{printable(word)}/{name}" for word, name in zip(lesson.words, lesson.classes, strict=False))
    return textwrap.fill(" ".join(pairs), columns(), break_on_hyphens=False) or "No word has a class yet."


def state(lesson: Lesson, kind: Kind, room: int) -> str:
    """The stack as symbols and the input as words, as in the paper, in at most `room` columns."""
    now = lesson.state(kind)
    symbols = [*(["…"] if now.depth > 5 else []), *now.top[5 - min(5, now.depth) :]]
    left = " ".join([*symbols, "*"])
    return shorten(" ".join([left, *map(printable, lesson.words[now.read :])]), max(room, width(left) + 12))


def tree(lesson: Lesson, kind: Kind) -> str:
    operations = lesson.operations[kind]
    words = lesson.words[: lesson.state(kind).read]
    if kind == "phrase":
        return draw_phrases(words, phrases_of(lesson.classes, operations, {})) or "Nothing has been shifted yet."
    return draw_cases(words, cases_of(words, operations)) or "Nothing has been shifted yet."


def listing(lessons: Sequence[Lesson]) -> str:
    rows = []
    for number, lesson in enumerate(lessons, 1):
        taught = ", ".join(kind for kind in KINDS if lesson.is_taught(kind)) or ("begun" if lesson.classes else "new")
        rows.append((f"{number:3}", taught, shorten(printable(" ".join(lesson.words)), columns() - 20)))
    return table(rows) or "The file has no sentences."
