"""Decides which repair of a sentence, if any, deserves a warning, and words it."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from lg_lsp.diagnostics.assessment import Assessment
from lg_lsp.diagnostics.evidence import Evidence, gather, impression
from lg_lsp.diagnostics.finding import Finding
from lg_lsp.diagnostics.judge import SCREEN_FILE, Judge
from lg_lsp.diagnostics.passage import Edit
from lg_lsp.diagnostics.plainness import most_plainness, plainness
from lg_lsp.diagnostics.proposals import INFLECTIONS, Proposal
from lg_lsp.diagnostics.repair import Repair
from lg_lsp.diagnostics.roles import Explanation, Role
from lg_lsp.diagnostics.rules import (
    comparative,
    determiner_noun_agreement,
    extra_word,
    missing_word,
    possessive,
    pronoun_case,
    reflexive_agreement,
    repeated_word,
    subject_verb_agreement,
    swapped_words,
    unlinked_word,
    verb_form,
    wrong_word,
)
from lg_lsp.diagnostics.search import RepairSearch

# The judge's log odds that a warning needs. docs/accuracy.md has what each level gives.
THRESHOLDS = {"low": 4.2, "normal": 2.5, "high": 1.2}
SURE, SURE_OF_CURE = 6.5, 4.0  # From here a fix with no rival may be applied unseen; sooner if it mends the parse.
SCREEN_MARGIN = 3.0  # The screen seldom falls this far short of the judge.
RIVAL_MARGIN = 2.5
VERB_MARGIN = 3.5
NEAR = 3  # Repairs this many words apart are taken for answers to the same slip.
# The first that explains a repair has it.
_RULES = (
    subject_verb_agreement,
    determiner_noun_agreement,
    verb_form,
    reflexive_agreement,
    pronoun_case,
    possessive,
    comparative,
    missing_word,
    extra_word,
    repeated_word,
    swapped_words,
    unlinked_word,
    wrong_word,
)


class Judged(NamedTuple):
    odds: float
    repair: Repair
    sure: bool


class Verdict(NamedTuple):
    """A slip that the judge is sure of, and the repairs that compete to mend it, best first."""

    odds: float
    repairs: list[Judged]


class Court:
    def __init__(self, search: RepairSearch, folder: Path, sensitivity: str, admits: Callable[[Repair], bool]) -> None:
        self._search, self._judge, self._admits = search, Judge(folder), admits
        self._screen = Judge(folder, SCREEN_FILE) if (folder / SCREEN_FILE).exists() else None
        self._threshold = THRESHOLDS[sensitivity]

    def verdict(self, sentence: Assessment) -> Verdict | None:
        """The likeliest slip, if it is likely enough. Rival repairs add up, since any of them means a slip."""
        repairs = self._search.repairs(sentence, self._suspects)
        judged = sorted(map(self._weigh, repairs), key=lambda each: -each.odds)
        if not judged or judged[0].odds < self._threshold - math.log(len(judged)):
            return None
        judged = [
            each
            for each in judged
            if self._admits(each.repair) and not subject_verb_agreement.is_unknowable(each.repair)
        ]
        if not judged:
            return None
        top, best, _ = judged[0]
        rivals = [each for each in judged if _are_rivals(each.repair, best)]
        odds = top + math.log(sum(math.exp(each.odds - top) for each in rivals))
        return Verdict(odds, _verb_first(rivals)) if odds >= self._threshold else None

    def _suspects(self, sentence: Assessment, proposals: list[Proposal]) -> bool:
        impressions = (impression(sentence, proposal) for proposal in proposals)
        return self._screen is None or is_worth_parsing(self._screen, impressions, self._threshold)

    def _weigh(self, repair: Repair) -> Judged:
        evidence = gather(repair)
        odds = self._judge.weigh(evidence)
        cures = repair.before.faults > 0 and repair.after.faults == 0
        mendable = repair.after.faults == 0 and repair.kind != "swapped" and not repair.before.elliptic
        return Judged(odds + plainness(evidence), repair, mendable and odds >= (SURE_OF_CURE if cures else SURE))


def is_worth_parsing(screen: Judge, impressions: Iterable[Evidence], threshold: float) -> bool:
    """Whether some proposals might together reach a threshold, once they are parsed and judged."""
    shortfall = math.exp(threshold - SCREEN_MARGIN)
    for evidence in impressions:
        shortfall -= math.exp(min(50.0, screen.weigh(evidence) + most_plainness(evidence)))
        if shortfall <= 0:
            return True
    return False


def _are_rivals(one: Repair, other: Repair) -> bool:
    both_cure = one.before.faults > 0 and one.after.faults == other.after.faults == 0
    return both_cure or abs(one.proposal.first - other.proposal.first) <= NEAR


def _verb_first(rivals: list[Judged]) -> list[Judged]:
    """Either of a subject and its verb can be changed to agree, but changing the noun changes what is said."""
    changed = {id(each): Role.changed(each.repair) for each in rivals if each.repair.kind == "number"}
    top = changed.get(id(rivals[0]))
    if top and top.word_class in ("n", "p"):
        for each in rivals:
            verb = changed.get(id(each))
            if verb and verb.subject() and each.odds > rivals[0].odds - VERB_MARGIN:
                return [each, *(other for other in rivals if other is not each)]
    return rivals


def finding_for(verdict: Verdict, following: Verdict | None, is_harmless: Callable[[Repair], bool]) -> Finding:
    """The warning for a verdict's best repair. Close rivals with the same range are further fixes.

    `following` is the verdict on the sentence once this repair is made.
    """
    (top, best, sure), *others = verdict.repairs
    rivals = [each.repair for each in others if each.odds > top - RIVAL_MARGIN]
    fixes = [best, *(each for each in rivals if each.edit[:2] == best.edit[:2] and is_harmless(each))]
    code, explanation = _explain_past(best, following.repairs[0].repair) if following else _explain(best)
    texts = tuple(each.edit.text for each in fixes)
    return Finding(
        *best.edit[:2], code, "warning", explanation.message, texts, explanation.related, sure and not rivals
    )


def _explain(repair: Repair) -> tuple[str, Explanation]:
    return next((rule.CODE, explanation) for rule in _RULES if (explanation := rule.explain(repair)))


def _explain_past(repair: Repair, second: Repair) -> tuple[str, Explanation]:
    """A second slip may spoil the linkage around the first, so read the roles where both are mended."""
    if repair.kind not in INFLECTIONS:
        return _explain(repair)
    edit, other = repair.edit, second.edit
    growth = len(other.text) - (other.end - other.start)
    is_earlier = other.start < edit.start
    moved = Edit(edit.start + growth, edit.end + growth, edit.text) if is_earlier else edit
    code, (message, places) = _explain(replace(repair, edit=moved, after=second.after))
    start = other.start if is_earlier else other.start - len(edit.text) + edit.end - edit.start
    related = (
        place if place.end <= start else replace(place, start=place.start - growth, end=place.end - growth)
        for place in places
        if place.end <= start or place.start >= start + len(other.text)
    )
    return code, Explanation(message, tuple(related))
