"""Documents of awkward shapes, of any size, in every format. Their few sentences repeat."""

from collections.abc import Callable
from typing import NamedTuple

_RIGHT = "The `cables` behind the desk are all *very* new, and the fan cools them."
_WRONG = "The old fans in the rack is loud."
_SENTENCES = [*[_RIGHT] * 49, _WRONG]
_CELLS = ("The first port", "A short cable", "Its speed")
_DEPTH = 40


class Markup(NamedTuple):
    suffix: str
    table: tuple[str, str, str]  # What comes before the rows, a row, and what comes after.
    nest: Callable[[str, int], str]  # Puts a sentence at a depth.
    line: str = "{}"


def _indented(text: str, depth: int) -> str:
    return f"{'  ' * depth}- {text}\n"


def _within(opening: str, closing: str) -> Callable[[str, int], str]:
    return lambda text, depth: f"{opening * depth}{text}{closing * depth}\n"


_PIPES = ("| a | b | c |\n|---|---|---|\n", "| {} | {} | {} |\n", "")
_RULE = "+" + ("-" * 18 + "+") * 3 + "\n"
MARKUPS = {
    "markdown": Markup(".md", _PIPES, _indented),
    "mdx": Markup(".mdx", _PIPES, _within("> ", "")),
    "rst": Markup(".rst", (_RULE, "| {:16} | {:16} | {:16} |\n" + _RULE, ""), _indented),
    "asciidoc": Markup(".adoc", ("|===\n", "|{} |{} |{}\n", "|===\n"), lambda text, at: f"{'*' * (at % 5 + 1)} {text}"),
    "latex": Markup(
        ".tex", ("\\begin{tabular}{lll}\n", "{} & {} & {} \\\\\n", "\\end{tabular}"), _within("\\emph{", "}")
    ),
    "html": Markup(".html", ("<table>", "<tr><td>{}<td>{}<td>{}\n", "</table>"), _within("<div>", "</div>")),
    "typst": Markup(".typ", ("#table(\n", "[{}], [{}], [{}],\n", ")"), _within("#box[", "]")),
    "org": Markup(".org", _PIPES, _indented),
    "text": Markup(".txt", _PIPES, _within("> ", "")),
    "commit": Markup("/COMMIT_EDITMSG", _PIPES, _indented),
    "python": Markup(".py", ("", "# | {} | {} | {} |\n", ""), lambda text, at: f"# {_indented(text, at)}", "# {}"),
    "rust": Markup(".rs", ("", "/// | {} | {} | {} |\n", ""), _within("/* ", " */"), "/// {}"),
}


def _repeated(unit: str, words: int, unit_words: int) -> str:
    return unit * -(-words // unit_words)


def _sentences(markup: Markup, words: int, ending: str) -> str:
    unit = "".join(markup.line.format(sentence) + ending for sentence in _SENTENCES)
    return _repeated(unit, words, len(" ".join(_SENTENCES).split()))


def paragraphs(markup: Markup, words: int) -> str:
    return _sentences(markup, words, "\n\n")


def paragraph(markup: Markup, words: int) -> str:
    return _sentences(markup, words, "\n")


def line(markup: Markup, words: int) -> str:
    return markup.line.format(_sentences(markup._replace(line="{}"), words, " ")) + "\n"


def table(markup: Markup, words: int) -> str:
    head, row, foot = markup.table
    return head + _repeated(row.format(*_CELLS), words, len(" ".join(_CELLS).split())) + foot


def nesting(markup: Markup, words: int) -> str:
    text = " ".join([_RIGHT] * 4)
    unit = "\n".join(markup.nest(text, depth) for depth in range(_DEPTH)) + "\n"
    return _repeated(unit, words, _DEPTH * len(text.split()))


def stopless(markup: Markup, words: int) -> str:
    return paragraph(markup, words).replace(".", "")


SHAPES = {shape.__name__: shape for shape in (paragraphs, paragraph, line, table, nesting, stopless)}
