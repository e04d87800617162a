"""The comments that switch checking off and on, or ignore the next sentence."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from lg_lsp.prose.sentence import Muting, Sentence

ACTIONS = ("off", "on", "ignore-next")
_SWITCH = re.compile(r"\W{0,80}?(?P<all>lg-lsp:[ \t]*+(?P<action>\w+(?:-\w+)*)?(?P<codes>(?:[\s,]++\w+(?:-\w+)*)*))")


class Switch(NamedTuple):
    start: int
    end: int
    action: str  # As it is written, so perhaps none of `ACTIONS`.
    codes: tuple[str, ...]  # Empty for every rule.


def read_switch(source: str, start: int, end: int) -> Switch | None:
    """The switch that a comment begins with. The range may include the comment's delimiters."""
    match = _SWITCH.match(source, start, end)
    if not match:
        return None
    return Switch(*match.span("all"), match["action"] or "", tuple(match["codes"].replace(",", " ").split()))


def apply_switches(sentences: list[Sentence], switches: Sequence[Switch]) -> None:
    """Tells each sentence which rules are muted in it. Both lists are in order."""
    if not switches:
        return
    states = [Muting(0, False, frozenset())]
    ignored: dict[int, list[Switch]] = {}
    for switch in switches:
        if switch.action == "ignore-next":
            ignored.setdefault(bisect_left(sentences, switch.end, key=lambda each: each.start), []).append(switch)
        elif switch.action in ACTIONS:
            states.append(_switched(states[-1], switch)._replace(start=switch.start))
    starts = [state.start for state in states]
    for index, sentence in enumerate(sentences):
        own = states[bisect_right(starts, sentence.start) - 1 : bisect_right(starts, sentence.end)]
        for switch in ignored.get(index, ()):
            own = [_switched(state, switch) for state in own]
        sentences[index] = replace(sentence, mutings=tuple(own))


def _switched(state: Muting, switch: Switch) -> Muting:
    mute = switch.action != "on"
    if not switch.codes:
        return Muting(state.start, mute, frozenset())
    change = state.exceptions.difference if mute == state.everything else state.exceptions.union
    return state._replace(exceptions=change(switch.codes))
