"""The one entry point of both fronts: text and settings in, findings and analyses out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from lg_lsp.diagnostics import Examiner
from lg_lsp.diagnostics.finding import Finding, Related
from lg_lsp.engine import find_dictionary, load_dictionary
from lg_lsp.engine.errors import InputError
from lg_lsp.engine.linkage import Linkage
from lg_lsp.prose import Sentence, read_sentences
from lg_lsp.prose.edits import place
from lg_lsp.prose.sentence import Span

UNCHECKED = "unchecked-sentence"
INTERNAL_ERROR = "internal-error"
_CACHED_SENTENCES = 8192  # More than a document of 100,000 words has.

_Outcome = tuple[tuple[Finding, ...], Linkage | None, int]


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    dictionary: str = "en"  # A name or a folder.
    cache: bool = True  # Whether a sentence's results are kept for the next time that it is seen.


@dataclass(frozen=True, slots=True)
class Analysis:
    """What is known of one sentence."""

    sentence: Sentence
    findings: tuple[Finding, ...]  # In order, with offsets into the document.
    linkage: Linkage | None  # The chosen reading, with offsets into `sentence.text`.
    readings: int


class Checker:
    """Checks documents against one dictionary. It is for one thread at a time."""

    def __init__(self, settings: Settings) -> None:
        self.folder = find_dictionary(settings.dictionary)
        self.dictionary = load_dictionary(self.folder)
        self._examiner = Examiner(self.dictionary)
        self._recall = lru_cache(_CACHED_SENTENCES if settings.cache else 0)(self._examine)

    def check(self, text: str, format: str) -> Iterator[Analysis]:
        """Analyses a document's sentences in order, each when it is asked for."""
        return map(self.analyse, read_sentences(text, format))

    def analyse(self, sentence: Sentence) -> Analysis:
        findings, linkage, readings = self._recall(sentence.text, sentence.names, sentence.fragment)
        placed = sorted((_place(finding, sentence) for finding in findings), key=lambda finding: finding.start)
        return Analysis(sentence, tuple(placed), linkage, readings)

    def _examine(self, text: str, names: tuple[Span, ...], fragment: bool) -> _Outcome:
        try:
            examination = self._examiner.examine(text, names=names, fragment=fragment)
        except InputError as error:
            return _unchecked(text, UNCHECKED, str(error))
        except Exception as error:  # A fault of ours costs one sentence, and is reported there.
            return _unchecked(text, INTERNAL_ERROR, f"a fault in lg-lsp ({type(error).__name__}: {error})")
        return examination.findings, examination.linkage, examination.count


def _unchecked(text: str, code: str, cause: str) -> _Outcome:
    first_word = text.partition(" ")[0]
    message = f"This sentence was not checked: {cause.rstrip('.')}."
    return (Finding(0, len(first_word), code, "information", message),), None, 0


def _place(finding: Finding, sentence: Sentence) -> Finding:
    start, end, fixes = place(sentence, finding.start, finding.end, finding.fixes)
    related = tuple(Related(*sentence.source_span(other.start, other.end), other.message) for other in finding.related)
    return replace(finding, start=start, end=end, fixes=fixes, related=related)
