"""The rules by their codes, as their docstrings describe them."""

from types import ModuleType
from typing import NamedTuple

from lg_lsp.diagnostics.rules import (
    a_an,
    comma_splice,
    comparative,
    determiner_noun_agreement,
    extra_word,
    missing_word,
    possessive,
    post_processing,
    pronoun_case,
    reflexive_agreement,
    repeated_word,
    spelling,
    subject_verb_agreement,
    swapped_words,
    unchecked_sentence,
    unlinked_word,
    verb_form,
    wrong_word,
)


class Rule(NamedTuple):
    code: str
    summary: str
    explanation: str
    examples: tuple[tuple[str, str], ...]  # Wrong, then right.


def _describe(module: ModuleType) -> Rule:
    summary, *paragraphs = (module.__doc__ or "").strip().split("\n\n")
    lines = paragraphs.pop().split("\n") if paragraphs and paragraphs[-1].startswith("Wrong: ") else []
    sentences = [line.partition(": ")[2] for line in lines]
    explanation = "\n\n".join(paragraph.replace("\n", " ") for paragraph in paragraphs)
    return Rule(module.CODE, summary, explanation, tuple(zip(sentences[::2], sentences[1::2], strict=True)))


_MODULES = (
    subject_verb_agreement,
    determiner_noun_agreement,
    reflexive_agreement,
    verb_form,
    missing_word,
    extra_word,
    repeated_word,
    swapped_words,
    wrong_word,
    a_an,
    pronoun_case,
    possessive,
    comparative,
    comma_splice,
    post_processing,
    unlinked_word,
    spelling,
    unchecked_sentence,
)
RULES = {rule.code: rule for rule in map(_describe, _MODULES)}
