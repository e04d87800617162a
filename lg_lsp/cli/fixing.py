"""Applies confident fixes to a document."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from lg_lsp.checker import MAX_FIX_PASSES, Settings, is_fixable
from lg_lsp.cli.results import Result
from lg_lsp.cli.workers import check_sentences, read_text
from lg_lsp.engine.errors import InputError
from lg_lsp.textfile import TextFile, read_file, write_atomically


class Fixed(NamedTuple):
    text: str
    results: list[Result]  # Of the new text.
    fixes: int


def fix(
    text: str, format: str, settings: Settings, results: list[Result], wanted: Callable[[list[Result]], list[Result]]
) -> Fixed:
    """Each pass makes one fix in a sentence, since that can change the sentence's other findings."""
    fixed, seen = Fixed(text, results, 0), {text}
    flawed = {result.sentence for result in results}
    clean: set[str] | None = None
    for _ in range(MAX_FIX_PASSES):
        changed, count = _apply(fixed.text, wanted(fixed.results))
        if changed in seen:
            break
        seen.add(changed)
        if clean is None:
            clean = {each.text for each in read_text(text, format)[0]} - flawed
        sentences, found = read_text(changed, format)
        found += check_sentences(settings, (sentence for sentence in sentences if sentence.text not in clean))
        found.sort(key=lambda result: result.finding.start)
        fixed = Fixed(changed, found, fixed.fixes + count)
    return fixed


def _apply(text: str, results: list[Result]) -> tuple[str, int]:
    pieces: list[str] = []
    done, previous = 0, None
    for finding, sentence in results:
        # The same words a sentence's length further on are another sentence.
        in_same_sentence = sentence == previous and finding.start - done < len(sentence) - (finding.end - finding.start)
        if is_fixable(finding) and finding.start >= done and not in_same_sentence:
            pieces += text[done : finding.start], finding.fixes[0]
            done, previous = finding.end, sentence
    return "".join([*pieces, text[done:]]), len(pieces) // 2


def save(path: Path, old: TextFile, text: str) -> None:
    """Raises `InputError`, and then leaves the file as it is."""
    if not path.is_file():
        raise InputError("not a regular file")
    if read_file(path) != old:
        raise InputError("it changed while it was being checked")
    try:
        write_atomically(path, old.encode(text))
    except OSError as error:
        raise InputError(error.strerror or str(error)) from error
