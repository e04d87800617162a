import pytest

from lg_lsp.cdg.analyser import Bundled
from lg_lsp.cdg.lessons import Lesson
from lg_lsp.cdg.operations import read_operation
from lg_lsp.engine import Parser


@pytest.fixture(scope="session")
def link_parser(english):
    return Parser(english)


@pytest.fixture(scope="session")
def bundled(link_parser):
    return Bundled(link_parser)


@pytest.fixture(scope="session")
def lesson():
    """Makes a lesson from its words, its classes, and operations that commas part."""

    def lesson(words, classes, **operations):
        made = Lesson(words.split(), classes.split())
        for kind, text in operations.items():
            made.operations[kind] = [read_operation(each, kind) for each in text.split(",")]
        return made

    return lesson
