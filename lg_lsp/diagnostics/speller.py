"""Finds a sentence's misspelled words, and passes over what is not meant as an English word."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from math import inf
from typing import NamedTuple

from lg_lsp.diagnostics.corrector import Corrector, Verdict
from lg_lsp.diagnostics.derivations import attach
from lg_lsp.diagnostics.dialects import OtherDialect
from lg_lsp.diagnostics.foreign import ForeignWords
from lg_lsp.diagnostics.passage import Passage, match_case
from lg_lsp.diagnostics.preferences import Preferences
from lg_lsp.diagnostics.tables import Groups, read_bytes, spellings_folder
from lg_lsp.diagnostics.wordlist import WORDS_FILE, WordList
from lg_lsp.engine import Dictionary
from lg_lsp.engine.context.words import OPENERS
from lg_lsp.engine.splitter import NAME_MARK

# The log-odds that a slip needs, and what each reason for doubt adds.
_NEEDED = {"low": 2.0, "normal": 0.0, "high": -1.5}
_CAPITAL, _SHORT_CAPITAL, _HYPHENATED, _REPEATED, _QUOTED, _BESIDE_UNKNOWN = 2.0, 5.0, 2.0, 5.0, 8.0, 2.0
_OWN_WORD_RARITY = 11.0
_SHORTEST, _LONGEST = 3, 30

_PART = re.compile(r"[^-]+")
_PLAIN_WORD = re.compile(r"([A-Za-z][a-z]*(?:['’][a-z]+)??)(['’](?:s|d|ll|re|ve|ed|ing))?")
_CODE_BEFORE = re.compile(r"(?:[/\\$@#%&<=~+*^|{]|(?<!\.)\.|\S:|(?<!-)-|(?<!\S)--|\w[(\[])$")
_CODE_AFTER = re.compile(r"[/\\@=<>\[{*+|^]|-(?!-)|\((?!s\))|:\S")
_QUOTES = frozenset("\"'“”‘’")


class Misspelling(NamedTuple):
    start: int
    end: int
    suggestions: list[tuple[str, float]]  # Likeliest first, each with -log P(typed | meant).
    dialect: bool = False  # Right in the other dialect.


class _Word(NamedTuple):
    start: int
    end: int
    stem: str  # In lower case, with a plain apostrophe.
    clitic: str  # Such as "'s", as it is written.
    doubt: float


class Speller:
    def __init__(self, dictionary: Dictionary, preferences: Preferences) -> None:
        self._dictionary = dictionary
        self._folder = spellings_folder(dictionary)
        self._needed = _NEEDED[preferences.sensitivity]
        self._rejected = frozenset(Groups(self._folder / "rejected.txt")["words"])
        self._own = {part for word, _ in preferences.words for part in re.split(r"[-\s]", word.lower())}
        self._own_forms = self._own | {
            form
            for word in self._own
            for ending in ("s", "ed", "ing")
            for form in (word + ending, *attach(word, ending))
        }
        dialect = preferences.dialect
        self._other = None if dialect == "any" else OtherDialect(dictionary, self._folder, dialect)
        self._is_right = lru_cache(maxsize=20_000)(self._passes_at_once)
        self._weigh = lru_cache(maxsize=4_000)(self._weigh_afresh)

    def misspellings(self, passage: Passage) -> list[Misspelling]:
        words = [word for word in _plain_words(passage, self._is_right) if word.stem not in self._own_forms]
        found = [other for word in words if (other := self._of_other_dialect(passage, word))]
        unknown = [word for word in words if not self._is_known(passage, word)]
        if unknown and (
            len(unknown) > max(2, len(passage.pieces) / 3) or self._foreign.abound_in(passage, len(unknown))
        ):
            return found  # Another language.
        for word in unknown:
            odds, suggestions = self._weigh(word.stem)
            if odds > self._needed + word.doubt + _doubt_from_others(word, unknown):
                fixes = [(_as_written(passage, word, fix.word), fix.slip) for fix in suggestions]
                found.append(Misspelling(word.start, word.end, fixes))
        return sorted(found)

    @cached_property
    def _corrector(self) -> Corrector:
        words = WordList(read_bytes(self._folder / WORDS_FILE), dict.fromkeys(self._own, _OWN_WORD_RARITY))
        return Corrector(self._folder, words, self._other.words if self._other else ())

    @cached_property
    def _foreign(self) -> ForeignWords:
        return ForeignWords(self._folder)

    def _passes_at_once(self, text: str) -> bool:
        """The quick test that nearly every word passes."""
        if text in self._rejected or (self._other and text.lower() in self._other.words):
            return False
        return bool(self._dictionary.lookup(text))

    def _weigh_afresh(self, stem: str) -> Verdict:
        return self._corrector.weigh(stem)

    def _is_known(self, passage: Passage, word: _Word) -> bool:
        lookup = self._dictionary.lookup
        if word.stem in self._rejected:
            return False
        if not _SHORTEST <= len(word.stem) <= _LONGEST or lookup(word.stem):
            return True
        if passage.text[word.start].isupper() and lookup(word.stem.capitalize()):
            return True
        corrector = self._corrector
        return (
            corrector.words.rarity(word.stem) < inf
            or word.stem in corrector.derivations.prefixes
            or word.stem in self._foreign
        )

    def _of_other_dialect(self, passage: Passage, word: _Word) -> Misspelling | None:
        if self._other and word.doubt < _QUOTED and (counterpart := self._other.counterpart(word.stem)):
            return Misspelling(word.start, word.end, [(_as_written(passage, word, counterpart), 0.0)], dialect=True)
        return None


def _plain_words(passage: Passage, is_right: Callable[[str], bool]) -> Iterator[_Word]:
    """The words and parts of hyphenated words that do not look like names or code."""
    text = passage.text
    doubtful = [index for index, piece in enumerate(passage.pieces) if not is_right(piece[0]) and piece[0] != NAME_MARK]
    title = bool(doubtful) and _is_title(passage)
    for index in doubtful:
        piece = passage.pieces[index]
        written = passage.source(piece)
        if written != piece.text or not re.fullmatch(r"[\w'’-]+", written) or "_" in written:
            continue
        before, after = text[max(0, piece.start - 3) : piece.start], text[piece.end : piece.end + 3]
        if _CODE_BEFORE.search(before) or _CODE_AFTER.match(after) or "\u0300" <= after[:1] <= "\u036f":
            continue
        doubt = _HYPHENATED * min(2, written.count("-"))
        doubt += _QUOTED if before[-1:] in _QUOTES and after.lstrip(",.")[:1] in _QUOTES else 0
        for part in _PART.finditer(written):
            capital = part[0][0].isupper()
            if (match := _PLAIN_WORD.fullmatch(part[0])) and (
                not capital or title or (not part.start() and _opens(passage, index))
            ):
                start, end = piece.start + part.start(), piece.start + part.end()
                yield _Word(
                    start, end, match[1].lower().replace("’", "'"), match[2] or "", doubt + _name_doubt(part[0])
                )


def _opens(passage: Passage, index: int) -> bool:
    """Whether only punctuation parts a piece from the start, or from a mark that may start a sentence."""
    for piece in reversed(passage.pieces[:index]):
        if piece.text in OPENERS:
            return True
        if piece.text[0].isalnum() or NAME_MARK in piece.text:
            return False
    return True


def _name_doubt(word: str) -> float:
    """A word with a capital may be a name, above all a short one."""
    return 0.0 if word[0].islower() else _SHORT_CAPITAL if len(word) <= 6 else _CAPITAL


def _is_title(passage: Passage) -> bool:
    """Whether it is a heading with a capital for every long word."""
    if not passage.fragment:
        return False
    long_words = [piece.text for piece in passage.pieces if len(piece.text) > 4 and piece.text.isalpha()]
    return all(word[0].isupper() for word in long_words)


def _doubt_from_others(word: _Word, unknown: list[_Word]) -> float:
    others = [other for other in unknown if other is not word]
    if any(other.stem == word.stem for other in others):
        return _REPEATED
    return _BESIDE_UNKNOWN if any(other.start == word.end + 1 or other.end == word.start - 1 for other in others) else 0


def _as_written(passage: Passage, word: _Word, fix: str) -> str:
    """The fix with the writer's capital and kind of apostrophe."""
    fix = match_case(fix, passage.text[word.start]) + word.clitic
    return fix.replace("'", "’") if "’" in passage.text else fix
