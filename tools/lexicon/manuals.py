"""Sentences of the manuals that Debian packages, with inline code in backticks.

`python -m tools.lexicon.manuals COUNT` prints a seeded sample, drawn evenly from the manuals.
"""

import argparse
import html
import random
import re
from collections.abc import Iterator
from pathlib import Path

# Debian package: its folder, and the pattern of its pages.
MANUALS = {
    "python3-doc": ("/usr/share/doc/python3.11/html", "**/*.html"),
    "python-django-doc": ("/usr/share/doc/python-django-doc/html", "**/*.html"),
    "postgresql-doc-15": ("/usr/share/doc/postgresql-doc-15/html", "*.html"),
    "linux-doc-6.1": ("/usr/share/doc/linux-doc-6.1/html", "**/*.html"),
    "git-doc": ("/usr/share/doc/git-doc", "**/*.html"),
    "perl-doc": ("/usr/share/perl/5.36.0/pod", "*.pod"),
    "debian-handbook": ("/usr/share/doc/debian-handbook/html/en-US", "*.html"),
}

_PARAGRAPH = re.compile(r'<p>(.*?)</p>|<div class="para">(.*?)</div>', re.DOTALL)
_CODE = re.compile(r"<(code|tt|kbd|samp|var)\b[^>]*>(.*?)</\1>", re.DOTALL)
_FRAGMENT = re.compile(r"<(h[1-5]|li><p|td><p|td)\b[^>]*>([^\n]*?)</(?:h[1-5]|p|td)>")
_SECTION_NUMBER = re.compile(r"^[A-Z]?[\d.]+ ")
_BARE_PROSE = re.compile(r"[A-Za-z][A-Za-z ,'’-]+[A-Za-z]")
_TAG = re.compile(r"<[^>]*>")
_POD_CODE = re.compile(r"[CFL]<<+ (.*?) >>+|[CFL]<([^<>]*)>")
_POD_STYLE = re.compile(r"[BIS]<([^<>]*)>")
_SENTENCE_END = re.compile(r"(?<!\be\.g\.)(?<!\bi\.e\.)(?<!\bvs\.)(?<=[.?!]) (?=[A-Z`])")
_SPAN = re.compile(r"`[^`]+`")
_PROSE = re.compile(r"[A-Z][\w ,;:'’“”\"()/.%—–-]+[.?!:]")


def sentences(package: str) -> list[str]:
    """The distinct sentences of one manual, in the order of its pages."""
    folder, pattern = MANUALS[package]
    pages = sorted(Path(folder).glob(pattern))
    if not pages:
        raise SystemExit(f"Nothing in {folder}: install Debian's {package}.")
    return list(dict.fromkeys(sentence for page in pages for sentence in sentences_in(page)))


def sentences_in(page: Path) -> list[str]:
    """The sentences of one page."""
    text = page.read_text(encoding="utf-8", errors="replace")
    paragraphs = _pod_paragraphs(text) if page.suffix == ".pod" else _html_paragraphs(text)
    return [sentence for paragraph in paragraphs for sentence in split_paragraph(paragraph)]


def fragments_in(page: Path) -> list[str]:
    """The headings, list items and table cells of one HTML page that do not end as sentences do."""
    found = (match[2] for match in _FRAGMENT.finditer(page.read_text(encoding="utf-8", errors="replace")))
    texts = (" ".join(html.unescape(_TAG.sub("", _CODE.sub(r"`\2`", text))).strip("¶#").split()) for text in found)
    texts = (_SECTION_NUMBER.sub("", text) for text in texts)
    return [text for text in texts if _BARE_PROSE.fullmatch(_SPAN.sub("X", text)) and 1 <= text.count(" ") < 20]


def split_paragraph(paragraph: str) -> list[str]:
    """The sentences of a paragraph that are plain prose."""
    return list(filter(_is_prose, _SENTENCE_END.split(" ".join(paragraph.split()))))


def _html_paragraphs(page: str) -> Iterator[str]:
    for match in _PARAGRAPH.finditer(page):
        yield html.unescape(_TAG.sub("", _CODE.sub(r"`\2`", match[1] or match[2] or "")))


def _pod_paragraphs(page: str) -> Iterator[str]:
    for block in page.split("\n\n"):
        if block[:1].isalpha():
            yield _POD_STYLE.sub(r"\1", _POD_CODE.sub(lambda code: f"`{code[1] or code[2]}`", block.replace("\n", " ")))


def _is_prose(sentence: str) -> bool:
    masked = _SPAN.sub("X", sentence)
    balanced = masked.count("(") == masked.count(")") and masked.count('"') % 2 == 0
    return balanced and 4 <= masked.count(" ") < 50 and _PROSE.fullmatch(masked) is not None


def main() -> None:
    """Print a sample."""
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("count", type=int)
    arguments.add_argument("--manual", action="append", choices=MANUALS, help="only this one; may be repeated")
    arguments.add_argument("--seed", type=int, default=1)
    options = arguments.parse_args()
    chooser = random.Random(options.seed)
    packages = options.manual or list(MANUALS)
    sample: list[str] = []
    for package in packages:
        pool = sentences(package)
        sample += chooser.sample(pool, min(len(pool), options.count // len(packages)))
    chooser.shuffle(sample)
    print("\n".join(sample))


if __name__ == "__main__":
    main()
