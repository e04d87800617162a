"""Hides what site generators add to Markdown: front matter, admonition markers and template tags.

Each is overwritten by as many characters as it has, so that offsets survive.
"""

import re
from typing import NamedTuple

_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*\r?\n(?![ \t]*\r?\n)(?:.*\n)*?(?:\1|\.\.\.)[ \t]*\r?$", re.MULTILINE)
_COLON_FENCE = re.compile(r"^([ \t>]*+)(:::.*)", re.MULTILINE)
_INDENTING_MARKER = re.compile(r"^([ \t]*+)((?:!!!|\?\?\?\+?) [a-z]{3}.*|=== \"[^\r\n]{2}.*)", re.MULTILINE)
_VERBATIM = re.compile(r"^[ \t]*+(?:\{%-?|\{\{[<%]) *+(end|/)?(highlight|comment|mermaid)\b.*", re.MULTILINE)
# A tag holds no backtick, so that it cannot join two code spans, and no blank line.
_INSIDE = r"(?:[^`\n{]|\n(?![ \t\r]*\n)){0,400}?"
_TAG = re.compile(
    rf"(?P<shortcode>\{{\{{[<%]{_INSIDE}[>%]\}}\}})"
    rf"|(?P<value>\$?\{{\{{\{{?{_INSIDE}\}}\}}\}}?)"
    rf"|(?P<statement>\{{%{_INSIDE}%\}})"
    rf"|(?P<aside>\{{#\s{_INSIDE}#\}}|\{{:[^{{}}`\n]{{1,200}}\}}|\{{[a-z][\w:-]{{0,40}}\}}(?=`)|\[\^[\w-]{{1,80}}\](?!:))"
)
_CONTROL = re.compile(r"\{%-?\s*(?:if|el|end|for|unless|case|when|raw|assign|capture|set|block)")
_LINE_REST = re.compile(r"[ \t\r]*+$", re.MULTILINE)
_FILLER = "%"  # Punctuation, like the ends of a tag, and allowed in a link's destination.


class Tag(NamedTuple):
    start: int
    end: int
    is_name: bool  # Whether it prints something that takes part in the sentence.


def mask(source: str, start: int) -> tuple[str, list[Tag]]:
    """The text to give the Markdown parser, and the tags in running text, in order."""
    # The parser does not take a lone CR for the end of a line everywhere.
    text = re.sub(r"\r(?!\n)", "\n", source)
    if front_matter := _FRONT_MATTER.match(text, start):
        start = front_matter.end()
    text = "\n" * start + text[start:]
    text = _blank_verbatim(text)
    text = _COLON_FENCE.sub(lambda match: match[1] + _blank(match[2]), text)
    # The body is indented and would pass for code. Under a list item that holds only a rule, it is prose.
    text = _INDENTING_MARKER.sub(lambda match: match[1] + "-   ___".ljust(len(match[2])), text)
    tags = []

    def hide(match: re.Match[str]) -> str:
        kind = match.lastgroup
        if kind != "value" and _alone_on_line(match):
            return _blank(match[0])
        prints = kind != "aside" and not _CONTROL.match(match[0])
        tags.append(Tag(*match.span(), prints))
        return _FILLER * len(match[0])

    return _TAG.sub(hide, text), tags


def _blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


def _alone_on_line(match: re.Match[str]) -> bool:
    before = match.string[max(0, match.start() - 40) : match.start()].rstrip(" \t>")
    return before[-1:] in ("", "\n") and _LINE_REST.match(match.string, match.end()) is not None


def _blank_verbatim(text: str) -> str:
    """Blanks the code or comment between a pair of tags, each of which begins a line."""
    pieces: list[str] = []
    done, opening = 0, None
    for tag in _VERBATIM.finditer(text):
        if not tag[1]:
            opening = tag
        elif opening and opening[2] == tag[2]:
            pieces += text[done : opening.start()], _blank(text[opening.start() : tag.end()])
            done, opening = tag.end(), None
    return "".join([*pieces, text[done:]])
