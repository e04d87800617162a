"""The hover: a word's links in words, and its sentence's linkage as a diagram."""

import re

from lsprotocol import types

from lg_lsp.checker import Analysis
from lg_lsp.engine.linkage import Linkage
from lg_lsp.render.cells import printable
from lg_lsp.render.diagram import diagram
from lg_lsp.render.glossary import Glossary
from lg_lsp.render.picture import picture
from lg_lsp.server.snapshot import Snapshot

COLUMNS = 70  # Editors wrap a wider code block, which ruins the diagram.
_MANY_READINGS = 1_000_000


def hover(
    snapshot: Snapshot, analysis: Analysis, offset: int, glossary: Glossary, *, markdown: bool
) -> types.Hover | None:
    linkage, character = analysis.linkage, analysis.sentence.index_at(offset)
    if linkage is None or character is None:
        return None
    index = next((index for index, word in enumerate(linkage.words) if word.start <= character < word.end), None)
    if index is None:
        return None
    word = linkage.words[index]
    quote = _code_span if markdown else '"{}"'.format

    def mention(other: int) -> str:
        if linkage.words[other].source == "wall":
            return "the start of the sentence" if other == 0 else "the end of the sentence"
        return quote(printable(linkage.words[other].text))

    word_class = "name" if word.source == "name" else glossary.word_class(word)
    facts = [
        f"- {_capitalised(glossary.explain(link.label, mention(link.left), mention(link.right)))} ({quote(link.label)})"
        for link in linkage.links
        if index in link[:2]
    ]
    drawing = diagram(picture(linkage, walls="none", entries=False), COLUMNS, marked=index)
    if markdown:
        fence = "`" * max(3, _longest_backticks(drawing) + 1)
        drawing = f"{fence}text\n{drawing}\n{fence}"
    summary = _summary(linkage, analysis.readings)
    if linkage.violation:
        summary += f" It breaks the rule {quote(printable(linkage.violation.message))}."
    parts = (
        mention(index) + (f": {word_class}" if word_class else ""),
        "\n".join(facts) or "This word could not be linked to the rest of the sentence.",
        drawing,
        summary,
    )
    kind = types.MarkupKind.Markdown if markdown else types.MarkupKind.PlainText
    return types.Hover(
        types.MarkupContent(kind, "\n\n".join(parts)),
        snapshot.range(*analysis.sentence.source_span(word.start, word.end)),
    )


def _summary(linkage: Linkage, readings: int) -> str:
    number = "over a million" if readings > _MANY_READINGS else f"{readings:,}"
    choice = f"The best of {number} readings" if readings > 1 else "The only reading"
    return f"{choice}, at a cost of {linkage.cost:.2f}."


def _capitalised(explanation: str) -> str:
    return explanation[:1].upper() + explanation[1:].removesuffix(".")


def _code_span(text: str) -> str:
    """Markdown that shows the text as it is, whatever it holds."""
    ticks = "`" * (_longest_backticks(text) + 1)
    return f"{ticks} {text} {ticks}" if "`" in text else f"`{text}`"


def _longest_backticks(text: str) -> int:
    return max(map(len, re.findall("`+", text)), default=0)
