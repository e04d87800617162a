"""The learning curve, as in the paper's figure 5: how many of the next examples are new to the grammar so far."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from pathlib import Path

from lg_lsp.cdg.acquisition import unite
from lg_lsp.cdg.rules import Grammar, Rule

FIRST, GROWTH = 1000, 2**0.5
# Where the text of the paper gives them.
_PAPER = {1000: 40, 5000: 18, 16000: 16}

# Examples so far, and the percentages of the last batch that were new as context-dependent and context-free rules.
Point = tuple[int, float, float]


def learning_curve(examples: Sequence[Rule]) -> list[Point]:
    ends = [0, FIRST, 2 * FIRST]
    while ends[-1] * GROWTH**1.5 < len(examples):
        ends.append(round(ends[-1] * GROWTH))
    grammar, points = Grammar(), []
    context_free: set[object] = set()
    for start, end in pairwise([*ends, len(examples)]):
        batch, known = examples[start:end], len(context_free)
        context_free.update((window[3:5], operation) for window, operation in batch)
        points.append(
            (end, 100 * len(unite(grammar, batch)) / len(batch), 100 * (len(context_free) - known) / len(batch))
        )
    return points


def plot(curves: Mapping[str, Sequence[Point]], path: Path) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for (kind, points), colour in zip(curves.items(), ("#0072b2", "#d55e00"), strict=False):
        seen, new, new_context_free = zip(*points, strict=True)
        axes.plot(seen, new, color=colour, label=f"{kind.title()} rules")
        axes.plot(seen, new_context_free, "--", color=colour, label=f"{kind.title()} rules without their context")
    axes.plot(list(_PAPER), list(_PAPER.values()), "ko", label="The paper's phrase rules")
    axes.set(xscale="log", xlabel="Examples seen", ylabel="New rules among the latest examples (%)", ylim=0)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.grid(alpha=0.3)
    axes.legend()
    with rc_context({"svg.hashsalt": "cdg", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
