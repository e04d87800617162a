"""The one entry point of both fronts: text and settings in, findings and analyses out."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import lru_cache

from lg_lsp.diagnostics import RULES, Examiner, Preferences
from lg_lsp.diagnostics.finding import Finding, Related, Severity
from lg_lsp.engine import Dictionary, find_dictionary, load_dictionary
from lg_lsp.engine.errors import InputError
from lg_lsp.engine.linkage import Linkage
from lg_lsp.prose import NestingError, Prose, Sentence, read_prose
from lg_lsp.prose.edits import place
from lg_lsp.prose.language import is_foreign
from lg_lsp.prose.sentence import Paragraph, Span
from lg_lsp.prose.switches import ACTIONS

BUNDLED = "en"
UNCHECKED = "unchecked-sentence"
INTERNAL_ERROR = "internal-error"
INVALID_COMMENT = "invalid-comment"
# Every code that a finding can have, with its summary.
CODES = {code: rule.summary for code, rule in RULES.items()} | {
    INVALID_COMMENT: "A comment for lg-lsp names an action or a rule that does not exist.",
    INTERNAL_ERROR: "A fault in lg-lsp left a sentence unchecked.",
}
MAX_SENTENCE = 20_000  # Characters. The parser has its own limit, on words.
_CACHED_SENTENCES = 8192  # More than a document of 100,000 words has.

_Outcome = tuple[tuple[Finding, ...], Linkage | None, int]


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    dictionary: str = BUNDLED  # A name or a folder.
    preferences: Preferences = field(default_factory=Preferences)
    cache: bool = True  # Whether a sentence's results are kept for the next time that it is seen.


@dataclass(frozen=True, slots=True)
class Analysis:
    """What is known of one sentence."""

    sentence: Sentence
    findings: tuple[Finding, ...]  # In order, with offsets into the document.
    linkage: Linkage | None  # The chosen reading, with offsets into `sentence.text`.
    readings: int


def read(text: str, format: str) -> Prose:
    """A document's sentences. Raises `InputError` if it is past a limit."""
    try:
        return read_prose(text, format)
    except NestingError as error:
        raise InputError(str(error)) from error


def comment_findings(prose: Prose) -> Iterator[Finding]:
    """A mistyped comment would otherwise do nothing, and say nothing."""
    for start, end, action, codes in prose.switches:
        problems = [unknown("rule", code, CODES) for code in codes if code not in CODES]
        if action not in ACTIONS:
            problems = [unknown("action", action, ACTIONS)]
        if problems:
            yield Finding(start, end, INVALID_COMMENT, "warning", f"In this comment for lg-lsp, {problems[0]}.")


def unknown(kind: str, name: str, valid: Iterable[str]) -> str:
    """Says that a name is wrong, and gives the nearest right one."""
    (nearest,) = get_close_matches(name.lower(), list(valid), n=1, cutoff=0)
    return f'there is no {kind} "{name}": the nearest is "{nearest}"'


