"""The dialogue: a class for each word, and then an operation for each state of the parse."""

import sys
from collections.abc import Sequence
from functools import cached_property

from lg_lsp.cdg.analyser import Analyser, Bundled
from lg_lsp.cdg.classes import CLASSES
from lg_lsp.cdg.lessons import Lesson
from lg_lsp.cdg.operations import KINDS, SHIFT, Kind, read_operation, read_symbol
from lg_lsp.cdg.parser import Machine
from lg_lsp.cdg.words import as_read
from lg_lsp.cli.console import counted
from lg_lsp.cli.teach import display
from lg_lsp.cli.teach.notebook import Notebook
from lg_lsp.cli.teach.report import report
from lg_lsp.cli.workbench.reading import ask
from lg_lsp.engine import InputError
from lg_lsp.render.cells import pad, printable

_SHORT = {"b": "!back", "t": "!tree", "h": "!help", "?": "!help", "q": "!quit"}
_ANSWER_COLUMNS = 35  # For the proposal, its score and what is typed.


class Sitting:
    """The teaching of one sentence. Proposals come from the other sentences and from the bundled grammars."""

    def __init__(self, lesson: Lesson, lessons: list[Lesson], bundled: Bundled | None, kinds: Sequence[Kind]) -> None:
        self.lesson, self._lessons, self._kinds = lesson, lessons, kinds
        self._analyser = Analyser(bundled, [other for other in lessons if other is not lesson])
        self._known = {*(CLASSES if bundled else ()), *(name for other in lessons for name in other.classes)}

    @cached_property
    def _classes(self) -> list[str]:
        return self._analyser.classes(list(map(as_read, self.lesson.words)))

    @property
    def kind(self) -> Kind | None:
        """The grammar whose turn it is, once the words have classes."""
        return next((kind for kind in self._kinds if self.lesson.has_classes and not self.lesson.is_taught(kind)), None)

    @property
    def stage(self) -> str:
        """Empty when all is taught."""
        return (self.kind or "") if self.lesson.has_classes else "classes"

    def proposal(self) -> tuple[str, int | None]:
        """It is empty if no rule has anything to offer. With it comes the rule's score."""
        if not (kind := self.kind):
            return self._classes[len(self.lesson.classes)], None
        machine, state = Machine(self.lesson.classes), self.lesson.state(kind)
        if step := machine.predict(state, self._analyser.grammar(kind)):
            return str(step.operation), step.score
        return str(SHIFT) if state.depth < 2 else "", None

    def prompt(self) -> str:
        if not self.stage:
            return "Return goes on, and b backs up: "
        proposal, score = self.proposal()
        if not self.kind:
            return f"  {pad(printable(self.lesson.words[len(self.lesson.classes)]), 16)} [{proposal}] "
        room = min(60, display.columns() - _ANSWER_COLUMNS)
        state = pad(display.state(self.lesson, self.kind, room), room)
        return f"  {state} {'' if score is None else score:>2} [{proposal}] "

    def answer(self, text: str) -> list[str]:
        """Takes a class or an operation, or the proposal for an empty text. Returns what there is to say."""
        if not (text := text or self.proposal()[0]):
            raise InputError("no rule fits here, so type an operation, or h for help")
        lesson, kind, remarks = self.lesson, self.kind, []
        if not kind:
            lesson.classes.append(name := read_symbol(text.lower()))
            if self._known and name not in self._known and name not in lesson.classes[:-1]:
                remarks.append(f'  "{name}" is a new class.')
            return remarks
        operation = read_operation(text, kind)
        Machine(lesson.classes).checked(lesson.state(kind), operation)
        lesson.operations[kind].append(operation)
        window = lesson.rules(kind)[-1].window
        for number, other in enumerate(self._lessons, 1):
            rivals = {rule.operation for rule in other.rules(kind) if rule.window == window} - {operation}
            remarks += [f'  This contradicts sentence {number}, which has "{rival}" here.' for rival in sorted(rivals)]
        return [*remarks, display.tree(lesson, kind)] if lesson.is_taught(kind) else remarks

    def back(self) -> None:
        lesson = self.lesson
        reached = self._kinds[: self._kinds.index(self.kind) + 1] if self.kind else self._kinds
        if begun := [kind for kind in reached if lesson.operations[kind]]:
            lesson.operations[begun[-1]].pop()
        elif others := [kind for kind in KINDS if lesson.operations[kind]]:
            raise InputError(
                f"the {others[0]} rules rest on these classes: undo them first, with --grammar {others[0]}"
            )
        elif lesson.classes:
            lesson.classes.pop()
        else:
            raise InputError("this is the start of the sentence")

    def tree(self) -> str:
        trees = [display.tree(self.lesson, kind) for kind in self._kinds if self.stage in (kind, "")]
        return "\n".join([display.classes(self.lesson), *trees])


