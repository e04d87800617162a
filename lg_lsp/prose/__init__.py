"""A document's sentences, each with its map back to the source."""

from lg_lsp.prose.builder import NestingError, Prose
from lg_lsp.prose.formats import FORMATS, format_of, read_prose, read_sentences
from lg_lsp.prose.lines import LineIndex
from lg_lsp.prose.sentence import Sentence

__all__ = ["FORMATS", "LineIndex", "NestingError", "Prose", "Sentence", "format_of", "read_prose", "read_sentences"]
