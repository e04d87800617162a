"""Write the trained context model in the form that the product loads.

python -m tools.learning.export WORK
"""

import argparse
import json
from pathlib import Path
from typing import Any

import numpy as np

from lg_lsp.engine import find_dictionary
from lg_lsp.engine.context.bundle import write_bundle
from lg_lsp.engine.context.model import CONTEXT_FILE
from lg_lsp.engine.context.words import NOTHING


def fixed_point(values: Any) -> tuple[str, bytes]:
    """A table in units of 1/1024."""
    return "h", np.clip(np.round(values * 1024), -32767, 32767).astype("<i2").tobytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("work", type=Path)
    work = parser.parse_args().work
    weights = np.load(work / "context.npz")
    vocabulary = json.loads((work / "vocabulary.json").read_text())
    words = sorted(vocabulary["numbers"])
    counts, shift = weights["counts"], weights["shift"]
    tables = {
        "words": ("B", "\n".join(words).encode()),
        "numbers": ("H", np.array([vocabulary["numbers"][word] for word in words], "<u2").tobytes()),
        "frequencies": fixed_point(np.log(1e6 * counts / (counts.sum() - counts[NOTHING])) + shift),
        "reading": fixed_point(weights["reading"]),
        "writing": fixed_point(weights["writing"]),
        "priors": fixed_point(weights["prior"][:, 0] + shift),
        "gates": fixed_point(np.concatenate([weights["input"], weights["recurrent"]], axis=1).transpose(0, 2, 1)),
        "gate_biases": fixed_point(weights["gate_bias"]),
        "views": fixed_point(weights["hidden"].transpose(0, 2, 1)),
        "view_biases": fixed_point(weights["hidden_bias"]),
        "output": fixed_point(weights["output"].T),
    }
    path = find_dictionary("en") / CONTEXT_FILE
    path.parent.mkdir(exist_ok=True)
    write_bundle(path, {"first_word": vocabulary["first_word"]}, tables)


if __name__ == "__main__":
    main()
