"""Puts learned costs on a lattice: of each word's class in its context, and of its entry within the class."""

import math
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lg_lsp.engine.context.bundle import read_bundle
from lg_lsp.engine.context.model import Context, ContextModel
from lg_lsp.engine.dictionary.expressions import COST_SCALE
from lg_lsp.engine.dictionary.lookup import Dictionary
from lg_lsp.engine.kernel.sheet import Tables
from lg_lsp.engine.lattice import Lattice, Reading, Token

COSTS_FILE = "learned/costs.bin"
FIRST_CONNECTOR = 4  # In the tables, after the two ends, the wild card and the connector that was never seen.
ENTRY_SMOOTHING = 4.0
MAX_CLASS_COST = 14.0

_HUNDREDTH = COST_SCALE // 100
_new = tuple.__new__


class _Plan(NamedTuple):
    """What is the same for a token's readings in every sentence."""

    readings: tuple[Reading, ...]
    tags: list[int]  # Empty if the context has nothing to choose between.
    groups: list[list[int]]  # For each reading, its tags as indices into `tags`.


def kind_of(subscript: str, source: str) -> str:
    """The class under which a reading's disjuncts are counted."""
    return {"idiom": "idiom", "regex": subscript + "?", "unknown": subscript + "?"}.get(source, subscript or source)


def connector_alias(name: str) -> str:
    """The links inside all idioms count as one."""
    return "ID" + name[-1] if name.startswith("ID") else name


class Weigher:
    """Names that the costs were not learned for, after a change to the grammar, get neutral or default costs."""

    def __init__(self, path: Path, dictionary: Dictionary, model: ContextModel) -> None:
        header, tables = read_bundle(path)
        model.network.attach_tagger(tables["tagger"], tables["tag_biases"])
        numbers = {name: number for number, name in enumerate(header["connectors"], FIRST_CONNECTOR)}
        aliases = [numbers.get(connector_alias(name), FIRST_CONNECTOR - 1) for name in dictionary.connectors]
        self.tables = Tables(aliases, tables["steps"], tables["habits"], tables["links"], header["unseen_step"])
        self._tags: dict[str, list[int]] = header["tags"]  # For each subscript.
        self._tag_weight: float = header["tag_weight"]
        self._kinds = {name: number for number, name in enumerate(header["kinds"])}
        self._rates: dict[str, float] = header["rates"]  # How often a subscript wins within its tags.
        self._lexemes: dict[str, list[int]] = header["lexemes"]  # Number, count, and the cost of its habits.
        self._plan = lru_cache(maxsize=20_000)(self._make_plan)

    def weigh(self, lattice: Lattice, context: Context, beam: float = math.inf) -> Lattice:
        """Leaves out the readings whose class costs more than `beam`."""
        index_of = {piece[1:]: index for index, piece in enumerate(context.pieces)}
        tokens = []
        for left, right, readings, start, end in lattice.tokens:
            plan = self._plan(readings)
            index = index_of.get((start, end)) if plan.tags else None
            if index is not None:
                readings = self._in_context(plan, context, index, context.symbols[index], beam)
            tokens.append(_new(Token, (left, right, plan.readings if index is None else readings, start, end)))
        return Lattice(lattice.text, tuple(tokens))

    def weigh_instead(
        self, readings: tuple[Reading, ...], context: Context, index: int, beam: float
    ) -> tuple[Reading, ...]:
        """The readings of another word, as if it stood in the place of one piece."""
        plan = self._plan(readings)
        if not plan.tags:
            return plan.readings
        return self._in_context(plan, context, index, context.model.symbol(readings[0].form), beam)

    def _in_context(self, plan: _Plan, context: Context, index: int, symbol: int, beam: float) -> tuple[Reading, ...]:
        costs = context.run.class_costs(index, symbol, plan.tags, plan.groups)
        scale = self._tag_weight * 100
        # Rounding keeps the last bits of a machine's exp and log out of the order of linkages.
        return tuple(
            [
                _new(
                    Reading,
                    (each[0], each[1], each[2] + round(min(cost, MAX_CLASS_COST) * scale) * _HUNDREDTH, *each[3:]),
                )
                for each, cost in zip(plan.readings, costs, strict=True)
                if cost <= beam
            ]
        )

    def _make_plan(self, readings: tuple[Reading, ...]) -> _Plan:
        groups = [() if each.source == "idiom" else tuple(self._tags.get(each.subscript, ())) for each in readings]
        listed = (each.form + each.subscript if each.source == "dictionary" else "" for each in readings)
        lexemes = [self._lexemes.get(name, (-1, 0, 0)) for name in listed]
        shares = [
            count + ENTRY_SMOOTHING * self._rates.get(each.subscript, 1.0)
            for each, (_, count, _) in zip(readings, lexemes, strict=True)
        ]
        weighed = []
        for reading, group, share, (lexeme, _, habits) in zip(readings, groups, shares, lexemes, strict=True):
            rivals = sum(other for other, its_group in zip(shares, groups, strict=True) if its_group == group)
            cost = reading.cost + habits + (round(100 * math.log(rivals / share)) * _HUNDREDTH if group else 0)
            kind = self._kinds.get(kind_of(reading.subscript, reading.source), len(self._kinds))
            weighed.append(reading._replace(cost=cost, kind=kind, lexeme=lexeme))
        tags = sorted({tag for group in groups for tag in group}) if len(set(groups) - {()}) > 1 else []
        return _Plan(tuple(weighed), tags, [[tags.index(tag) for tag in group] for group in groups] if tags else [])
