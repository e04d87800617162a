"""Turns a sentence into a lattice: its chunks joined, between walls, with its idioms."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from lg_lsp.engine.dictionary.lookup import Dictionary, Idiom
from lg_lsp.engine.errors import InputError
from lg_lsp.engine.lattice import Lattice, Reading, Token
from lg_lsp.engine.splitter import NAME_MARK, Capitals, Splitter

MAX_TOKENS = 1000  # With alternatives. The kernel's recursion and its table of gaps grow with this.
_CHUNK = re.compile(r"[^\s\x00-\x1f\x7f\u200b\ufeff]+")

Span = tuple[int, int]


class Tokenizer:
    """Everything that it knows about a language comes from the dictionary."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self.splitter = Splitter(dictionary)
        self._split = lru_cache(maxsize=20_000)(self.splitter.split)
        self._left_wall, self._fragment_wall, self._right_wall = (
            tuple(self.splitter.first_of((entry,), form, "wall"))
            for entry, form in (("LEFT-WALL",) * 2, ("<FRAGMENT-WALL>", "LEFT-WALL"), ("RIGHT-WALL",) * 2)
        )
        quote = re.escape(dictionary.defines.get("name-quote", ""))
        self._quoted_name = re.compile(f"{quote}(?:(?!{quote}).)+{quote}") if quote else None

    def tokenize(self, text: str, names: Sequence[Span] = (), fragment: bool = False) -> Lattice:
        """Each span in `names` is one word, a name. A `fragment` need not be a sentence, and may be in title case."""
        if not names and self._quoted_name:
            names = [match.span() for match in self._quoted_name.finditer(text)]
        masked, offsets = _mask(text, names)
        wall = self._left_wall + self._fragment_wall if fragment else self._left_wall
        tokens = [Token(0, 1, wall, 0, 0)] if wall else []
        node = len(tokens)
        capitals: Capitals = "title" if fragment else "opening"
        for match in _CHUNK.finditer(masked):
            chunk, at = self._split(match[0], capitals), match.start()
            for left, right, readings, start, end in chunk.tokens:
                tokens.append(Token(node + left, node + right, readings, offsets[at + start], offsets[at + end]))
            node += chunk.nodes - 1
            if not fragment:
                capitals = "opening" if chunk.opens else "plain"
            if len(tokens) >= MAX_TOKENS:
                raise InputError(f"the sentence is too long: the limit is {MAX_TOKENS} words and punctuation marks")
        if self._right_wall:
            tokens.append(Token(node, node + 1, self._right_wall, len(text), len(text)))
        self.add_idioms(tokens)
        if self._dictionary.before_quote >= 0:
            self._allow_stray_quotes(text, tokens)
        return Lattice(text, tuple(tokens))

    def add_idioms(self, tokens: list[Token]) -> None:
        """Give each word of an idiom its reading as such, wherever all the words stand in a row."""
        forms = [{reading.form: None for reading in token.readings} for token in tokens]
        leaving: dict[int, list[int]] = {}
        for index, token in enumerate(tokens):
            leaving.setdefault(token.left, []).append(index)

        def paths(index: int, words: tuple[str, ...]) -> Iterator[list[int]]:
            if not words:
                yield [index]
            for following in leaving.get(tokens[index].right, ()) if words else ():
                if words[0] in forms[following]:
                    yield from ([index, *path] for path in paths(following, words[1:]))

        found: list[tuple[Idiom, list[int]]] = []
        for index, token in enumerate(tokens):
            for form in forms[index]:
                if idioms := self._dictionary.idioms(form):
                    seconds = {second: None for other in leaving.get(token.right, ()) for second in forms[other]}
                    for second in seconds:
                        for idiom in idioms.get(second, ()):
                            found += [(idiom, path) for path in paths(index, idiom.words[1:])]
        for idiom, path in found:
            for index, word, expression in zip(path, idiom.words, idiom.expressions, strict=True):
                reading = Reading(expression, -1, 0, word, idiom.subscript, "idiom")
                if reading not in tokens[index].readings:
                    tokens[index] = tokens[index]._replace(readings=(*tokens[index].readings, reading))

    def _allow_stray_quotes(self, text: str, tokens: list[Token]) -> None:
        """Let a quotation mark that has no other use link to the word before it."""
        quotes = self.splitter.affixes.quotes + "_"
        before = {token.left for token in tokens if token.end == token.start + 1 and text[token.start] in quotes}
        for index, token in enumerate(tokens if before else ()):
            if token.right in before and token.end > 0:
                readings = tuple(reading._replace(prefix=self._dictionary.before_quote) for reading in token.readings)
                tokens[index] = token._replace(readings=readings)


def _mask(text: str, names: Sequence[Span]) -> tuple[str, Sequence[int]]:
    """The text with one mark for each name, and the original offset of each position in it."""
    if not names:
        return text, range(len(text) + 1)
    parts: list[str] = []
    offsets: list[int] = []
    reached = 0
    for start, end in sorted(names):
        if not reached <= start < end <= len(text):
            raise ValueError(f"the name span ({start}, {end}) is empty, out of range or overlaps another")
        parts += [text[reached:start], NAME_MARK]
        offsets += range(reached, start + 1)
        reached = end
    offsets += range(reached, len(text) + 1)
    return "".join([*parts, text[reached:]]), offsets
