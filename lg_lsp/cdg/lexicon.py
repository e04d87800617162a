"""The paper's context-sensitive dictionary: each word's classes, and the runs of four classes that have been seen."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from lg_lsp.cdg.operations import BLANK
from lg_lsp.engine.context.words import plain, shapes_of

PATH = 4
RARE = 2  # Words that are seen no more often than this show how unknown words of their shape behave.
STRAY = 0.1  # A class that is this much rarer than a word's commonest would win on every unseen path.

Path = tuple[str, ...]
_EDGE = (BLANK,) * (PATH - 1)


class Lexicon:
    def __init__(self, entries: Mapping[str, str], paths: Collection[str]) -> None:
        """An entry is classes, each followed by its count, the commonest first. Spaces part those, and a path's."""
        self.entries, self.paths = entries, paths

    @classmethod
    def learn(cls, sentences: Iterable[tuple[Sequence[str], Sequence[str]]]) -> "Lexicon":
        """From sentences with the class of each word."""
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        paths: set[str] = set()
        for words, classes in sentences:
            for word, word_class in zip(words, classes, strict=True):
                counts[plain(word)][word_class] += 1
            padded = (*_EDGE, *classes, BLANK)
            paths.update(" ".join(padded[start : start + PATH]) for start in range(len(classes) + 1))
        for word, count in list(counts.items()):
            if count.total() <= RARE:
                for shape in shapes_of(word):
                    counts[shape].update(count)
        entries = {word: " ".join(f"{name} {n}" for name, n in count.most_common()) for word, count in counts.items()}
        return cls(entries, paths)

    def counts(self, word: str) -> dict[str, int]:
        """Empty for an unknown word."""
        word = plain(word)
        fields = (self.entries.get(word) or self.entries.get(word.lower(), "")).split()
        return dict(zip(fields[::2], map(int, fields[1::2]), strict=True))

    def candidates(self, word: str) -> list[str]:
        """The commonest first. An unknown word gets the two commonest classes of rare words that look like it."""
        if known := self.counts(word):
            return [name for name, count in known.items() if count >= STRAY * max(known.values())]
        return next((list(alike)[:2] for alike in map(self.counts, shapes_of(plain(word))) if alike), ["n"])

    def classes(self, words: Sequence[str]) -> list[str]:
        return self.choose([self.candidates(word) for word in words])

    def choose(self, candidates: Sequence[Sequence[str]]) -> list[str]:
        """For each word, the first of its candidates that lies on a chain of known paths.

        Where the chain breaks, a new one starts, so a strange stretch does not spoil the whole sentence.
        """
        columns: list[set[Path]] = []
        tails: set[Path] = {_EDGE}
        for choices in (*candidates, (BLANK,)):
            paths = {(*tail, choice) for tail in tails for choice in choices}
            known = {path for path in paths if " ".join(path) in self.paths}
            columns.append(known or {path for path in paths if path[-1] == choices[0]})
            tails = {path[1:] for path in columns[-1]}
        chosen: list[str] = []
        for choices, column, after in zip(reversed(candidates), columns[-2::-1], columns[:0:-1], strict=True):
            heads = {path[:-1] for path in after}
            column.intersection_update([path for path in column if path[1:] in heads])
            survivors = {path[-1] for path in column}
            chosen.append(next(choice for choice in choices if choice in survivors))
        return chosen[::-1]
