"""Parses a sentence and says what is wrong with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from lg_lsp.diagnostics.finding import Finding, Related
from lg_lsp.diagnostics.preferences import Preferences
from lg_lsp.engine import Dictionary, Lattice, Linkage, ParseOptions, Parser, Word

_COMPLETE = ParseOptions(max_nulls=0, keep_violations=True, budget=20_000_000, panic=False)
_PARTIAL = ParseOptions(budget=20_000_000)
_PAIRS = [("is", "are"), ("was", "were"), ("has", "have"), ("does", "do"), ("this", "these"), ("that", "those")]


@dataclass(frozen=True, slots=True)
class Examination:
    findings: tuple[Finding, ...]
    linkage: Linkage | None  # The chosen reading.
    count: int  # How many readings there are.


class Examiner:
    def __init__(self, dictionary: Dictionary, preferences: Preferences | None = None) -> None:
        self._parser = Parser(dictionary)
        self._other_number: dict[str, str] = {}
        path = dictionary.folder / "inflections.tsv" if dictionary.folder else None
        if path and path.exists():
            rows = [line.split("\t") for line in path.read_text("utf-8").splitlines() if line[:2] == "v\t"]
            for one, other in [*((row[1].split("|")[0], row[2].split("|")[0]) for row in rows), *_PAIRS]:
                self._other_number.update({one: other, other: one})

    def examine(self, text: str, names: Sequence[tuple[int, int]] = (), fragment: bool = False) -> Examination:
        lattice = self._parser.tokenize(text, names, fragment)
        parse = self._parser.parse(lattice, _COMPLETE)
        if parse.best and not parse.best.violation:
            return Examination((), parse.best, parse.count)
        if parse.best is None:
            parse = self._parser.parse(lattice, _PARTIAL)
        if parse.best is None:
            return Examination((), None, 0)
        finding = next(self._agreement(lattice), None) or next(self._hints(parse.best), None)
        return Examination((finding,) if finding else (), parse.best, parse.count)

    def _agreement(self, lattice: Lattice) -> Iterator[Finding]:
        tokens = []
        for token in lattice.tokens:
            other = self._other_number.get(lattice.text[token.start : token.end].lower(), "")
            added = [r._replace(cost=50_000) for r in self._parser.tokenizer.splitter.listed(other)] if other else []
            tokens.append(token._replace(readings=(*token.readings, *added)))
        linkage = self._parser.parse(replace(lattice, tokens=tuple(tokens)), _COMPLETE).best
        if linkage is None or linkage.violation:
            return
        changed = [index for index, word in enumerate(linkage.words) if word.cost >= 4]
        for link in linkage.links if len(changed) == 1 else ():
            left, right = linkage.words[link.left], linkage.words[link.right]
            if link.label[:2] in ("Ss", "Sp") and link.right == changed[0]:
                yield self._finding("subject-verb-agreement", right, "subject", left)
            elif link.label[:2] in ("Ds", "Dm") and link.left == changed[0]:
                yield self._finding("determiner-noun-agreement", left, "noun", right)

    def _finding(self, code: str, word: Word, role: str, partner: Word) -> Finding:
        fix = self._other_number[word.text.lower()]
        fixes = (fix.capitalize() if word.text[0].isupper() else fix,)
        message = f'"{word.text}" does not agree with the {role} "{partner.text}".'
        related = (Related(partner.start, partner.end, f"The {role}."),)
        return Finding(word.start, word.end, code, "warning", message, fixes, related, confident=True)

    def _hints(self, linkage: Linkage) -> Iterator[Finding]:
        if linkage.violation:
            link = linkage.links[linkage.violation.links[0]]
            for word in (linkage.words[link.left], linkage.words[link.right]):
                if word.start < word.end:
                    yield Finding(word.start, word.end, "post-processing", "hint", linkage.violation.message)
        for word in (linkage.words[index] for index in linkage.nulls):
            if word.start < word.end:
                yield Finding(word.start, word.end, "unlinked-word", "hint", f'"{word.text}" does not fit here.')
