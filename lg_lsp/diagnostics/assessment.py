"""How well one wording of a sentence parses."""

from dataclasses import dataclass, replace
from functools import cached_property

from lg_lsp.diagnostics.passage import Passage
from lg_lsp.engine import Lattice, Linkage, Parse, ParseOptions, Parser
from lg_lsp.engine.context.model import Context

BEAM = 7.0  # Word classes that are this unlikely in their context are left out at first.
DEAR = 2.0  # A written cost from which a word's use is suspicious.
MANY_NULLS = 4
QUICK = ParseOptions(max_nulls=0, budget=6_000_000, limit=60, keep_violations=True, panic=False)
THOROUGH = replace(QUICK, max_nulls=None, budget=12_000_000)


@dataclass(frozen=True)
class Assessment:
    passage: Passage
    context: Context | None
    lattice: Lattice  # Without learned costs.
    linkage: Linkage | None  # The best valid one, unless that needs null links and another just breaks a rule.
    count: int
    widened: bool = False  # Whether it needed the word classes outside the beam.
    elliptic: bool = False  # Whether it stands as a sentence but parses only as a fragment, as a summary line may.

    @cached_property
    def faults(self) -> int:
        """Null links, with a violation as one."""
        if self.linkage is None:
            return MANY_NULLS
        return min(MANY_NULLS, len(self.linkage.nulls) + (self.linkage.violation is not None))

    @cached_property
    def dearest(self) -> float:
        """The highest cost that the grammar's author gave to any word's use."""
        return max((word.written_cost for word in self.linkage.words), default=0.0) if self.linkage else 0.0


class Assessor:
    def __init__(self, parser: Parser) -> None:
        self.parser = parser

    def assess(self, passage: Passage, max_nulls: int | None = None, similar: Assessment | None = None) -> Assessment:
        """Raises InputError if the sentence is too long. A `similar` sentence only saves work."""
        parser = self.parser
        lattice = parser.tokenizer.tokenize(passage.text, passage.names, passage.is_partial)
        context = (
            Context(parser.model, passage.pieces, passage.is_partial, similar.context if similar else None)
            if parser.model
            else None
        )
        narrow = parser.weigher.weigh(lattice, context, BEAM) if parser.weigher and context else lattice
        parse = parser.parse(narrow, QUICK)
        widened = elliptic = False
        if not _is_valid(parse) and max_nulls is None and parser.weigher and context:
            wide = parser.parse(parser.weigher.weigh(lattice, context), QUICK)
            if _is_valid(wide):
                parse, widened = wide, True
            elif not passage.is_partial:
                loose = parser.tokenizer.tokenize(passage.text, passage.names, fragment=True)
                if _is_valid(partial := parser.parse(parser.weigher.weigh(loose, context, BEAM), QUICK)):
                    parse, elliptic = partial, True
        if parse.best is None and max_nulls != 0:
            parse = parser.parse(narrow, THOROUGH if max_nulls is None else replace(QUICK, max_nulls=max_nulls))
        return Assessment(passage, context, lattice, parse.best, parse.count, widened, elliptic)


def _is_valid(parse: Parse) -> bool:
    return parse.best is not None and parse.best.violation is None
