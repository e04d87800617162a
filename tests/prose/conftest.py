import pytest

from lg_lsp.prose import read_sentences


@pytest.fixture
def read():
    def read(source, format="markdown"):
        """The sentences, with each name in «». They must not depend on the line endings."""
        readings = [marked(source, format)]
        if "\r" not in source:
            readings += [marked(source.replace("\n", ending), format) for ending in ("\r\n", "\r")]
        assert readings == [readings[0]] * len(readings)
        return readings[0]

    return read


def marked(source, format):
    texts = []
    for sentence in read_sentences(source, format):
        text = sentence.text
        for start, end in reversed(sentence.names):
            text = f"{text[:start]}«{text[start:end]}»{text[end:]}"
        texts.append(text)
    return texts
