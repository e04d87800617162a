"""Finds the documents to check, and decodes them."""

import codecs
import os
from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatch
from pathlib import Path

from lg_lsp.cli.console import standard_input
from lg_lsp.engine.errors import InputError
from lg_lsp.prose import LineIndex, format_of

STANDARD_INPUT = "-"
MAX_BYTES = 16 * 2**20
_NOT_PROSE = ("requirements*.txt", "constraints*.txt", "CMakeLists.txt", "robots.txt")
_NOT_OURS = ("node_modules", "site-packages", "*.egg-info", ".*")
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)


def find_documents(paths: Sequence[str], on_error: Callable[[str], None]) -> list[str]:
    """Each named file, and the documents under each directory, once and in a fixed order."""
    found: dict[str, str] = {}
    for path in paths:
        is_folder = path != STANDARD_INPUT and os.path.isdir(path)  # noqa: PTH112 (Path.is_dir can raise)
        for name in _walk(path, on_error) if is_folder else [path]:
            found.setdefault(name if name == STANDARD_INPUT else os.path.realpath(name), name)
    return list(found.values())


def _walk(top: str, on_error: Callable[[str], None]) -> Iterator[str]:
    for folder, folders, files in os.walk(top, onerror=lambda error: on_error(f"{error.filename}: {error.strerror}")):
        if "pyvenv.cfg" in files and folder != top:
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if not _matches(name, _NOT_OURS))
        for name in sorted(files):
            if format_of(name) and not name.startswith(".") and not _matches(name, _NOT_PROSE):
                path = Path(folder, name)
                # Reading a pipe would wait for ever. A broken link goes on, to be reported when it is read.
                if os.path.exists(path) and not path.is_file():  # noqa: PTH110 (Path.exists can raise)
                    on_error(f"{path}: not a regular file")
                else:
                    yield str(path)


def _matches(name: str, patterns: Sequence[str]) -> bool:
    return any(fnmatch(name, pattern) for pattern in patterns)


def read_document(path: str) -> str:
    """The text of a file, without any byte-order mark, and with its line endings as they are."""
    try:
        if path != STANDARD_INPUT:
            with Path(path).open("rb") as file:
                data = file.read(MAX_BYTES + 1)
        else:
            data = standard_input().read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(error.strerror or str(error)) from error
    if len(data) > MAX_BYTES:
        raise InputError(f"larger than the limit of {MAX_BYTES // 2**20} MiB")
    return decode(data)


def decode(data: bytes) -> str:
    mark, encoding = next((known for known in _MARKS if data.startswith(known[0])), (b"", _unmarked_encoding(data)))
    data = data[len(mark) :]
    binary = InputError("not a text file: it holds null bytes")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding == "UTF-8" and b"\0" in data:
            raise binary from error
        line = len(LineIndex(data[: error.start].decode(encoding)))
        raise InputError(
            f"not valid {encoding}: byte 0x{data[error.start]:02X} on line {line}. Save the file as UTF-8"
        ) from error
    if "\0" in text:
        raise binary
    return text


def _unmarked_encoding(data: bytes) -> str:
    """In UTF-16, text in the Latin alphabet has a zero in nearly every second byte."""
    head = data[:1024]
    for encoding, high, low in (("UTF-16-LE", head[1::2], head[::2]), ("UTF-16-BE", head[::2], head[1::2])):
        if high.count(0) > 0.7 * len(high) and low.count(0) < 0.1 * len(low):
            return encoding
    return "UTF-8"
