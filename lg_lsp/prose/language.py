"""Tells a paragraph in another language from an English one that has mistakes and jargon."""

import re
from collections.abc import Callable

from lg_lsp.prose.sentence import Paragraph

# Common in English, and not in its neighbours, which rules out "a", "in", "is", "of", "to" and "was".
# fmt: off
_ENGLISH = frozenset({
    "the", "and", "that", "this", "with", "you", "it", "be", "not", "from", "which", "when", "if", "can", "should",
    "have", "these", "they", "there", "your", "its", "must", "into",
})
# Common in the languages that share enough words with English to pass for it.
_NOT_ENGLISH = frozenset({
    "das", "de", "del", "den", "der", "des", "di", "die", "du", "een", "el", "en", "est", "het", "il", "ist", "la",
    "le", "les", "los", "och", "que", "se", "un", "una", "und", "une", "van", "zu",
})
# fmt: on
# Not a part of a path, an identifier or a contraction.
_WORD = re.compile(r"(?<![\w/.'’-])[^\W\d_]{2,}+(?![\w/(-]|[.'’]\w)")
_OTHER_SCRIPT = re.compile(r"[^\W\d_a-zA-Z\u00aa-\u024f\u1e00-\u1eff]")
_LATIN = re.compile(r"[a-zA-Z]+")
_ENOUGH_UNLISTED = 3  # Fewer are more likely to be typing mistakes.
_UNLISTED_SHARE = 0.6
_UNLISTED_SHARE_IF_SUSPECT = 0.33  # With an accent, or one of the words above.
_ENGLISH_SHARE = 0.07
_SHORT = 8  # Words. The language of a shorter paragraph is in doubt.


def is_foreign(paragraph: Paragraph, is_listed: Callable[[str], bool]) -> bool:
    if _reads_as_foreign(paragraph.text, is_listed):
        return True
    words = _WORD.findall(paragraph.text)
    in_doubt = len(words) < _SHORT and not any(word.lower() in _ENGLISH for word in words)
    if not in_doubt or all(is_listed(word) for word in words):
        return False
    return _reads_as_foreign(" ".join((paragraph.before, paragraph.text, paragraph.after)), is_listed)


def _reads_as_foreign(text: str, is_listed: Callable[[str], bool]) -> bool:
    # A Chinese or Japanese word has about two characters.
    if not text.isascii() and len(_OTHER_SCRIPT.findall(text)) > 2 * len(_LATIN.findall(text)):
        return True
    words = [word for word in _WORD.findall(text) if word[1:].islower()]
    if sum(word.lower() in _ENGLISH for word in words) >= _ENGLISH_SHARE * len(words):
        return False
    unlisted = [word for word in words if not is_listed(word)]
    # Capitals alone are a list of names.
    enough = len(unlisted) >= _ENOUGH_UNLISTED and any(word.islower() for word in unlisted)
    is_suspect = any(word.lower() in _NOT_ENGLISH or not word.isascii() for word in words)
    return enough and len(unlisted) >= (_UNLISTED_SHARE_IF_SUSPECT if is_suspect else _UNLISTED_SHARE) * len(words)
