"""Reads `4.0.affix`, which says what may be split off a word."""

import re
from pathlib import Path

from lg_lsp.engine.dictionary.entries import read_names
from lg_lsp.engine.dictionary.regexes import compile_pattern
from lg_lsp.engine.dictionary.scanner import END, Scanner, split_subscript
from lg_lsp.engine.dictionary.sources import Sources

# An affix may be a pattern, with the number of the group to split off.
PATTERN_AFFIX = re.compile(r"/(.+)/\.\\(\d)")
_OLD_NAMES = {"LSTRIP": "LPUNC", "RSTRIP": "RPUNC"}
_VERBATIM = ("QUOTES", "BULLETS", "STEMSUBSCR", "INFIXMARK", "SANEMORPHISM", "UNITS")


def read_affixes(text: str, path: Path | None, sources: Sources | None) -> dict[str, list[str]]:
    """The strings of each class, such as `RPUNC`, in the order of the file."""
    classes: dict[str, list[str]] = {}
    scanner = Scanner(text, path)
    while scanner.token != END:
        names = list(read_names(scanner, sources))
        if not re.fullmatch(r"[A-Z]+\+", scanner.token):
            raise scanner.error(f"expected an affix class such as RPUNC+, but found {scanner.describe()}")
        name = scanner.take()[:-1]
        scanner.expect(";", "after an affix class")
        members = classes.setdefault(_OLD_NAMES.get(name, name), [])
        for affix, _, position in names:
            if pattern := PATTERN_AFFIX.fullmatch(affix):
                try:
                    if compile_pattern(pattern[1]).groups < int(pattern[2]):
                        raise re.error(f"it has no group {pattern[2]}")
                except re.error as error:
                    raise scanner.error(f"bad pattern /{pattern[1]}/: {error.msg}", position) from error
            elif name not in _VERBATIM:
                affix = split_subscript(affix)[0]
            members.append(affix)
    return {name: list(dict.fromkeys(members)) for name, members in classes.items()}
