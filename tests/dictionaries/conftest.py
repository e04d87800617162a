from pathlib import Path

import pytest

from lg_lsp.engine import Parser, load_dictionary


@pytest.fixture(scope="session")
def english_folder():
    return Path(__file__).parents[2] / "dictionaries/en"


@pytest.fixture(scope="session")
def english(english_folder):
    """A parser with the written costs alone."""
    return Parser(load_dictionary(english_folder), learned=False)
