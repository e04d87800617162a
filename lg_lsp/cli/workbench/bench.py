"""Takes the workbench's input, a line at a time."""

import json
import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from lg_lsp.cli.console import complain
from lg_lsp.cli.workbench import commands, display
from lg_lsp.cli.workbench.reading import UNDECODED, read_lines
from lg_lsp.cli.workbench.variables import VARIABLES, CommandError, Variables
from lg_lsp.engine import Dictionary, Parse, Parser
from lg_lsp.engine.errors import InputError
from lg_lsp.engine.linkage import Linkage
from lg_lsp.render.cells import printable, shorten
from lg_lsp.render.picture import Picture
from lg_lsp.render.tables import linkage_record

_REJECT, _COSTLY = "*", ":"


class Workbench:
    def __init__(self, dictionary: Dictionary, format: str, *, interactive: bool) -> None:
        self.failed = False  # Whether some input could not be read.
        self._dictionary = dictionary
        self._parser = Parser(dictionary)
        self._format = format
        self._interactive = interactive
        self._variables = Variables()
        self._errors = 0
        self._open_files: list[Path] = []
        self._pictures: list[Picture] = []
        self._remaining: Iterator[None] = iter(())

    def take(self, line: str) -> bool:
        """Returns False when the line asks to leave."""
        line = line.strip()
        if line.startswith("!"):
            try:
                return self._command(line)
            except CommandError as error:
                complain(str(error), "warning")
        elif not line:
            next(self._remaining, None)
        elif not line.startswith("%"):
            self._sentence(line)
        return True

    def finish(self) -> None:
        if self._format == "svg":
            from lg_lsp.render.svg import svg

            print(svg(self._pictures).encode("ascii", "xmlcharrefreplace").decode())
        if self._variables.batch or self._errors:
            self._say(f"{self._errors} errors.")

    def _say(self, text: str) -> None:
        """Standard output holds JSON or SVG alone when one of them is asked for."""
        print(text, file=sys.stdout if self._format == "text" else sys.stderr)

    def _command(self, line: str) -> bool:
        if line.startswith("!!"):
            self._say(commands.look_up(self._dictionary, line[2:].strip(), self._variables.cost_max))
            return True
        name, value = commands.split_command(line)
        if name in ("exit", "quit"):
            return False
        if name == "file":
            return self._read_file(value)
        if name == "help":
            self._say(self._help(commands.full_name(value.lstrip("!"))) if value else commands.general_help())
        elif name == "variables":
            self._say(self._variables.listing(list(VARIABLES)))
        elif name in VARIABLES:
            state = self._variables.set(name, value)
            if self._interactive or (self._variables.verbosity and self._format == "text"):
                self._say(state)
        elif value != commands.INERT[name]:
            raise CommandError(self._help(name))
        return True

    def _help(self, name: str) -> str:
        if name in VARIABLES:
            return self._variables.listing([name])
        return "  ".join(commands.ACTIONS.get(name, [f"!{name} is link-parser's, and has no effect here"]))

    def _read_file(self, name: str | None) -> bool:
        if not name:
            raise CommandError("!file needs the path of a file")
        try:
            path = Path(name).expanduser().resolve()
            if path in self._open_files:
                raise ValueError("it is being read already")
            file = path.open("rb")
        except (OSError, RuntimeError, ValueError) as error:
            self.failed = True
            complain(f"{name}: {getattr(error, 'strerror', error)}")
            return True
        self._open_files.append(path)
        try:
            with file:
                return all(map(self.take, read_lines(file)))
        finally:
            self._open_files.pop()

    def _sentence(self, line: str) -> None:
        variables = self._variables
        mark = line[0] if variables.batch and line[0] in (_REJECT, _COSTLY) else ""
        sentence = line[len(mark) :].lstrip()
        self._remaining = iter(())
        if variables.echo:
            self._say(printable(line))
        try:
            if UNDECODED.search(sentence):
                raise InputError("it is not valid UTF-8")
            parse = self._parser.parse(sentence, variables.options())
        except InputError as error:
            self.failed = True
            complain(f'cannot parse "{shorten(printable(sentence), 40)}": {error}')
            if self._format == "json":
                print(json.dumps(linkage_record(sentence, 0, None) | {"error": str(error)}))
            if variables.batch and mark != _REJECT:
                self._count_error(line)
            return
        if variables.verbosity > 1:
            self._say("\n".join(display.statistics(parse)))
        if self._format == "json":
            print(json.dumps(linkage_record(sentence, parse.count, parse.best)))
        elif self._format == "svg":
            self._draw(parse, sentence)
        elif not variables.batch:
            if variables.verbosity or not display.is_valid(parse):
                self._say("\n".join(display.outcome(parse)))
            self._remaining = self._show_each(parse)
            next(self._remaining, None)
        if variables.batch:
            self._judge(parse, mark, line)

    def _draw(self, parse: Parse, sentence: str) -> None:
        if parse.best:
            self._pictures.append(display.picture_of(parse.best, self._variables))
        else:
            complain(f'no linkage to draw for "{sentence}"', "warning")

    def _show_each(self, parse: Parse) -> Iterator[None]:
        """Shows one more linkage at each step. None is worked out before it is shown."""
        linkages = chain(parse.linkages(), parse.bad_linkages() if self._variables.bad else ())
        number = 0
        for number, linkage in enumerate(linkages, 1):
            if self._variables.verbosity:
                self._say(display.heading(number, linkage))
            self._show(parse, linkage)
            if self._interactive and number < parse.count:
                self._say("Press Return for the next linkage.")
            yield
        if number and self._interactive:
            self._say("There are no more linkages.")

    def _show(self, parse: Parse, linkage: Linkage) -> None:
        if views := list(display.views(parse, linkage, self._variables)):
            self._say("\n" + "\n\n".join(views) + "\n")

    def _judge(self, parse: Parse, mark: str, line: str) -> None:
        best = parse.best if display.is_valid(parse) else None
        agrees = (
            best is None
            if mark == _REJECT
            else best is not None and (mark != _COSTLY or any(word.written_cost for word in best.words))
        )
        if not agrees:
            if best and self._variables.echo and self._format == "text":
                self._show(parse, best)
            self._count_error(line)

    def _count_error(self, line: str) -> None:
        self._errors += 1
        self._say(f"+++++ error {self._errors}" + ("" if self._variables.echo else f": {printable(line)}"))
