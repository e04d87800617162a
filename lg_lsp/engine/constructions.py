"""Link grammars that accept the same sentences as grammars of two other kinds.

Each function returns the text of a dictionary. In both, every word has one link to its head, so a linkage is a
tree under the left wall, and the linkages of a sentence match its derivations.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from string import ascii_uppercase
from typing import Literal, NamedTuple, TypeAlias


class Production(NamedTuple):
    """A rule in Greibach normal form: `variable` becomes `word` and then the variables in `rest`."""

    variable: str
    word: str
    rest: tuple[str, ...] = ()


class Functor(NamedTuple):
    """The category that makes `result` with an `argument` on one side: S/NP takes it on the right."""

    result: "Category"
    side: Literal["left", "right"]
    argument: "Category"


Category: TypeAlias = str | Functor


def from_greibach(productions: Iterable[Production], start: str) -> str:
    """A word links left as its rule's variable, and right to the first word of each variable that follows it."""
    types = _LinkTypes()
    formulas = defaultdict(list)
    for variable, word, rest in productions:
        formulas[word].append(" & ".join([f"{types[variable]}-", *(f"{types[other]}+" for other in rest)]))
    return _dictionary(f"{types[start]}+", formulas)


def from_categorial(lexicon: Mapping[str, Iterable[Category]], start: Category) -> str:
    """A word takes some of its arguments, and then links to its head, on either side, as the category that is left.

    Sleator and Temperley (1993) forbid cycles to make this construction exact. Marking the head and the dependent
    end of each link does the same in an ordinary link grammar.
    """
    types = _LinkTypes()

    def formula(category: Category) -> str:
        as_argument = f"d{types[category]}- or d{types[category]}+"
        if isinstance(category, str):
            return as_argument
        direction = "-" if category.side == "left" else "+"
        return f"{as_argument} or (h{types[category.argument]}{direction} & ({formula(category.result)}))"

    formulas = {word: [formula(category) for category in categories] for word, categories in lexicon.items()}
    return _dictionary(f"h{types[start]}+", formulas)


class _LinkTypes(dict[Hashable, str]):
    """Gives each symbol a link type of its own, since a type can hold only capital letters."""

    def __missing__(self, symbol: Hashable) -> str:
        self[symbol] = "X" + "".join(ascii_uppercase[int(digit)] for digit in str(len(self)))
        return self[symbol]


def _dictionary(wall: str, formulas: Mapping[str, list[str]]) -> str:
    entries = [f"LEFT-WALL: {wall};"]
    for word, choices in formulas.items():
        if not word.isalnum():
            raise ValueError(f"a word must be letters and digits, not {word!r}")
        if choices:
            entries.append(f"{word}: {' or '.join(f'({choice})' for choice in dict.fromkeys(choices))};")
    return "\n".join(entries) + "\n"
