"""Reads CommonMark with GitHub's extensions."""

from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, Any

import pyromark

from lg_lsp.prose.builder import SentenceBuilder
from lg_lsp.prose.embedded_html import HtmlReader, image
from lg_lsp.prose.templates import mask

if TYPE_CHECKING:
    from pyromark.event import BrokenLink

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
    | pyromark.Options.ENABLE_HEADING_ATTRIBUTES
    | pyromark.Options.ENABLE_MATH
    | pyromark.Options.ENABLE_GFM
    | pyromark.Options.ENABLE_DEFINITION_LIST
)
_INLINE = frozenset({"Emphasis", "Strong", "Link"})
_FRAGMENTS = frozenset(
    {"Heading", "Item", "TableCell", "FootnoteDefinition", "DefinitionListTitle", "DefinitionListDefinition"}
)
_BEGINS_CHARACTER = bytes(byte & 0xC0 != 0x80 for byte in range(256))

# The kind of event, its content, and its span in code points.
_Event = tuple[str, Any, int, int]


def read(builder: SentenceBuilder, start: int) -> None:
    _Reader(builder, start).read()


class _Reader:
    def __init__(self, builder: SentenceBuilder, start: int) -> None:
        self._builder = builder
        self._masked, self._tags = mask(builder.source, start)
        self._tag_ends = [tag.end for tag in self._tags]
        self._events = _events(self._masked)
        self._html = HtmlReader(builder, self._text)
        self._fragment_depth = 0

    def read(self) -> None:
        builder = self._builder
        line_end = None
        previous_end = 0
        for kind, content, start, end in self._events:
            if line_end is not None:
                # The space takes in the next line's indentation and quote marks.
                builder.space(line_end, start)
                line_end = None
            if kind == "Start":
                self._start(*_unpack(content), start, end)
            elif kind == "End":
                self._end(_unpack(content)[0], end)
            elif kind == "InlineHtml":
                self._html.tag(start, end, inline=True)
            elif self._html.hiding:
                continue
            elif kind == "Text":
                self._text_event(content, start, end, previous_end)
            elif kind in ("Code", "InlineMath", "DisplayMath"):
                builder.name(self._unmasked_code(content, start, end), start, end)
            elif kind == "SoftBreak":
                line_end = start if self._masked[previous_end:start].strip() else min(previous_end, start)
            elif kind == "HardBreak":
                builder.hard_break(start)
            previous_end = start if kind == "Start" else end

    def _start(self, element: str, details: Any, start: int, end: int) -> None:
        builder = self._builder
        if element == "Image":
            description = self._skip()
            if not self._html.hiding:
                image(builder, description, start, end)
        elif element == "Strikethrough":
            self._skip()
        elif element == "Link" and details["link_type"] in ("Autolink", "Email"):
            address = self._skip()
            if not self._html.hiding:
                builder.name(address, start, end)
        elif element in _INLINE:
            if not self._html.hiding:
                builder.open_markup(start)
        else:
            self._end_block()
            self._fragment_depth += element in _FRAGMENTS
            if element in ("CodeBlock", "HtmlBlock"):
                self._skip()
            if element == "HtmlBlock":
                self._html.block(self._masked, start, end)
                self._end_block()

    def _end(self, element: str, end: int) -> None:
        if element not in _INLINE:
            self._end_block()
            self._fragment_depth -= element in _FRAGMENTS
        elif not self._html.hiding:
            self._builder.close_markup(end)

    def _end_block(self) -> None:
        self._builder.end_block(fragment=self._fragment_depth > 0)
        self._html.end_block()

    def _skip(self) -> str:
        """Passes over the element that has just started, and returns its text."""
        depth, pieces = 1, []
        for kind, content, _, _ in self._events:
            depth += (kind == "Start") - (kind == "End")
            if not depth:
                break
            if kind == "Text":
                pieces.append(content)
        return "".join(pieces)

    def _text_event(self, text: str, start: int, end: int, previous_end: int) -> None:
        if text != self._masked[start:end]:
            self._builder.substitute(text, start, end)
            return
        if start > previous_end and self._masked[start - 1] == "\\":
            self._builder.substitute(text[0], start - 1, start + 1)
            start += 1
        self._text(start, end)

    def _text(self, start: int, end: int) -> None:
        """Passes on literal text, but for the template tags in it."""
        for index in range(bisect_right(self._tag_ends, start), len(self._tags)):
            tag = self._tags[index]
            if tag.start >= end:
                break
            self._builder.text(start, tag.start)
            if tag.is_name and tag.start >= start:
                self._builder.name(self._builder.source[tag.start : tag.end], tag.start, min(tag.end, end))
            start = tag.end
        self._builder.text(start, end)

    def _unmasked_code(self, code: str, start: int, end: int) -> str:
        inner = self._masked.find(code, start, end)
        return self._builder.source[inner : inner + len(code)] if inner >= 0 else code


def _events(text: str) -> Iterator[_Event]:
    offsets = _code_point_offsets(text)
    for event, span in pyromark.events_with_range(text, options=_OPTIONS, broken_link_callback=_resolve):
        yield *_unpack(event), offsets[span["start"]], offsets[span["end"]]


def _resolve(link: "BrokenLink") -> tuple[str, str] | None:
    """`[text][label]` is a link even when the site defines the label elsewhere. A lone `[text]` may be brackets."""
    return None if link["link_type"] == "Shortcut" else ("", "")


def _unpack(variant: Any) -> tuple[str, Any]:
    """The parser gives a variant as its bare name, or as a dict from its name to its content."""
    return (variant, None) if isinstance(variant, str) else next(iter(variant.items()))


def _code_point_offsets(text: str) -> Sequence[int]:
    """For each UTF-8 offset, the code points before it."""
    if text.isascii():
        return range(len(text) + 1)
    return array("i", accumulate(text.encode().translate(_BEGINS_CHARACTER), initial=0))
