"""Score LanguageTool's grammar rules on the evaluation sets, by the method of docs/accuracy.md.

python -m tools.benchmarks.languagetool_accuracy CORPORA [--first N]

A set `clean-*.txt` has a correct sentence on each line. A set `*.jsonl` has an object on each line, with the
sentences `wrong` and `right`, and the `start` and `end` of the error.
"""

import argparse
import json
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from tools.benchmarks import installs
from tools.benchmarks.measure import measure

NEAR = 25  # Characters.
# The sets do not judge style or layout, so Harper's advice of these kinds is left out too.
_ADVICE_CATEGORIES = {"CASING", "PLAIN_ENGLISH", "REDUNDANCY", "REPETITIONS_STYLE", "STYLE", "TYPOGRAPHY"}
_ADVICE_TYPES = {"locale-violation", "register", "style", "whitespace"}
_CODE = re.compile(r"`[^`]+`")
_CODE_WITH_ARTICLE = re.compile(r"(?:\b[Aa]n? )?`[^`]+`")


class Match(NamedTuple):
    start: int
    end: int
    is_spelling: bool
    fix: str | None


Found = dict[str, list[Match]]  # By sentence.


def check(sentences: Sequence[str], home: Path, *, punctuation: bool) -> Found:
    """LanguageTool reads no Markdown, so a name of the same length stands in for inline code."""
    texts = [_CODE.sub(lambda code: "Z".ljust(len(code[0]), "o"), sentence) for sentence in sentences]
    with tempfile.TemporaryDirectory() as folder:
        asked, answered = Path(folder, "sentences.json"), Path(folder, "matches.json")
        asked.write_text(json.dumps(texts), "utf-8")
        measure([*installs.languagetool(home), "findings", asked, answered], statuses=[0])
        answers = json.loads(answered.read_text("utf-8"))
    return {
        sentence: [
            Match(match["start"], match["end"], match["speller"], next(iter(match["fixes"]), None))
            for match in matches
            if _counts(match, sentence) and (punctuation or match["category"] != "PUNCTUATION")
        ]
        for sentence, matches in zip(sentences, answers, strict=True)
    }


def _counts(match: dict[str, Any], sentence: str) -> bool:
    """The stand-in is our doing, so neither its spelling nor the "an" before it is held against LanguageTool."""
    stand_ins = (code.span() for code in _CODE_WITH_ARTICLE.finditer(sentence))
    if match["speller"] or match["rule"] == "EN_A_VS_AN":
        return not any(start < match["end"] and match["start"] < end for start, end in stand_ins)
    return match["category"] not in _ADVICE_CATEGORIES and match["type"] not in _ADVICE_TYPES


def score_clean(sentences: Sequence[str], found: Found) -> str:
    grammar = sum(any(not match.is_spelling for match in found[sentence]) for sentence in sentences)
    spelling = sum(any(match.is_spelling for match in found[sentence]) for sentence in sentences)
    return f"false alarms {grammar / len(sentences):.1%}, spelling alarms {spelling / len(sentences):.1%}"


def score_pairs(rows: Sequence[dict[str, Any]], found: Found, *, spelling: bool) -> str:
    caught = fixed = 0
    for row in rows:
        wrong, right, first, last = row["wrong"], row["right"], row["start"] - NEAR, row["end"] + NEAR
        before, after = (
            [each for each in found[text] if each.start <= last and each.end >= first and each.is_spelling <= spelling]
            for text in (wrong, right)
        )
        if before and not after:
            caught += 1
            repairs = (wrong[: each.start] + each.fix + wrong[each.end :] for each in before if each.fix is not None)
            fixed += any(repair.split() == right.split() for repair in repairs)
    return f"caught {caught / len(rows):.1%}, fixed {fixed / len(rows):.1%}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path, help="the folder of the sets")
    parser.add_argument("--first", type=int, default=2000, metavar="N", help="rows of a set to use (default: 2000)")
    parser.add_argument("--punctuation", action="store_true", help="count its advice on commas and dashes too")
    parser.add_argument("--home", type=Path, default=installs.HOME, help="where LanguageTool is installed")
    args = parser.parse_args()

    def lines(pattern: str) -> dict[str, list[str]]:
        paths = sorted(args.corpora.glob(pattern))
        return {path.stem: path.read_text("utf-8").splitlines()[: args.first] for path in paths}

    clean = lines("clean-*.txt")
    pairs = {name: rows for name, each in lines("*.jsonl").items() if "wrong" in (rows := [*map(json.loads, each)])[0]}
    sentences = [sentence for each in clean.values() for sentence in each]
    sentences += [row[side] for rows in pairs.values() for row in rows for side in ("wrong", "right")]
    if not sentences:
        parser.error(f"there are no sets in {args.corpora}")
    found = check(sentences, args.home.resolve(), punctuation=args.punctuation)
    for name, each in clean.items():
        print(f"{name}, {len(each)} rows: {score_clean(each, found)}")
    for name, rows in pairs.items():
        print(f"{name}, {len(rows)} rows: {score_pairs(rows, found, spelling='typos' in name)}")


if __name__ == "__main__":
    main()