class Teacher:
    """Takes the sentences in turn, and carries out commands."""

    def __init__(self, notebook: Notebook, bundled: Bundled | None, kinds: Sequence[Kind]) -> None:
        self._notebook, self._bundled, self._kinds = notebook, bundled, kinds
        self._waiting: list[Lesson] = []
        self._sitting: Sitting | None = None
        self._announced = ""

    def run(self, named: Sequence[Lesson]) -> None:
        """Teaches the named lessons, or else the unfinished ones, and then asks for more."""
        print("Return accepts the proposal in [brackets]. b backs up, h helps and q quits.")
        self._waiting = list(dict.fromkeys(named)) or self._unfinished()
        self._turn_to_next()
        while True:
            try:
                self._take(ask(self._prompt()).strip())
            except EOFError:
                return
            except InputError as error:
                sys.stdout.flush()
                print(display.remark(str(error)), file=sys.stderr)

    def farewell(self) -> str:
        total, left = len(self._notebook.lessons), len(self._unfinished())
        saved = f"{printable(str(self._notebook.path))} holds {counted(total, 'sentence')}"
        return f"{saved}, {left} unfinished. Run teach on it again to go on." if left else f"{saved}."

    def _unfinished(self) -> list[Lesson]:
        return [lesson for lesson in self._notebook.lessons if not all(map(lesson.is_taught, self._kinds))]

    def _turn_to_next(self) -> None:
        self._sitting, self._announced = None, ""
        if self._waiting:
            lessons, lesson = self._notebook.lessons, self._waiting.pop(0)
            self._sitting = Sitting(lesson, lessons, self._bundled, self._kinds)
            print(f"\nSentence {lessons.index(lesson) + 1} of {len(lessons)}\n{display.sentence(lesson)}")

    def _prompt(self) -> str:
        if not self._sitting:
            return "\nA new sentence, or q: "
        if (stage := self._sitting.stage) not in ("", self._announced):
            print("\nWord classes" if stage == "classes" else f"\n{stage.title()} grammar: stack * input, score of 21")
        self._announced = stage
        return self._sitting.prompt()

    def _take(self, line: str) -> None:
        line = _SHORT.get(line.lower(), line)
        if line.startswith("!"):
            start, _, value = line[1:].lower().partition(" ")
            names = [name for name in display.COMMANDS if name.startswith(start)]
            if len(names) != 1:
                raise InputError(f'there is no command "{line}": h lists them')
            self._command(names[0], value.strip())
        elif self._sitting and self._sitting.stage:
            self._answer(self._sitting, line)
        elif self._sitting and line:
            raise InputError("the sentence is finished: press Return to go on, or b to back up")
        elif line:
            self._waiting.insert(0, self._notebook.add(line))
            self._notebook.save()
            self._turn_to_next()
        else:
            self._turn_to_next()

    def _answer(self, sitting: Sitting, line: str) -> None:
        remarks = sitting.answer(line)
        self._notebook.save()
        for remark in remarks:
            print(remark)

    def _command(self, name: str, value: str) -> None:
        lessons, sitting = self._notebook.lessons, self._sitting
        if name == "quit":
            raise EOFError
        if name == "help":
            print(display.help_text(sitting.stage if sitting else ""))
        elif name == "list":
            print(display.listing(lessons))
        elif name == "report":
            print(report(lessons, self._kinds)[0])
        elif name == "open":
            if value not in map(str, range(1, len(lessons) + 1)):
                raise InputError("!open needs the number of a sentence, which !list shows")
            first = [lessons[int(value) - 1], *([sitting.lesson] if sitting and sitting.stage else [])]
            self._waiting = list(dict.fromkeys(first + self._waiting))
            self._turn_to_next()
        elif not sitting:
            raise InputError("no sentence is open: type one, or use !list and !open")
        else:
            self._change(sitting, name)

    def _change(self, sitting: Sitting, name: str) -> None:
        if name == "tree":
            print(sitting.tree())
        elif name == "back":
            sitting.back()
            self._notebook.save()
        elif name == "accept":
            stage = sitting.stage
            while stage and sitting.stage == stage:
                print(sitting.prompt().rstrip())
                self._answer(sitting, "")
        else:
            if name == "drop":
                self._notebook.remove(sitting.lesson)
            self._turn_to_next()
