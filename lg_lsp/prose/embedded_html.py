"""Reads the HTML inside a Markdown document, which arrives as single tags and as blocks."""

import html
import re
from collections.abc import Callable

from lg_lsp.prose.builder import SentenceBuilder

# fmt: off
_CODE = frozenset({"code", "kbd", "math", "samp", "tt", "var"})
_HIDDEN = frozenset({"del", "pre", "s", "script", "strike", "style", "sup", "svg", "textarea"})
_INLINE = frozenset({
    "a", "abbr", "b", "big", "cite", "dfn", "em", "font", "i", "ins", "mark", "nobr", "picture", "q", "small", "source",
    "span", "strong", "sub", "time", "u", "wbr",
})
_BLOCK = frozenset({
    "article", "aside", "blockquote", "caption", "center", "dd", "details", "div", "dl", "dt", "figcaption", "figure",
    "footer", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "nav", "ol", "p", "section", "summary", "table",
    "tbody", "td", "tfoot", "th", "thead", "tr", "ul",
})
# fmt: on
_TAG_NAME = re.compile(r"<(/?)([A-Za-z][\w:.-]*)")
_TOKEN = re.compile(
    r"<!--.*?(?:-->|\Z)"
    r"|<[/!?]?[A-Za-z\[](?:[^<>\"']++|\"[^\"<]*+\"|'[^'<]*+')*+>"
    r"|(?P<entity>&#?\w{1,32};)"
    r"|(?P<line_end>\r?\n[ \t>]*+)"
    r"|`(?P<code>[^`<\n]++)`",
    re.DOTALL,
)


class HtmlReader:
    """Follows the tags. While `hiding` is true, the text between them is not prose."""

    def __init__(self, builder: SentenceBuilder, text: Callable[[int, int], None]) -> None:
        self._builder = builder
        self._text = text
        self._hidden_by = ""
        self._opening = (0, 0)

    @property
    def hiding(self) -> bool:
        return bool(self._hidden_by)

    def end_block(self) -> None:
        """An element that was never closed hides no more than its own paragraph."""
        self._hidden_by = ""

    def block(self, masked: str, start: int, end: int) -> None:
        for token in _TOKEN.finditer(masked, start, end):
            if not self.hiding:
                self._text(start, token.start())
            start = token.end()
            if not token.lastgroup:
                self.tag(*token.span(), inline=False)
            elif self.hiding:
                continue
            elif token.lastgroup == "code":
                self._builder.name(self._builder.source[slice(*token.span("code"))], *token.span())
            else:
                self._builder.substitute(html.unescape(token["entity"] or " "), *token.span())
        if not self.hiding:
            self._text(start, end)

    def tag(self, start: int, end: int, *, inline: bool) -> None:
        builder = self._builder
        match = _TAG_NAME.match(builder.source, start, end)
        if not match:
            return  # A comment or a declaration.
        closing, element = bool(match[1]), match[2].lower()
        empty = builder.source.endswith("/>", start, end)
        if self.hiding:
            if closing and element == self._hidden_by:
                self._hidden_by = ""
                if element in _CODE:
                    content = html.unescape(builder.source[self._opening[1] : start])
                    builder.name(content, self._opening[0], end)
        elif element in _CODE or element in _HIDDEN:
            if not closing and not empty:
                self._hidden_by, self._opening = element, (start, end)
            if element == "pre":
                builder.end_block(fragment=True)
        elif element == "br":
            builder.hard_break(start)
        elif element == "img":
            image(builder, "", start, end)
        elif element in _BLOCK or not (inline or element in _INLINE):
            builder.end_block(fragment=element != "p")
        elif closing:
            builder.close_markup(end)
        elif element in _INLINE or (match[2].istitle() and not empty):
            builder.open_markup(start)
        else:
            # No element has this name, so it is a placeholder, as in "Replace <branch> with yours."
            builder.name(builder.source[start:end], start, end)


def image(builder: SentenceBuilder, description: str, start: int, end: int) -> None:
    """An icon in mid-sentence stands as a name. Any other image is apart from the prose."""
    if not builder.between_sentences:
        builder.name(description or "image", start, end)
