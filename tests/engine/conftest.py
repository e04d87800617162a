import pytest

from lg_lsp.engine import ParseOptions, Parser, dictionary_from_text


@pytest.fixture
def write(tmp_path):
    """Writes a dictionary's files, given by name as text or bytes, and returns their folder."""

    def write(files, name="xx"):
        for file, content in files.items():
            path = tmp_path / name / file
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return write


@pytest.fixture
def complete():
    """The complete, valid linkages of a sentence, best first. The dictionary may be given as its text."""

    def complete(dictionary, sentence, **options):
        parser = Parser(dictionary_from_text(dictionary) if isinstance(dictionary, str) else dictionary)
        return list(parser.parse(sentence, ParseOptions(max_nulls=0, **options)).linkages())

    return complete
