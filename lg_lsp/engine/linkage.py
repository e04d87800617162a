"""A linkage and its parts, as plain data."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Source = Literal["dictionary", "idiom", "regex", "unknown", "name", "wall"]


class Word(NamedTuple):
    """One word of a linkage. `text` is `sentence[start:end]`, but for a wall, which is empty and bears its name."""

    text: str
    entry: str  # The dictionary's name for it, as in "cat.n". The text itself for a null-linked word.
    start: int
    end: int
    source: Source = "dictionary"
    disjunct: str = ""  # The connectors that it uses, as in "@A- Ds- Ss+": on each side, nearest first.
    cost: float = 0.0  # Of its disjunct and of its links to the left, learned costs included.
    written_cost: float = 0.0  # The part of that which the dictionary's brackets give.


class Link(NamedTuple):
    """A link between two words, given by their indices in the linkage."""

    left: int
    right: int
    label: str
    left_connector: str = ""  # With any "@", "h" or "d", and without the direction.
    right_connector: str = ""


class Domain(NamedTuple):
    """A post-processing domain. Links are given by their indices in the linkage."""

    type: str
    root: int  # The link that starts it.
    links: tuple[int, ...]


class Violation(NamedTuple):
    """A post-processing rule that a linkage breaks."""

    kind: Literal["contains-one", "contains-none", "cycle", "bounded"]
    message: str  # The rule's name in the knowledge file.
    links: tuple[int, ...]  # The links at fault, the rule's trigger first.


@dataclass(frozen=True, slots=True)
class Linkage:
    """One reading of a sentence. `words` includes the walls, where the dictionary has them."""

    words: tuple[Word, ...]
    links: tuple[Link, ...]  # Sorted by left word, then right word.
    nulls: tuple[int, ...]  # The words that have no link.
    cost: float
    length: int  # The words passed over, summed over all links.
    violation: Violation | None = None  # The first rule broken.
