"""Chooses the context model's symbols: common words, and classes that stand for all the others."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from lg_lsp.engine.context.words import OPENERS, RESERVED, shapes_of, spelling_of, split_words

WORDS = 14_000
LEAST_FOR_CLASS = 40
_CAPITALISED = ("I", "I'm", "I've", "I'll", "I'd")
_NAME = re.compile(r"`[^`]+`")


def plain_words(sentence: str) -> list[str]:
    masked = _NAME.sub("\ufffc", sentence)
    return [piece.text for piece in split_words(masked, range(len(masked) + 1))]


def read_signatures(inflections: Path) -> dict[str, str]:
    """For each form, a symbol that names the places it has in paradigms, as `<n1 v1>` for "tests"."""
    places: dict[str, set[str]] = {}
    for line in inflections.read_text("utf-8").splitlines():
        kind, *forms = line.split("\t")
        for place, variants in enumerate(forms if kind in ("n", "v", "a") else ()):
            for form in filter(None, variants.split("|")):
                places.setdefault(form, set()).add(f"{kind}{place}")
    return {form: f"<{' '.join(sorted(found))}>" for form, found in places.items()}


class Vocabulary:
    """`numbers` has every symbol, and every rarer word of the lexicon under its class's number."""

    def __init__(self, sentences: list[list[str]], signatures: dict[str, str]) -> None:
        counts = Counter(word for words in sentences for word in self._spellings(words, lambda _: False))
        common = [word for word, _ in counts.most_common() if self._may_be_listed(word)][:WORDS]
        listed = set(common)
        classes = Counter[str]()
        self.members = Counter[str]()  # How many different words each class stands for.
        for word, count in counts.items():
            if word not in listed:
                classes.update(dict.fromkeys([signatures[word]] if word in signatures else shapes_of(word), count))
        kept = sorted(symbol for symbol, count in classes.items() if count >= LEAST_FOR_CLASS or " " not in symbol)
        self.symbols = [*RESERVED, *kept, *common]
        self.numbers = {symbol: number for number, symbol in enumerate(self.symbols)}
        self.first_word = len(self.symbols) - len(common)
        self.class_of = list(range(self.first_word))
        self.class_of += [self._class(word, signatures) for word in common]
        for word in signatures.keys() - listed:
            self.numbers[word] = self._class(word, signatures)
        self.members.update(self.symbols[self.number(word)] for word in counts)

    def encode(self, words: list[str]) -> list[int]:
        return [self.number(word) for word in self._spellings(words, self.numbers.__contains__)]

    def number(self, word: str) -> int:
        return self.numbers[word] if word in self.numbers else self._class(word, {})

    def _class(self, word: str, signatures: dict[str, str]) -> int:
        choices = (signatures.get(word, ""), *shapes_of(word), "<symbol>")
        return next(self.numbers[symbol] for symbol in choices if symbol in self.numbers)

    @staticmethod
    def _spellings(words: list[str], is_listed: Callable[[str], bool]) -> Iterable[str]:
        return (
            spelling_of(word, index == 0 or words[index - 1] in OPENERS, is_listed) for index, word in enumerate(words)
        )

    @staticmethod
    def _may_be_listed(word: str) -> bool:
        """Names and numbers are left to their classes, which carry over to other projects."""
        plain = word == word.lower() and "\ufffc" not in word and "_" not in word and not re.search(r"\d", word)
        return plain or word in (*_CAPITALISED, "0", "1", "2")
