"""Connector names: their parts, when two match, and the label of the link that they make."""

from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from lg_lsp.engine.dictionary.expressions import CONNECTOR_PATTERN

UNLIMITED = 30_000
_ALPHABET = "abcdefghijklmnopqrstuvwxyz0123456789"


class Connector(NamedTuple):
    multi: str  # "@" or nothing.
    role: str  # "h", "d" or nothing.
    family: str
    subscripts: str
    direction: str


@lru_cache(maxsize=20_000)
def parts_of(name: str) -> Connector:
    match = CONNECTOR_PATTERN.fullmatch(name)
    assert match, "the reader lets only well-formed connectors through"
    return Connector(*match.groups())


def subscripts_match(one: str, other: str) -> bool:
    return all(a == b or "*" in (a, b) for a, b in zip(one, other, strict=False))


@lru_cache(maxsize=20_000)
def describe_link(left: str, right: str) -> tuple[str, str, str]:
    """The label of the link between two matching connectors, and their names without directions."""
    pairs = zip_longest(parts_of(left).subscripts, parts_of(right).subscripts, fillvalue="*")
    return parts_of(left).family + "".join(b if a == "*" else a for a, b in pairs), left[:-1], right[:-1]


def encode(connector: Connector) -> tuple[int, int]:
    """Subscripts as bits, and a mask of those that count. Two connectors match if they agree where both count."""
    # A head that points right and a dependent that points left both say that the head is on the left.
    letters = int((connector.role == "h") == (connector.direction == "+"))
    lettered = int(bool(connector.role))
    for place, letter in enumerate(connector.subscripts):
        if letter != "*":
            letters |= _ALPHABET.index(letter) << (1 + 6 * place)
            lettered |= 63 << (1 + 6 * place)
    return letters, lettered
