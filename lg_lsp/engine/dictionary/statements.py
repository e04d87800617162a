"""What dictionary and affix files share: lists of names, word files, `#include` and `#define`."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from pathlib import Path

from lg_lsp.engine.dictionary.expressions import MAX_COST
from lg_lsp.engine.dictionary.scanner import END, OPERATORS, Scanner, unquote
from lg_lsp.engine.dictionary.sources import Sources

MAX_INCLUDE_DEPTH = 50
_NUMERIC_DEFINES = ("max-disjunct-cost", "panic-max-disjunct-cost", "max-summed-cost")
_LISTED_WORD = re.compile(r"\S[\S\xa0]*")  # A no-break space does not end a word.

Name = tuple[str, str, int]  # With the word file that lists it, if any, and the position of its token.


class StatementReader(ABC):
    """Reads a file and those that it includes. A subclass reads what follows the colon of each entry."""

    def __init__(self, sources: Sources | None) -> None:
        self.defines: dict[str, str] = {}
        self._sources = sources
        self._open: list[Path | None] = []
        self._included: set[Path] = set()

    def read(self, text: str, path: Path | None) -> None:
        scanner = Scanner(text, path)
        self._open.append(path and path.resolve())
        while scanner.token != END:
            if scanner.token == "#include":
                self._include(scanner)
            elif scanner.token == "#define":
                self._define(scanner)
            else:
                self._entry(scanner, list(self._names(scanner)))
        self._open.pop()

    @abstractmethod
    def _entry(self, scanner: Scanner, names: list[Name]) -> None: ...

    def _names(self, scanner: Scanner) -> Iterator[Name]:
        if scanner.token == ":":
            raise scanner.error('expected a word before ":"')
        while scanner.token != ":":
            token, position = scanner.token, scanner.position
            if token in OPERATORS or token == END:
                advice = "" if token == END else "; as a word, it needs quotation marks"
                raise scanner.error(f'expected a word or ":", but found {scanner.describe()}{advice}')
            if token[0] == "/" and len(token) > 1 and token[1] != ".":
                path = self._sources.resolve(token) if self._sources else None
                if self._sources is None or path is None:
                    raise scanner.error(f'cannot find the word file "{token}"')
                for line in self._sources.read(path).split("\n"):
                    if not line.startswith("% "):
                        yield from ((name.rstrip(), token, position) for name in _LISTED_WORD.findall(line))
            else:
                yield unquote(token), "", position
            scanner.take()
        scanner.take()

    def _include(self, scanner: Scanner) -> None:
        scanner.take()
        name = unquote(scanner.token)
        path = self._sources.resolve(name) if self._sources else None
        if self._sources is None or path is None:
            raise scanner.error(f'cannot find the included file "{name}"')
        if path.resolve() in self._open:
            raise scanner.error(f'"{name}" includes itself')
        # Files that each include the next one twice would take for ever.
        if path.resolve() in self._included:
            raise scanner.error(f'"{name}" is included twice')
        if len(self._open) > MAX_INCLUDE_DEPTH:
            raise scanner.error(f"includes are nested more than {MAX_INCLUDE_DEPTH} deep")
        self._included.add(path.resolve())
        scanner.take()
        if scanner.token == ";":
            scanner.take()
        self.read(self._sources.read(path), path)

    def _define(self, scanner: Scanner) -> None:
        scanner.take()
        name, value = scanner.take(), unquote(scanner.token)
        if name in _NUMERIC_DEFINES:
            try:
                in_range = abs(float(value)) < MAX_COST
            except ValueError:
                in_range = False
            if not in_range:
                raise scanner.error(f'{name} must be a number below {MAX_COST:g}, not "{value}"')
        self.defines[name] = value
        scanner.take()
        scanner.expect(";", "after a #define")
