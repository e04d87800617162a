"""Parses a sentence and says what is wrong with it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from lg_lsp.diagnostics.alternatives import Slips
from lg_lsp.diagnostics.assessment import Assessment, Assessor
from lg_lsp.diagnostics.draft import Draft
from lg_lsp.diagnostics.finding import Finding, Severity
from lg_lsp.diagnostics.illustration import illustrate
from lg_lsp.diagnostics.judge import JUDGE_FILE
from lg_lsp.diagnostics.passage import Edit, Passage
from lg_lsp.diagnostics.preferences import Preferences
from lg_lsp.diagnostics.repair import Repair
from lg_lsp.diagnostics.rules import a_an, comma_splice, post_processing, spelling, unchecked_sentence, unlinked_word
from lg_lsp.diagnostics.search import RepairSearch
from lg_lsp.diagnostics.speller import Misspelling, Speller
from lg_lsp.diagnostics.verdicts import Court, Verdict, finding_for
from lg_lsp.diagnostics.vocabulary import with_words
from lg_lsp.engine import Dictionary, Linkage, Parser

MOST_REPAIRS = 6  # In one sentence.
MOST_PARSED_MISSPELLINGS = 4
CLEARLY_BETTER = 2.0
# Suggestions that read within this many nats of the best are parsed, at these prices for a fault and a nat of cost.
CLOSE_SUGGESTION, FAULT_PRICE, PARSE_PRICE, RANK_PRICE = 4.0, 3.0, 0.3, 0.7


@dataclass(frozen=True, slots=True)
class Examination:
    findings: tuple[Finding, ...]
    linkage: Linkage | None = None  # The chosen reading.
    count: int = 0  # How many readings there are.
    is_mended: bool = False  # Whether the links and the count are those that the sentence has once it is fixed.


class Examiner:
    """Each kind of finding needs its data in the dictionary's folder. Null links and violations need none."""

    def __init__(self, dictionary: Dictionary, preferences: Preferences | None = None) -> None:
        self._preferences = preferences = preferences or Preferences()
        self.parser = parser = Parser(with_words(dictionary, preferences.words))
        self._assessor = Assessor(parser)
        folder = dictionary.folder
        spelled = folder is not None and (folder / "spellings").is_dir()
        self._speller = Speller(dictionary, preferences) if spelled else None
        self._articles = a_an.Articles(dictionary) if spelled else None
        self._court = None
        self._small_words: Collection[str] = ()
        if folder and parser.model and (folder / JUDGE_FILE).exists():
            slips = Slips(folder)
            self._small_words = {*slips.missing, *slips.extra}
            search = RepairSearch(self._assessor, slips)
            self._court = Court(search, folder, preferences.sensitivity, self._keeps_articles)

    def examine(self, text: str, names: Sequence[tuple[int, int]] = (), fragment: bool = False) -> Examination:
        """Raises InputError if the sentence is too long."""
        (written,) = self._glance([Passage(text, tuple(names), fragment)])
        draft, mended = self._mend(written)
        findings = _in_order(draft)
        written = self._assessor.unguided(written)
        if written.linkage and draft.passage != written.passage:
            mended = self._assessor.unguided(mended)
            if mended.linkage and (linkage := illustrate(written.linkage, mended.linkage, findings)):
                return Examination(findings, linkage, mended.count, is_mended=True)
        return Examination(findings, written.linkage, written.count)

    def findings(self, passages: Sequence[Passage]) -> list[tuple[Finding, ...]]:
        """What `examine` finds in each, without the search for the very best linkage of a sound sentence."""
        return [_in_order(self._mend(written)[0]) for written in self._glance(passages)]

    def linkages(self, passage: Passage) -> Iterator[Linkage]:
        """The valid linkages of a sentence as written, best first."""
        return self._assessor.linkages(passage.with_mentions(self._small_words))

    def _glance(self, passages: Sequence[Passage]) -> list[Assessment]:
        return self._assessor.glance([passage.with_mentions(self._small_words) for passage in passages])

    def _mend(self, written: Assessment) -> tuple[Draft, Assessment]:
        """The draft with all the findings, and the sentence that their fixes leave."""
        draft, sentence = Draft(written.passage), written
        # From the right, so that each fix leaves the offsets of the others alone.
        misspellings = self._speller.misspellings(draft.passage) if self._speller else []
        for misspelling in reversed(misspellings):
            fixes = self._ranked(written, misspelling, parse=len(misspellings) <= MOST_PARSED_MISSPELLINGS)
            draft.mend(spelling.report(draft.passage, misspelling, fixes))
        if draft.findings:
            (sentence,) = self._assessor.glance([draft.passage], similar=written)
        if articles := self._wrong_articles(sentence):
            for finding in reversed(articles):
                draft.mend(finding)
            (sentence,) = self._assessor.glance([draft.passage], similar=sentence)
        sentence, severity = self._repair(draft, sentence)
        if last := self._last_word(sentence, severity):
            draft.record(last)
        return draft, sentence

    def _wrong_articles(self, sentence: Assessment) -> list[Finding]:
        """Less one that is better read as another word, as "an" is for "and"."""
        findings = self._articles.findings(sentence.passage) if self._articles else []
        verdict = self._court.verdict(sentence) if findings and self._court else None
        if verdict is None or sentence.context is None:
            return findings
        rival, odds = verdict.repairs[0].repair, sentence.context.odds
        return [
            each
            for each in findings
            if each.start != rival.edit.start
            or rival.kind == "missing"
            or odds(rival.proposal.first, rival.proposal.first + 1, each.fixes[:1])
            > rival.proposal.odds - CLEARLY_BETTER
        ]

    def _repair(self, draft: Draft, sentence: Assessment) -> tuple[Assessment, Severity]:
        """Mend slips one by one. Gives the sentence that is left, and how sure the judge is that it is still wrong."""
        verdict = self._court.verdict(sentence) if self._court else None
        for _ in range(MOST_REPAIRS):
            if verdict is None:
                break
            mended, following = self._retry(verdict.repairs[0].repair)
            if _reopens(verdict.repairs[0].repair, following):
                return sentence, "warning"
            if not draft.mend(
                finding_for(verdict, following, lambda rival: not _reopens(rival, self._retry(rival)[1]))
            ):
                break
            sentence, verdict = mended, following
        return sentence, "hint"

    def _retry(self, repair: Repair) -> tuple[Assessment, Verdict | None]:
        """What would be said of the sentence if the writer took this repair."""
        assert self._court
        after = repair.after
        mended = self._assessor.assess(after.passage, similar=after) if after.faults else after
        return mended, self._court.verdict(mended)

    def _keeps_articles(self, repair: Repair) -> bool:
        if self._articles is None:
            return True
        return len(self._articles.findings(repair.after.passage)) <= len(self._articles.findings(repair.before.passage))

    def _last_word(self, sentence: Assessment, severity: Severity) -> Finding | None:
        """The one finding about whatever no repair has explained."""
        linkage = sentence.linkage
        if linkage is None:
            return unchecked_sentence.report(sentence.passage, "it is too tangled to parse in the time allowed")
        eager = self._preferences.sensitivity == "high"
        return (
            post_processing.report(linkage, severity)
            or unlinked_word.report(linkage, severity)
            or (comma_splice.report(linkage, "warning" if eager else "hint") if self._court else None)
        )

    def _ranked(self, sentence: Assessment, misspelling: Misspelling, parse: bool) -> tuple[str, ...]:
        """A misspelling's suggestions, by how likely the slip is and how well each reads and parses."""
        start, end, suggestions, _ = misspelling
        context = sentence.context
        if context is None or len(suggestions) < 2:
            return tuple(word for word, _ in suggestions)
        index, piece = next((index, piece) for index, piece in enumerate(context.pieces) if piece.end >= end)
        costs = {}
        for rank, (word, slip) in enumerate(suggestions):
            whole = sentence.passage.text[piece.start : start] + word + sentence.passage.text[end : piece.end]
            costs[word] = slip + RANK_PRICE * rank - context.odds(index, index + 1, whole.split())
        best = min(costs.values())
        close = [word for word, cost in costs.items() if cost < best + CLOSE_SUGGESTION]
        if parse and len(close) > 1:
            tried = {
                word: self._assessor.assess(sentence.passage.edited(Edit(start, end, word)), 0, sentence)
                for word in close
            }
            cheapest = min((each.linkage.cost for each in tried.values() if each.linkage), default=0.0)
            for word, each in tried.items():
                extra = (
                    PARSE_PRICE * (each.linkage.cost - cheapest) if each.linkage and not each.faults else FAULT_PRICE
                )
                costs[word] += min(extra, FAULT_PRICE) - FAULT_PRICE
        return tuple(sorted(costs, key=costs.__getitem__))


def _in_order(draft: Draft) -> tuple[Finding, ...]:
    return tuple(sorted(draft.findings, key=lambda each: each.start))


def _reopens(repair: Repair, verdict: Verdict | None) -> bool:
    """Whether taking a repair would bring a warning on the very words that it puts in."""
    if verdict is None:
        return False
    mended, next_edit = repair.edit, verdict.repairs[0].repair.edit
    return next_edit.start < mended.start + len(mended.text) and mended.start < next_edit.end
