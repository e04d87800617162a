"""The shift/reduce parser, in its deterministic and its beam search form. Both take linear time."""

import math
from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from lg_lsp.cdg.operations import BLANK, SHIFT, Kind, Operation, reduction, transformation
from lg_lsp.cdg.rules import Adviser, Option, Rule, Window
from lg_lsp.engine.errors import InputError

# For each try, the most paths, and how much more than the best a path may cost.
BEAMS = ((3, 2.0), (6, 4.0))
GUESS_COST = 5.0
# With these, the parser joins two symbols for which no rule has a use.
LAST_RESORT: dict[Kind, Operation] = {"phrase": reduction("x"), "case": transformation(2, "dep", 1)}

_BLANKS = (BLANK,) * 5
_COST = itemgetter(0)
_new = tuple.__new__


class State(NamedTuple):
    """States share the lower parts of their stacks, so a step takes the same time at any depth."""

    top: tuple[str, ...] = _BLANKS  # The stack's half of the window.
    below: "State | None" = None  # Its stack is this one's without the top symbol.
    depth: int = 0
    read: int = 0  # How many words have been shifted.


class Step(NamedTuple):
    operation: Operation
    score: int | None  # Of the best matching rule. None where no rule applied, and the parser guessed.
    cost: float = 0.0  # In the beam search.


class Machine:
    """The moves that are open for one string of word classes."""

    def __init__(self, classes: Sequence[str]) -> None:
        self.length = len(classes)
        padded = (*classes, *_BLANKS)
        self.ahead = [padded[read : read + 5] for read in range(len(classes) + 1)]

    def window(self, state: State) -> Window:
        return state.top + self.ahead[state.read]

    def is_final(self, state: State) -> bool:
        return state.depth <= 1 and state.read == self.length

    def allows(self, state: State, operation: Operation) -> bool:
        return operation.takes <= state.depth if operation.takes else state.read < self.length

    def apply(self, state: State, operation: Operation) -> State:
        top, below, depth, read = state
        takes, symbol, head, _, _ = operation
        if not takes:
            return _new(State, ((top[1], top[2], top[3], top[4], self.ahead[read][0]), state, depth + 1, read + 1))
        assert below and below.below
        below = below.below if takes == 2 else below.below.below
        assert below
        return _new(State, ((*below[0][1:], symbol or top[-head]), below, depth - takes + 1, read))

    def checked(self, state: State, operation: Operation) -> State:
        """`apply`, for an operation that a person has given."""
        if self.allows(state, operation):
            return self.apply(state, operation)
        if operation.takes:
            raise InputError(f'"{operation}" needs {operation.takes} symbols on the stack, which has {state.depth}')
        raise InputError("no word is left to shift")

    def rules(self, operations: Iterable[Operation]) -> Iterator[Rule]:
        """The rule for each step of an example parse."""
        state = State()
        for operation in operations:
            yield Rule(self.window(state), operation)
            state = self.checked(state, operation)

    def predict(self, state: State, grammar: Adviser) -> Step | None:
        """The operation of the best matching rule that can be applied."""
        ranked = grammar.ranked(self.window(state))
        return next((Step(operation, score) for operation, score in ranked if self.allows(state, operation)), None)

    def guess(self, state: State, kind: Kind) -> Operation:
        return SHIFT if state.read < self.length else LAST_RESORT[kind]


def parse(classes: Sequence[str], grammar: Adviser, kind: Kind) -> list[Step]:
    """Follows the best matching rule at each step."""
    machine, state, steps = Machine(classes), State(), []
    while not machine.is_final(state):
        steps.append(machine.predict(state, grammar) or Step(machine.guess(state, kind), None))
        state = machine.apply(state, steps[-1].operation)
    return steps


# The last step as a grammar offered it, and the trail before it.
_Trail = tuple[Option, "_Trail"] | None


def search(classes: Sequence[str], grammar: Adviser, kind: Kind) -> list[Step]:
    """Follows several paths, and returns the cheapest. If that needed a guess, it tries once more with more paths."""
    machine = Machine(classes)
    known: dict[Window, list[Option]] = {}
    for width, margin in BEAMS:
        steps = _beam(machine, grammar, kind, known, width, margin)
        if all(step.score is not None for step in steps):
            break
    return steps


def _beam(
    machine: Machine, grammar: Adviser, kind: Kind, known: dict[Window, list[Option]], width: int, margin: float
) -> list[Step]:
    paths: list[tuple[float, State, _Trail]] = [(0.0, State(), None)]
    length, ahead = machine.length, machine.ahead  # The machine's tests are written out here, for speed.
    while not machine.is_final(paths[0][1]):
        moves: list[tuple[float, State, _Trail, Option | None]] = []
        limit = math.inf
        for cost, state, trail in paths:
            if cost > limit:
                break
            top, _, depth, read = state
            if read == length and depth == 1:  # A transformation of three symbols has saved it a step.
                moves.append((cost, state, trail, None))
                continue
            window = top + ahead[read]
            if (options := known.get(window)) is None:
                options = grammar.options(window)
                if read == length or depth < 3:  # The window's blanks show this, so it holds wherever that recurs.
                    options = [option for option in options if machine.allows(state, option[1])]
                options = known[window] = options or [Option(GUESS_COST, machine.guess(state, kind), -1)]
            for option in options:
                if (total := cost + option[0]) <= limit:
                    moves.append((total, state, trail, option))
                    if total + margin < limit:
                        limit = total + margin
        moves.sort(key=_COST)
        paths, seen = [], set()
        for cost, state, trail, move in moves:
            if cost > limit or len(paths) == width:
                break
            after = machine.apply(state, move[1]) if move else state
            # Paths that look alike would fill the beam with one future.
            if (look := (after[0], after[3])) not in seen:
                seen.add(look)
                paths.append((cost, after, (move, trail) if move else trail))
    steps, trail = [], paths[0][2]
    while trail:
        (cost, operation, score), trail = trail
        steps.append(Step(operation, score if score >= 0 else None, cost))
    return steps[::-1]
