"""The shift/reduce parser, in its deterministic and its beam search form. Both take linear time."""

import math
from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from lg_lsp.cdg.operations import BLANK, SHIFT, Kind, Operation, reduction, transformation
from lg_lsp.cdg.rules import Adviser, Option, Rule, Window
from lg_lsp.engine.errors import InputError

BEAM = 3
BEAM_MARGIN = 2.0  # A path that costs this much more than the best is dropped.
GUESS_COST = 5.0
# With these, the parser joins two symbols for which no rule has a use.
LAST_RESORT: dict[Kind, Operation] = {"phrase": reduction("x"), "case": transformation(2, "dep", 1)}

_BLANKS = (BLANK,) * 5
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
        self._length = len(classes)
        padded = (*classes, *_BLANKS)
        self._ahead = [padded[read : read + 5] for read in range(len(classes) + 1)]

    def window(self, state: State) -> Window:
        return state.top + self._ahead[state.read]

    def is_final(self, state: State) -> bool:
        return state.depth <= 1 and state.read == self._length

    def allows(self, state: State, operation: Operation) -> bool:
        return operation.takes <= state.depth if operation.takes else state.read < self._length

    def apply(self, state: State, operation: Operation) -> State:
        top, _, depth, read = below = state
        if not operation.takes:
            return _new(State, ((*top[1:], self._ahead[read][0]), state, depth + 1, read + 1))
        for _ in range(operation.takes):
            below = below.below or below
        symbol = operation.symbol or top[-operation.head]
        return _new(State, ((*below.top[1:], symbol), below, below.depth + 1, read))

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
        return SHIFT if state.read < self._length else LAST_RESORT[kind]


def parse(classes: Sequence[str], grammar: Adviser, kind: Kind) -> list[Step]:
    """Follows the best matching rule at each step."""
    machine, state, steps = Machine(classes), State(), []
    while not machine.is_final(state):
        steps.append(machine.predict(state, grammar) or Step(machine.guess(state, kind), None))
        state = machine.apply(state, steps[-1].operation)
    return steps


# The last step as a grammar offered it, and the trail before it.
_Trail = tuple[Option, "_Trail"] | None


def search(classes: Sequence[str], grammar: Adviser, kind: Kind, width: int = BEAM) -> list[Step]:
    """Follows up to `width` paths, and returns the cheapest."""
    machine = Machine(classes)
    paths: list[tuple[float, State, _Trail]] = [(0.0, State(), None)]
    known: dict[Window, list[Option]] = {}
    while not machine.is_final(paths[0][1]):
        moves: list[tuple[float, State, _Trail, Option | None]] = []
        limit = math.inf
        for cost, state, trail in paths:
            if cost > limit:
                break
            if machine.is_final(state):  # A transformation of three symbols saves a step.
                moves.append((cost, state, trail, None))
                continue
            window = machine.window(state)
            if (options := known.get(window)) is None:
                # The window's blanks show what is allowed, so that is the same wherever it recurs.
                options = [option for option in grammar.options(window) if machine.allows(state, option[1])]
                options = known[window] = options or [Option(GUESS_COST, machine.guess(state, kind), -1)]
            for option in options:
                if (total := cost + option[0]) <= limit:
                    moves.append((total, state, trail, option))
                    limit = min(limit, total + BEAM_MARGIN)
        moves.sort(key=itemgetter(0))
        paths, seen = [], set()
        for cost, state, trail, move in moves:
            if cost > limit or len(paths) == width:
                break
            after = machine.apply(state, move[1]) if move else state
            # Paths that look alike would fill the beam with one future.
            if (look := (after.top, after.read)) not in seen:
                seen.add(look)
                paths.append((cost, after, (move, trail) if move else trail))
    steps, trail = [], paths[0][2]
    while trail:
        (cost, operation, score), trail = trail
        steps.append(Step(operation, score if score >= 0 else None, cost))
    return steps[::-1]
