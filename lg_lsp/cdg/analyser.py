"""From a sentence to its word classes, phrase tree and case structure, by bundled and taught grammars together."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from lg_lsp.cdg.cases import CaseStructure, cases_of
from lg_lsp.cdg.classes import CLASSES
from lg_lsp.cdg.lessons import Lesson
from lg_lsp.cdg.lexicon import Lexicon
from lg_lsp.cdg.operations import BLANK, Kind, Operation
from lg_lsp.cdg.parser import Step, parse, search
from lg_lsp.cdg.phrases import Phrase, Shapes, phrases_of
from lg_lsp.cdg.rules import Adviser, Grammar, Layers
from lg_lsp.cdg.storage import FOLDER, StoredGrammar, read_lexicon
from lg_lsp.cdg.tagging import Tagger
from lg_lsp.cdg.words import Word, as_read, split_sentence
from lg_lsp.engine import DictionaryError, Parser
from lg_lsp.engine.tokenizer import Span


class Structure(NamedTuple):
    """One sentence, as one kind of grammar has parsed it."""

    words: list[Word]
    classes: list[str]
    steps: list[Step]
    shapes: Shapes

    @property
    def spellings(self) -> list[str]:
        return [word.text for word in self.words]

    @property
    def operations(self) -> list[Operation]:
        return [step.operation for step in self.steps]

    def phrases(self) -> list[Phrase]:
        return phrases_of(self.classes, self.operations, self.shapes)

    def cases(self) -> CaseStructure:
        return cases_of(self.spellings, self.operations)


class Bundled:
    """The grammars of a dictionary, each read when it is first used. The link parser lends its tagger."""

    def __init__(self, parser: Parser) -> None:
        if not (parser.model and parser.dictionary.folder and (parser.dictionary.folder / FOLDER).is_dir()):
            cause = 'the dictionary has no context-dependent grammar, as the bundled "en" has'
            raise DictionaryError(cause, parser.dictionary.folder)
        self._model, self._folder = parser.model, parser.dictionary.folder
        self._grammars: dict[Kind, StoredGrammar] = {}

    @cached_property
    def tagger(self) -> Tagger:
        return Tagger(self._model, self._folder, read_lexicon(self._folder / FOLDER))

    def grammar(self, kind: Kind) -> StoredGrammar:
        if kind not in self._grammars:
            self._grammars[kind] = StoredGrammar(self._folder / FOLDER, kind)
        return self._grammars[kind]


class Analyser:
    """Without bundled grammars, it knows only what the lessons have taught. It takes them as they are now."""

    def __init__(self, bundled: Bundled | None, lessons: Sequence[Lesson] = ()) -> None:
        self._bundled, self._lessons = bundled, lessons
        self._grammars: dict[Kind, Adviser] = {}
        classed = [(list(map(as_read, each.words)), each.classes) for each in lessons if each.has_classes]
        self._lexicon = Lexicon.learn(classed)
        self._sentences = {tuple(words): classes for words, classes in classed}
        self._settings = {
            setting: word_class
            for words, classes in classed
            for setting, word_class in zip(_settings(words), classes, strict=True)
        }

    def grammar(self, kind: Kind) -> Adviser:
        if kind not in self._grammars:
            taught = Grammar(rule for lesson in self._lessons for rule in lesson.rules(kind))
            bundled = self._bundled.grammar(kind) if self._bundled else None
            if bundled is None or not taught.groups:
                self._grammars[kind] = taught if bundled is None else bundled
            else:
                self._grammars[kind] = Layers(taught, bundled)
        return self._grammars[kind]

    def classes(self, words: Sequence[str]) -> list[str]:
        """The words are spelled as `as_read` gives them."""
        if taught := self._sentences.get(tuple(words)):
            return list(taught)
        if not self._bundled:
            return self._lexicon.classes(words)
        tagger = self._bundled.tagger
        classes = tagger.classes(words)
        if not self._sentences:
            return classes
        candidates = []
        for word, setting, proposed in zip(words, _settings(words), classes, strict=True):
            known = list(self._lexicon.counts(word))
            if setting in self._settings:
                candidates.append([self._settings[setting]])
            elif known and not (CLASSES.issuperset(known) and tagger.knows(word)):
                candidates.append(known)
            else:  # One lesson must not make a noun of every "run".
                candidates.append([proposed])
        return self._lexicon.choose(candidates)

    def analyse(self, text: str, kind: Kind, names: Sequence[Span] = (), *, beam: bool = True) -> Structure:
        """Each span in `names` is one word. Raises InputError if the sentence is too long."""
        words = split_sentence(text, names)
        classes = self.classes([word.read for word in words])
        steps = (search if beam else parse)(classes, self.grammar(kind), kind)
        return Structure(words, classes, steps, self._bundled.grammar(kind).shapes if self._bundled else {})


def _settings(words: Sequence[str]) -> list[tuple[str, ...]]:
    """Each word with its two neighbours."""
    padded = [BLANK, *(word.lower() for word in words), BLANK]
    return [tuple(padded[index : index + 3]) for index in range(len(words))]