class Checker:
    """Checks documents with one set of settings. It is for one thread at a time."""

    def __init__(self, settings: Settings, dictionary: Dictionary | None = None) -> None:
        self.folder = find_dictionary(settings.dictionary)
        self.dictionary = dictionary or load_dictionary(self.folder)
        self._examiner = Examiner(self.dictionary, settings.preferences)
        remembered = lru_cache(_CACHED_SENTENCES if settings.cache else 0)
        self._recall, self._recall_findings = remembered(self._examine), remembered(self._find)
        self._is_english = self.folder == find_dictionary(BUNDLED)
        self._own_words = frozenset(word.lower() for word, _ in settings.preferences.words)
        self._is_foreign = lru_cache(64)(self._judge_language)

    def check(self, text: str, format: str) -> Iterator[Analysis]:
        """Analyses a document's sentences in order, each when it is asked for."""
        return map(self.analyse, read(text, format).sentences)

    def analyse(self, sentence: Sentence) -> Analysis:
        findings, linkage, readings = self._outcome(sentence, self._recall)
        return Analysis(sentence, _heard(findings, sentence), linkage, readings)

    def findings(self, sentence: Sentence) -> tuple[Finding, ...]:
        """Those of `analyse`, for less time and memory."""
        return _heard(self._outcome(sentence, self._recall_findings)[0], sentence)

    def linkage(self, sentence: Sentence) -> Linkage | None:
        """The chosen reading, even if comments have switched checking off."""
        return self._outcome(replace(sentence, mutings=()), self._recall)[1]

    def _outcome(self, sentence: Sentence, examine: Callable[[str, tuple[Span, ...], bool], _Outcome]) -> _Outcome:
        text = sentence.text
        if sentence.mutings and all(muting.everything and not muting.exceptions for muting in sentence.mutings):
            return (), None, 0
        if self._is_english and self._is_foreign(sentence.paragraph):
            if sentence.start != sentence.paragraph.start:
                return (), None, 0
            return _unchecked(text, UNCHECKED, "hint", "its paragraph does not seem to be in English")
        if len(text) > MAX_SENTENCE:
            return _unchecked(text, UNCHECKED, "information", f"it is over the limit of {MAX_SENTENCE:,} characters")
        return examine(text, sentence.names, sentence.fragment)

    def _judge_language(self, paragraph: Paragraph) -> bool:
        lookup = self.dictionary.lookup
        return is_foreign(paragraph, lambda word: word.lower() in self._own_words or bool(lookup(word.lower())))

    def _examine(self, text: str, names: tuple[Span, ...], fragment: bool) -> _Outcome:
        try:
            examination = self._examiner.examine(text, names=names, fragment=fragment)
        except Exception as error:
            return _failed(text, error)
        return examination.findings, examination.linkage, examination.count

    def _find(self, text: str, names: tuple[Span, ...], fragment: bool) -> _Outcome:
        try:
            return self._examiner.findings(text, names=names, fragment=fragment), None, 0
        except Exception as error:
            return _failed(text, error)


class Checkers:
    """The checkers for the settings most recently used. Those with the same dictionary share it."""

    def __init__(self) -> None:
        self._dictionary = lru_cache(4)(load_dictionary)
        self.get = lru_cache(8)(self._make)

    def _make(self, settings: Settings) -> Checker:
        return Checker(settings, self._dictionary(find_dictionary(settings.dictionary)))


def _failed(text: str, error: Exception) -> _Outcome:
    """A fault of ours costs one sentence, and is reported there."""
    if isinstance(error, InputError):
        return _unchecked(text, UNCHECKED, "information", str(error))
    return _unchecked(text, INTERNAL_ERROR, "information", f"a fault in lg-lsp ({type(error).__name__}: {error})")


def _heard(findings: Iterable[Finding], sentence: Sentence) -> tuple[Finding, ...]:
    placed = (_place(finding, sentence) for finding in findings)
    heard = (finding for finding in placed if not sentence.mutes(finding.code, finding.start))
    return tuple(sorted(heard, key=lambda finding: finding.start))


def _unchecked(text: str, code: str, severity: Severity, cause: str) -> _Outcome:
    first_word = text[:80].partition(" ")[0]
    message = f"This sentence was not checked: {cause.rstrip('.')}."
    return (Finding(0, len(first_word), code, severity, message),), None, 0


def _place(finding: Finding, sentence: Sentence) -> Finding:
    start, end, fixes = place(sentence, finding.start, finding.end, finding.fixes)
    related = tuple(Related(*sentence.source_span(other.start, other.end), other.message) for other in finding.related)
    # The confidence is in the first fix, which the markup may have ruled out.
    confident = finding.confident and bool(place(sentence, finding.start, finding.end, finding.fixes[:1]).fixes)
    confident = confident and not (sentence.aligned and len(fixes[0]) != end - start)
    return replace(finding, start=start, end=end, fixes=fixes, related=related, confident=confident)
