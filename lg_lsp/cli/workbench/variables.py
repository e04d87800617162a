"""The variables that `!name` and `!name=value` set."""

from dataclasses import Field, dataclass, field, fields
from typing import Any

from lg_lsp.engine import ParseOptions
from lg_lsp.engine.errors import LgLspError
from lg_lsp.render.diagram import MIN_WIDTH
from lg_lsp.render.tables import table

_DEFAULTS = ParseOptions()
_LARGEST = 1_000_000
_SWITCH = {"1": True, "on": True, "true": True, "yes": True, "0": False, "off": False, "false": False, "no": False}


class CommandError(LgLspError):
    """A command cannot be carried out. The workbench says why and goes on."""


def _variable(default: Any, about: str, low: float = 0, high: float = _LARGEST) -> Any:
    return field(default=default, metadata={"about": about, "low": low, "high": high})


@dataclass(slots=True)
class Variables:
    bad: bool = _variable(False, "Show the linkages that fail post-processing too")
    batch: bool = _variable(False, "Judge each sentence against its * or : mark, without null links")
    constituents: int = _variable(0, "Phrase tree: 1 indented, 2 in square brackets, 3 on one line", high=3)
    cost_max: float | None = _variable(None, "The dearest disjunct to use", low=-1000, high=1000)
    disjuncts: bool = _variable(False, "Show each word's disjunct and its cost")
    echo: bool = _variable(False, "Print each sentence")
    graphics: bool = _variable(True, "Draw the linkage")
    islands_ok: bool = _variable(False, "Count an island of linked words as one null link")
    limit: int = _variable(_DEFAULTS.limit, "Linkages that may fail post-processing in a row", low=1)
    links: bool = _variable(False, "List the links with their domains")
    null: bool = _variable(True, "Leave words out when there is no complete linkage")
    panic: bool = _variable(True, "Try again with short links when the work or time runs out")
    short: int = _variable(_DEFAULTS.short_length, "The reach of a short connector, in words", low=1, high=254)
    timeout: float | None = _variable(30.0, "Seconds allowed for a sentence, or -1 for no limit", low=-1)
    verbosity: int = _variable(1, "0: linkages only; 1: counts and costs; 2: times and pruning passes")
    walls: bool = _variable(False, "Always show the walls")
    width: int = _variable(0, f"Columns for a diagram, from {MIN_WIDTH}. 0 fits the terminal")

    def options(self) -> ParseOptions:
        return ParseOptions(
            max_nulls=None if self.null and not self.batch else 0,
            islands=self.islands_ok,
            short_length=self.short,
            max_cost=self.cost_max,
            limit=self.limit,
            keep_violations=self.bad,
            timeout=self.timeout if self.timeout and self.timeout > 0 else None,
            panic=self.panic and not self.batch,
            trace=self.verbosity > 1,
        )

    def set(self, name: str, text: str | None) -> str:
        """Sets a variable, or without a value toggles a switch, and says what it now is."""
        variable = VARIABLES[name]
        if text is not None:
            setattr(self, variable.name, _value(name, variable, text))
        elif variable.type is bool:
            setattr(self, variable.name, not getattr(self, variable.name))
        elif name == "constituents":
            self.constituents = int(not self.constituents)
        return f"{name} is {self._shown(name)}."

    def listing(self, names: list[str]) -> str:
        rows = [(name, self._shown(name), VARIABLES[name].metadata["about"]) for name in names]
        return table([("Variable", "Value", "Meaning"), *rows])

    def _shown(self, name: str) -> str:
        value = getattr(self, VARIABLES[name].name)
        if isinstance(value, bool):
            return "on" if value else "off"
        return "default" if value is None else str(value).removesuffix(".0")


VARIABLES = {variable.name.replace("_", "-"): variable for variable in fields(Variables)}


def _value(name: str, variable: Field[Any], text: str) -> object:
    if variable.type is bool:
        if text.lower() not in _SWITCH:
            raise CommandError(f'!{name} takes 1 or 0, not "{text}"')
        return _SWITCH[text.lower()]
    if text == "default":
        return variable.default
    low, high = variable.metadata["low"], variable.metadata["high"]
    whole = variable.type is int
    try:
        value = int(text) if whole else float(text)
    except ValueError:
        value = None
    if value is None or not low <= value <= high:
        raise CommandError(f'!{name} takes a {"whole " * whole}number from {low} to {high}, not "{text}"')
    return value
