"""Reads the entries of `4.0.dict`, with the files that it includes."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from lg_lsp.engine.dictionary.expressions import MAX_COST, Expressions
from lg_lsp.engine.dictionary.formula import FormulaReader
from lg_lsp.engine.dictionary.scanner import END, OPERATORS, Scanner, split_subscript, unquote
from lg_lsp.engine.dictionary.sources import Sources

MAX_INCLUDE_DEPTH = 50
_NUMERIC_DEFINES = ("max-disjunct-cost", "panic-max-disjunct-cost", "max-summed-cost")
_IDIOM_JOINT = re.compile(r"(?<!\\)_")


class Definition(NamedTuple):
    name: str  # With its subscript.
    expression: int
    origin: str  # The word file, or else the file of the entry.


def idiom_words(word: str) -> list[str]:
    """The words of `a_la_mode`. Anything else, such as `_`, `__init__` or `snake\\_case`, is one word."""
    parts = _IDIOM_JOINT.split(word) if "_" in word and word[0] != "<" else [word]
    return [part.replace("\\_", "_") for part in (parts if all(parts) else [word])]


def read_names(scanner: Scanner, sources: Sources | None) -> Iterator[tuple[str, str, int]]:
    """The names before an entry's colon, each with the word file that lists it (if any) and its token position."""
    if scanner.token == ":":
        raise scanner.error('expected a word before ":"')
    while scanner.token != ":":
        token, position = scanner.token, scanner.position
        if token in OPERATORS or token == END:
            advice = "" if token == END else "; as a word, it needs quotation marks"
            raise scanner.error(f'expected a word or ":", but found {scanner.describe()}{advice}')
        if token[0] == "/" and len(token) > 1 and token[1] != ".":
            path = sources.resolve(token) if sources else None
            if sources is None or path is None:
                raise scanner.error(f'cannot find the word file "{token}"')
            for line in sources.read(path).splitlines():
                if not line.startswith("% "):
                    yield from ((name, token, position) for name in line.split())
        else:
            yield unquote(token), "", position
        scanner.take()
    scanner.take()


class EntryReader:
    """Collects the definitions and `#define` settings of a dictionary."""

    def __init__(self, sources: Sources | None, dialect: Mapping[str, float]) -> None:
        self.expressions = Expressions()
        self.definitions: list[Definition] = []
        self.defined: dict[str, int] = {}
        self.defines: dict[str, str] = {}
        self._sources = sources
        self._formulas = FormulaReader(self.expressions, self.defined, dialect)
        self._open: list[Path | None] = []

    def read(self, text: str, path: Path | None) -> None:
        scanner = Scanner(text, path)
        self._open.append(path)
        while scanner.token != END:
            if scanner.token == "#include":
                self._include(scanner)
            elif scanner.token == "#define":
                self._define(scanner)
            else:
                self._entry(scanner)
        self._open.pop()

    def _include(self, scanner: Scanner) -> None:
        scanner.take()
        name = unquote(scanner.token)
        path = self._sources.resolve(name) if self._sources else None
        if self._sources is None or path is None:
            raise scanner.error(f'cannot find the included file "{name}"')
        if path in self._open or len(self._open) > MAX_INCLUDE_DEPTH:
            raise scanner.error(f'"{name}" includes itself, or includes are nested over {MAX_INCLUDE_DEPTH} deep')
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

    def _entry(self, scanner: Scanner) -> None:
        names = list(read_names(scanner, self._sources))
        expression = self._formulas.read(scanner)
        scanner.expect(";", "or an operator")
        file = scanner.path.name if scanner.path else ""
        for name, word_file, position in names:
            if name in self.defined and len(idiom_words(split_subscript(name)[0])) == 1:
                where = f" (in {word_file})" if word_file else ""
                raise scanner.error(f'"{name}"{where} is defined twice; give one of them another subscript', position)
            self.defined.setdefault(name, expression)
            self.definitions.append(Definition(name, expression, word_file or file))
