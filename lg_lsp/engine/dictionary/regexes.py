"""Reads `4.0.regex`, whose patterns sort the words that a dictionary does not list."""

import re
import warnings
from collections.abc import Callable, Iterable
from functools import cache, lru_cache, partial
from operator import methodcaller
from pathlib import Path

from lg_lsp.engine.dictionary.matching import SteadyPattern
from lg_lsp.engine.errors import DictionaryError

Rule = tuple[str, bool, str]  # An entry's name, whether the pattern is negated, and the pattern.

_GAP = re.compile(r"(?:\s|%[^\n]*)*+")
_RULE = re.compile(r"([^\s:]+)\s*:(?:\s|%[^\n]*)*+(!?)\s*/((?:[^/\\\n]|\\.)*+)/")
_BRACKETS = re.compile(r"\\.|\[(\^?)(\]?(?:\[:\w+:\]|\\.|[^\]\\])*+)\]")
_POSIX_CLASS = re.compile(r"\[:(\w+):\]")
_MEMBER = re.compile(r"\\.|[\[&|~]")
_LITERAL_ENDING = re.compile(r"\w+\$")
_ACCENTED_CHARACTER = r"(?>.[\u0300-\u036f]*)"
# A repeated group, or many repeats or choices: backtracking over these is safe only in a short word.
_MAY_BE_SLOW = re.compile(r"\)[*+{]|^(?:[^*+{]*+[*+{]){4}|^(?:[^?(]*+[?(]){12}")
_SHORT_WORD = 10
_CASED = [*range(0x41, 0x590), *range(0x1E00, 0x2000)]  # Latin, Greek, Cyrillic and Armenian.
_SIMPLE_CLASSES = {
    "alpha": r"[^\W\d_]",
    "alnum": r"[^\W_]",
    "digit": r"[0-9]",
    "xdigit": r"[0-9A-Fa-f]",
    "space": r"\s",
    "blank": r"[ \t]",
    "punct": r"[^\w\s]|_",
    "word": r"\w",
    "graph": r"\S",
    "print": r"[^\x00-\x1f\x7f]",
    "cntrl": r"[\x00-\x1f\x7f]",
}


@cache
def _posix_class(name: str, for_ascii: bool) -> str:
    if name in ("upper", "lower"):
        if for_ascii:
            return "[A-Z]" if name == "upper" else "[a-z]"
        has_case = str.isupper if name == "upper" else str.islower
        return "[" + "".join(filter(has_case, map(chr, _CASED))) + "]"
    if name not in _SIMPLE_CLASSES:
        raise re.error(f"unknown class [:{name}:]")
    return _SIMPLE_CLASSES[name]


def _translate_brackets(for_ascii: bool, match: re.Match[str]) -> str:
    if match[2] is None:
        return _ACCENTED_CHARACTER if match[0] == r"\X" else match[0]
    choices = [_posix_class(name, for_ascii) for name in _POSIX_CLASS.findall(match[2])]
    rest = _MEMBER.sub(lambda member: member[0].rjust(2, "\\"), _POSIX_CLASS.sub("", match[2]))
    if not choices:
        return f"[{match[1]}{rest}]"
    if rest:
        choices.append("[" + ("\\" if rest[0] == "^" else "") + rest + "]")
    return f"(?:(?!{'|'.join(choices)}).)" if match[1] else f"(?>{'|'.join(choices)})"


def compile_pattern(pattern: str, *, for_ascii: bool = False) -> re.Pattern[str]:
    """Compile a pattern that may use POSIX classes such as `[[:upper:]]`, which `re` lacks.

    The classes of case are long and slow to compile, so a pattern that is only for ASCII words gets short ones.
    """
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)
        try:
            return re.compile(_BRACKETS.sub(partial(_translate_brackets, for_ascii), pattern))
        except (OverflowError, RecursionError) as error:
            raise re.error("it is too large") from error
        except ValueError as error:
            raise re.error(str(error)) from error


def read_regexes(text: str, path: Path | None) -> list[Rule]:
    rules = []
    position = 0
    while (position := _GAP.match(text, position).end()) < len(text):  # type: ignore[union-attr]
        match = _RULE.match(text, position)
        try:
            if match is None:
                raise re.error('expected "NAME: /pattern/"')
            if not _LITERAL_ENDING.fullmatch(match[3]):
                compile_pattern(match[3])
        except re.error as error:
            raise DictionaryError(f"bad pattern: {error.msg}", path, text.count("\n", 0, position) + 1) from error
        rules.append((match[1], bool(match[2]), match[3]))
        position = match.end()
    return rules


class Guesser:
    """Names the first pattern that a word matches."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._rules = list(rules)
        self._tests = cache(self._compile)
        self.guess = lru_cache(maxsize=5_000)(self._guess)

    def _compile(self, for_ascii: bool) -> list[tuple[str, bool, Callable[[str], object]]]:
        return [(name, negated, _test_for(pattern, for_ascii)) for name, negated, pattern in self._rules]

    def _guess(self, word: str) -> str | None:
        barred = None
        for name, negated, test in self._tests(word.isascii()):
            if test(word) and name != barred:
                if not negated:
                    return name
                barred = name
        return None


def _test_for(pattern: str, for_ascii: bool) -> Callable[[str], object]:
    # A dictionary may list thousands of plain endings, which would take seconds to compile.
    if _LITERAL_ENDING.fullmatch(pattern):
        return methodcaller("endswith", pattern[:-1])
    compiled = compile_pattern(pattern, for_ascii=for_ascii)
    if not _MAY_BE_SLOW.search(pattern):
        return compiled.search
    steady = cache(lambda: SteadyPattern(compiled))
    return lambda word: compiled.search(word) if len(word) <= _SHORT_WORD else steady().search(word)
