"""The regular spellings of inflected forms. Each function gives every candidate, likeliest first."""

import re

_CONSONANT_Y = re.compile(r"[^aeiou]y$")
_MAY_DOUBLE = re.compile(r"(^|[^aeiou]|qu)[aeiou][bdgklmnprstvz]$")


def with_s(lemma: str) -> list[str]:
    """Plurals and third persons."""
    if _CONSONANT_Y.search(lemma):
        return [lemma[:-1] + "ies"]
    if lemma.endswith("sis"):
        return [lemma[:-2] + "es"]
    if lemma.endswith(("s", "x", "z", "sh", "ch")):
        return [lemma + "es"]
    if lemma.endswith("man"):
        return [lemma[:-2] + "en", lemma + "s"]
    return [lemma + "s", lemma + "es"] if lemma.endswith("o") else [lemma + "s"]


def with_ending(lemma: str, ending: str) -> list[str]:
    """Forms in -ed, -ing, -er and -est."""
    if ending == "ing" and lemma.endswith(("ee", "oe", "ye")):
        return [lemma + ending]
    if lemma.endswith("e"):
        return [lemma[:-1] + ending]
    if ending != "ing" and _CONSONANT_Y.search(lemma):
        return [lemma[:-1] + "i" + ending]
    if _MAY_DOUBLE.search(lemma):
        return [lemma + ending, lemma + lemma[-1] + ending]
    return [lemma + ending]
