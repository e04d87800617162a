import pytest

from lg_lsp.engine.errors import InputError
from lg_lsp.textfile import decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_a_file_is_written_back_as_it_was_read(encoding):
    text = "The café’s menu — “new”.\r\nNext\rline\n"
    file = decode(text.encode(encoding))
    assert (file.text, file.encode(file.text)) == (text, text.encode(encoding))


def test_a_declared_encoding_is_believed():
    text = "# coding: koi8-r\n# Привет"
    assert decode(text.encode("koi8-r")).text == text


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xff\xfea\0b", "not valid UTF-16-LE"),
        ("Привет".encode("cp1251"), "not valid UTF-8: byte 0xCF on line 1"),
        (b"coding: hex\r\x81", "not valid UTF-8: byte 0x81 on line 2"),
        (bytes(range(1, 128)), "control characters"),
    ],
)
def test_what_would_be_a_guess_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        decode(data)
