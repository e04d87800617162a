"""Gather clean prose, and divide it into text to learn from and text held out for the judge.

python -m tools.learning.corpus WORK --treebank en_ewt-ud-train.conllu.gz [--root DIR]
"""

import argparse
import gzip
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from tools.learning.treebank import read_treebank
from tools.lexicon.manuals import MANUALS, fragments_in, sentences_in, split_paragraph

# Debian package: the pattern of its pages under /usr/share/doc. These come on top of the lexicon's manuals.
MORE_MANUALS = {
    "anarchism": "anarchism/**/*.html",
    "apache2-doc": "apache2-doc/manual/en/**/*.html",
    "buildbot-doc": "buildbot*/**/*.html",
    "clang-14-doc": "clang-14*/**/*.html",
    "cmake-doc": "cmake*/**/*.html",
    "debian-policy": "debian-policy/**/*.html",
    "erlang-doc": "erlang-doc/**/*.html",
    "ghc-doc": "ghc-doc/html/users_guide/**/*.html",
    "libboost1.74-doc": "libboost1.74-doc/**/*.html",
    "llvm-14-doc": "llvm-14*/**/*.html",
    "python-celery-doc": "python-celery*/**/*.html",
    "python-flask-doc": "python-flask*/**/*.html",
    "python-hypothesis-doc": "python-hypothesis*/**/*.html",
    "python-pandas-doc": "python-pandas*/html/[!r]*/**/*.html",
    "python-scrapy-doc": "python-scrapy*/**/*.html",
    "python-sqlalchemy-doc": "python-sqlalchemy*/**/*.html",
    "python-tornado-doc": "python-tornado*/**/*.html",
    "r-doc-html": "r-doc-html/**/*.html",
    "sphinx-doc": "sphinx-doc/**/*.html",
    "sqlite3-doc": "sqlite3*/**/*.html",
    "twisted-doc": "twisted*/**/*.html",
}
FRAGMENTS = "fragments"  # In place of a source's name.
WORDNET = Path("/usr/share/wordnet")
# The context model never sees these, so they show the judge how far to trust it on another project or in another genre.
UNSEEN_MANUALS = {
    "debian-history": "debian-history/**/*.en.html",
    "lilypond-doc-html": "lilypond/html/Documentation/[elu]*/*[!.][a-z][a-z].html",
}
FORTUNES = ("education", "law", "medicine", "people", "politics", "science", "wisdom", "work")
WITH_FRAGMENTS = ("python3-doc", "python-django-doc", "postgresql-doc-15", "git-doc")
HELD_OUT = 12  # One page in so many.
MOST_SENTENCES = {"anarchism": 30_000, "linux-doc-6.1": 70_000}  # So that no one voice drowns the others.


def _wordnet_examples() -> Iterator[str]:
    for name in ("data.verb", "data.adj", "data.adv", "data.noun"):
        for example in re.findall(r'"([A-Za-z][a-zA-Z ,\'-]+)"', (WORDNET / name).read_text("latin-1")):
            if example.count(" ") >= 4:
                yield example[0].upper() + example[1:] + "."


def _sources(root: Path, treebank: Path) -> Iterator[tuple[str, list[list[str]]]]:
    """Each source's sentences, in groups that must not be parted."""
    pages = {name: sorted(Path(folder).glob(pattern)) for name, (folder, pattern) in MANUALS.items()}
    pages |= {name: sorted((root / "usr/share/doc").glob(pattern)) for name, pattern in MORE_MANUALS.items()}
    for name, paths in pages.items():
        if not paths:
            raise SystemExit(f"Install Debian's {name}, or unpack it under --root.")
        yield name, [sentences_in(path) for path in paths if path.is_file()]
    yield "wordnet-base", [[example] for example in _wordnet_examples()]
    texts = (sentence.text for sentence in read_treebank(treebank))
    yield "ewt", [[text] for text in texts if re.fullmatch(r"[A-Z][^`@<>*]{20,}[.?!]", text)]


def unseen_sentences(root: Path) -> Iterator[tuple[str, str]]:
    for name, pattern in UNSEEN_MANUALS.items():
        pages = sorted((root / "usr/share/doc").glob(pattern))
        yield from ((name, sentence) for page in pages for sentence in sentences_in(page))
    entries = gzip.decompress((root / "usr/share/dictd/foldoc.dict.dz").read_bytes()).decode(errors="replace")
    for paragraph in re.sub("[{}]", "", entries).split("\n\n"):
        # An entry opens with a definition, which is seldom a sentence.
        yield from (("dict-foldoc", sentence) for sentence in split_paragraph(paragraph)[1:])
    for name in FORTUNES:
        for saying in (root / "usr/share/games/fortunes" / name).read_text("latin-1").split("\n%\n"):
            yield from (("fortunes", sentence) for sentence in split_paragraph(saying.partition("\t--")[0]))


def fragments() -> Iterator[tuple[str, str]]:
    for name in WITH_FRAGMENTS:
        folder, pattern = MANUALS[name]
        yield from ((FRAGMENTS, text) for page in sorted(Path(folder).glob(pattern)) for text in fragments_in(page))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("work", type=Path, help="the folder for the files of all the steps")
    parser.add_argument("--treebank", type=Path, required=True)
    parser.add_argument("--root", type=Path, default=Path("/"), help="where the further manuals are unpacked")
    args = parser.parse_args()

    args.work.mkdir(parents=True, exist_ok=True)
    seen: set[str] = set()
    parts: tuple[list[str], list[str]] = ([], [])
    for name, groups in _sources(args.root, args.treebank):
        kept = words = 0
        for group in sorted(filter(None, groups), key=lambda group: zlib.crc32(group[0].encode())):
            part = parts[zlib.crc32(group[-1].encode()) % HELD_OUT == 0]
            for sentence in group:
                # Reference pages repeat one sentence with other names and numbers.
                pattern = re.sub(r"`[^`]+`|\d+", "_", sentence)
                if pattern not in seen and kept < MOST_SENTENCES.get(name, 10**9):
                    seen.add(pattern)
                    part.append(f"{name}\t{sentence}\n")
                    kept, words = kept + 1, words + sentence.count(" ") + 1
        print(f"{name}: {kept} sentences, {words} words", flush=True)
    for file, lines in zip(("train.tsv", "held-out.tsv"), parts, strict=True):
        (args.work / file).write_text("".join(lines), "utf-8")
    unseen = dict.fromkeys(f"{name}\t{sentence}\n" for name, sentence in (*unseen_sentences(args.root), *fragments()))
    (args.work / "unseen.tsv").write_text("".join(unseen), "utf-8")


def read_corpus(path: Path) -> list[tuple[str, str]]:
    """Each sentence with the name of its source."""
    rows = (line.partition("\t") for line in path.read_text("utf-8").split("\n") if line)
    return [(source, sentence) for source, _, sentence in rows]


if __name__ == "__main__":
    main()
