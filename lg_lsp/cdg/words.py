"""Splits a sentence as the context model does, and then parts words from their clitics, as treebanks do."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lg_lsp.engine.context.words import split_words
from lg_lsp.engine.errors import InputError
from lg_lsp.engine.splitter import NAME_MARK
from lg_lsp.engine.tokenizer import MAX_TOKENS, Span, mask_names

_CLITIC = re.compile(r"(?i)(?<=.)(?:n['’]t|['’](?:s|re|ve|ll|d|m))$|(?<=^can)not$")
_CODE = re.compile("`[^`]+`")


class Word(NamedTuple):
    text: str
    start: int
    end: int
    read: str  # With a mark in place of each name.


def as_read(word: str) -> str:
    return _CODE.sub(NAME_MARK, word)


def split_sentence(text: str, names: Sequence[Span] = ()) -> list[Word]:
    """Each span in `names` is one word. Without any, so is whatever stands in backticks."""
    words = []
    for read, start, end in split_words(*mask_names(text, names or [match.span() for match in _CODE.finditer(text)])):
        if clitic := _CLITIC.search(read):
            cut = end - len(clitic[0])
            words += [Word(text[start:cut], start, cut, read[: clitic.start()]), Word(clitic[0], cut, end, clitic[0])]
        else:
            words.append(Word(text[start:end], start, end, read))
    if len(words) > MAX_TOKENS:
        raise InputError(f"the sentence is too long: the limit is {MAX_TOKENS} words and punctuation marks")
    return words
