"""Says how likely it is that a repair is what the writer meant. tools/learning/judge.py trains it."""

import json
from pathlib import Path

from lg_lsp.diagnostics.evidence import Evidence
from lg_lsp.engine import DictionaryError

JUDGE_FILE = "learned/judge.json"


class Judge:
    """One hidden layer, beside a linear term."""

    def __init__(self, folder: Path) -> None:
        try:
            model = json.loads((folder / JUDGE_FILE).read_bytes())
            # For each piece of evidence, its weight for each unit. The first unit is the linear one.
            self._weights: dict[str, list[float]] = model["weights"]
            self._biases: list[float] = model["biases"]
            self._outputs: list[float] = model["outputs"]
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise DictionaryError(f"the file is missing or damaged ({error})", folder / JUDGE_FILE) from error

    def weigh(self, evidence: Evidence) -> float:
        """Log odds against the sentence being right as it is, in text where every other sentence has a slip."""
        rows = [
            self._weights[name] if value == 1 else [value * weight for weight in self._weights[name]]
            for name, value in evidence.items()
            if value and name in self._weights
        ]
        linear, *units = map(sum, zip(self._biases, *rows, strict=True))
        return linear + sum(unit * output for unit, output in zip(units, self._outputs, strict=True) if unit > 0)
