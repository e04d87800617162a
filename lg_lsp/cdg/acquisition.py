"""The paper's union-grammar: it keeps only the examples that the rules kept so far do not predict."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lg_lsp.cdg.operations import Operation
from lg_lsp.cdg.rules import PERFECT, Grammar, Rule, Window


class Compression(NamedTuple):
    rules: list[Rule]
    passes: list[int]  # How many rules each pass kept. The last kept none.
    contradictions: dict[Window, list[Operation]]


def unite(grammar: Grammar, examples: Iterable[Rule]) -> list[Rule]:
    """One pass. Adds and returns each example whose best match has another operation, or ties with one that has."""
    kept = []
    for example in examples:
        score, operations = grammar.best(example.window)
        is_held = score == PERFECT and example.operation in operations
        if operations != [example.operation] and not is_held:
            grammar.add(example)
            kept.append(example)
    return kept


def compress(examples: Sequence[Rule]) -> Compression:
    """A rule that is added later can spoil an earlier prediction, so the passes go on until one adds nothing."""
    grammar, distinct = Grammar(), list(dict.fromkeys(examples))
    rules: list[Rule] = []
    passes: list[int] = []
    doubtful = distinct
    while not passes or passes[-1]:
        kept = unite(grammar, doubtful)
        changed = {rule.window[3:5] for rule in kept}
        doubtful = [example for example in doubtful if example.window[3:5] in changed]
        rules += kept
        passes.append(len(kept))
    return Compression(rules, passes, contradictions(distinct))


def contradictions(examples: Iterable[Rule]) -> dict[Window, list[Operation]]:
    """The windows that were given more than one operation. No grammar can get all of their examples right."""
    given: dict[Window, list[Operation]] = {}
    for window, operation in dict.fromkeys(examples):
        given.setdefault(window, []).append(operation)
    return {window: operations for window, operations in given.items() if len(operations) > 1}


def settle(examples: Iterable[Rule]) -> list[Rule]:
    """The distinct examples, less those that a commoner one contradicts."""
    counts = Counter(examples)
    most: dict[Window, int] = {}
    for (window, _), count in counts.items():
        most[window] = max(most.get(window, 0), count)
    return [example for example, count in counts.items() if count == most[example.window]]
