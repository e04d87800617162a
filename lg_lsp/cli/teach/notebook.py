"""The file of taught rules, which is written after every answer."""

import re
from collections.abc import Sequence
from pathlib import Path

from lg_lsp.cdg.lessons import Course, Lesson, LessonError, load_course
from lg_lsp.cdg.words import split_sentence
from lg_lsp.cli.workbench.reading import UNDECODED
from lg_lsp.engine import InputError
from lg_lsp.engine.tokenizer import Span
from lg_lsp.render.cells import printable
from lg_lsp.textfile import MAX_BYTES, write_atomically


class Notebook:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._on_disk = self._read()
        self._course = Course() if self._on_disk is None else load_course(path)
        self._saved = self._course.text() if self._on_disk else ""
        self.lessons = self._course.lessons

    def add(self, text: str, names: Sequence[Span] = ()) -> Lesson:
        """The sentence's lesson, which is a new one unless the file has the sentence already."""
        if UNDECODED.search(text):
            raise InputError("the sentence is not valid UTF-8")
        for start, end in sorted(names, reverse=True):
            text = f"{text[:start]}`{text[start:end].replace('`', '') or '_'}`{text[end:]}"
        # Spaces part the words in the file, and the parser never looks inside a name.
        words = [printable(re.sub(r"\s", "␣", word.text)) for word in split_sentence(text)]
        if not words:
            raise InputError("the sentence has no words")
        if not (lesson := next((lesson for lesson in self.lessons if lesson.words == words), None)):
            self.lessons.append(lesson := Lesson(words))
        return lesson

    def remove(self, lesson: Lesson) -> None:
        self.lessons.remove(lesson)
        self.save()

    def save(self) -> None:
        """Replaces the file in one step, so that it is whole however the run ends."""
        if (text := self._course.text()) == self._saved:
            return
        if self._read() != self._on_disk:
            raise LessonError(f"{self.path}: another program has changed the file. Run the command again to go on")
        if len(data := text.encode()) > MAX_BYTES:
            raise LessonError(f"{self.path}: the file is full, at {MAX_BYTES // 2**20} MiB. Go on in another")
        try:
            write_atomically(self.path, data)
        except OSError as error:
            raise LessonError(f"{self.path}: cannot save the rules ({error.strerror})") from error
        self._on_disk, self._saved = data, text

    def _read(self) -> bytes | None:
        if not self.path.exists():
            return None
        if not self.path.is_file():
            raise LessonError(f"{self.path}: not a regular file")
        with self.path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
