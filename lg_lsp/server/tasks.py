"""What the worker process does for the server, and the answers that it gives."""

import pickle
import time
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import islice, takewhile
from typing import NamedTuple

from lg_lsp.checker import Checker, Settings
from lg_lsp.diagnostics.assessment import Assessor
from lg_lsp.diagnostics.finding import Finding
from lg_lsp.diagnostics.passage import Passage
from lg_lsp.diagnostics.vocabulary import with_words
from lg_lsp.engine import Dictionary, Lattice, Linkage, Parse, ParseOptions, Parser
from lg_lsp.prose import Sentence
from lg_lsp.prose.sentence import Span
from lg_lsp.render.glossary import Glossary, load_glossary

MOST_READINGS = 100
_SEARCH_SECONDS = 0.5  # For further readings, since everything else waits meanwhile.


@dataclass(frozen=True, slots=True)
class Facts:
    """What the words of a sentence yield, wherever it stands. Offsets are into its text.

    The server keeps this for every open sentence, and builds the hover from it. So whatever else the hover needs
    belongs here, and is worked out in `Workshop._examine`, unless it is as slow as the tasks of `structure.py`.
    """

    findings: tuple[Finding, ...]
    linkage: Linkage | None
    readings: int


class Report(NamedTuple):
    findings: tuple[Finding, ...]  # Those that no comment mutes, with the offsets of the `Sentence` that was sent.
    packed: bytes | None  # Its `Facts`, which take a fifth of the memory in this form. None if it was passed over.

    @property
    def facts(self) -> Facts | None:
        return pickle.loads(self.packed) if self.packed else None


class Workshop(Checker):
    """A checker whose cache is in the server, so that a dead worker loses nothing and a live one does not grow."""

    def __init__(self, settings: Settings, dictionary: Dictionary) -> None:
        super().__init__(replace(settings, cache=False), dictionary)
        self._words = settings.preferences.words
        self._known: bytes | None = None
        self._used: bytes | None = None
        self.readings = lru_cache(1)(self._find_readings)  # A client steps through those of one sentence.

    def report(self, sentence: Sentence, known: bytes | None) -> Report:
        """With the packed facts of a sentence that has the same words, nothing is parsed."""
        self._known, self._used = known, None
        return Report(self.analyse(sentence).findings, self._used)

    def _examine(
        self, text: str, names: tuple[Span, ...], fragment: bool
    ) -> tuple[tuple[Finding, ...], Linkage | None, int]:
        facts = pickle.loads(self._known) if self._known else Facts(*super()._examine(text, names, fragment))
        self._used = self._known or pickle.dumps(facts)
        return facts.findings, facts.linkage, facts.readings

    @cached_property
    def _recorder(self) -> "_RecordingParser":
        return _RecordingParser(with_words(self.dictionary, self._words))

    def _find_readings(self, text: str, fragment: bool, chosen: Linkage) -> list[Linkage]:
        """Parses the sentence as the checker did, and goes on past the best linkage."""
        names = tuple((word.start, word.end) for word in chosen.words if word.source == "name")
        parses = self._recorder.parses = []
        best = Assessor(self._recorder).assess(Passage(text, names, fragment)).linkage
        found = next((parse.linkages() for parse in parses if parse.best is best), iter(()))
        deadline = time.process_time() + _SEARCH_SECONDS
        in_time = takewhile(lambda _: time.process_time() < deadline, islice(found, MOST_READINGS))
        others = (each for each in in_time if _shape(each) != _shape(chosen))
        readings = [chosen, *islice(others, MOST_READINGS - 1)]
        parses.clear()  # Each holds its chart.
        return readings


class _RecordingParser(Parser):
    parses: list[Parse]

    def parse(self, sentence: str | Lattice, options: ParseOptions | None = None) -> Parse:
        self.parses.append(super().parse(sentence, options))
        return self.parses[-1]


def _shape(linkage: Linkage) -> object:
    return [word.entry for word in linkage.words], linkage.links


def glossary(workshop: Workshop) -> Glossary:
    return load_glossary(workshop.folder)


def reading(workshop: Workshop, sentence: Sentence, chosen: Linkage, number: int) -> tuple[Linkage, int, int]:
    """A reading, its number, and how many there are. The chosen one is number 0."""
    readings = workshop.readings(sentence.text, sentence.fragment, chosen)
    number = min(number, len(readings) - 1)
    return readings[number], number, len(readings)
