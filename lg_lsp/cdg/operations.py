"""What a rule tells the parser to do, and how people write that."""

import re
from typing import Literal, NamedTuple

from lg_lsp.engine.errors import InputError

Kind = Literal["phrase", "case"]
KINDS: tuple[Kind, ...] = ("phrase", "case")
BLANK = "_"

_SYMBOL = re.compile(r"[a-z][a-z0-9-]{0,29}")
_PLACES = ("1", "2", "3")


class Operation(NamedTuple):
    """A shift, a reduction or a case transformation. Places count from 1 at the top of the stack."""

    takes: int = 0  # How many symbols leave the stack. A shift takes none.
    symbol: str = ""  # What replaces them. If this is empty, the head's symbol does.
    head: int = 0
    role: str = ""  # If this is empty in a transformation, the word at the third place names the role.
    filler: int = 0

    @property
    def spare(self) -> int:
        """Of three places, the one that is neither head nor filler."""
        return 6 - self.head - self.filler

    def __str__(self) -> str:
        if self.head:
            return f"{self.head} {self.role or self.spare} {self.filler} {self.symbol}".rstrip()
        return f"r {self.symbol}" if self.takes else "s"


SHIFT = Operation()


def reduction(symbol: str) -> Operation:
    return Operation(2, symbol)


def transformation(head: int, role: str, filler: int, symbol: str = "") -> Operation:
    return Operation(max(head, filler) if role else 3, symbol, head, role, filler)


def read_symbol(text: str) -> str:
    if not _SYMBOL.fullmatch(text):
        raise InputError(f'"{text}" is no symbol: use up to 30 small letters, digits and hyphens, with a letter first')
    return text


def read_operation(text: str, kind: Kind) -> Operation:
    """The inverse of `str`."""
    match text.lower().split():
        case ["s"]:
            return SHIFT
        case ["r", symbol] if kind == "phrase":
            return reduction(read_symbol(symbol))
        case [head, role, filler, *name] if kind == "case" and head in _PLACES and filler in _PLACES and len(name) < 2:
            if len({head, role, filler}) < 3:
                raise InputError(f'"{text}" uses one place of the stack twice')
            if role in _PLACES:
                role = ""
            else:
                read_symbol(role.removesuffix("*"))
            return transformation(int(head), role, int(filler), read_symbol(name[0]) if name else "")
    forms = '"r np"' if kind == "phrase" else 'the likes of "1 agt 2", "3 2 1" or "1 aux 2 vpasv"'
    raise InputError(f'"{text}" is no operation of a {kind} grammar: write "s" to shift, or {forms} to reduce')
