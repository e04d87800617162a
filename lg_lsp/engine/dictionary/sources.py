"""Reads a dictionary's files, and remembers which, so that a cache can tell when it is stale."""

import codecs
from pathlib import Path

from lg_lsp.engine.errors import DictionaryError

Stamp = tuple[int, int, int] | None


def stamp(path: Path) -> Stamp:
    """What changes when a file does. None for a missing file, whose later arrival also matters."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


class Sources:
    """The files of one dictionary."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.stamps: dict[str, Stamp] = {}

    def exists(self, path: Path) -> bool:
        self.stamps[str(path)] = stamp(path)
        return self.stamps[str(path)] is not None

    def resolve(self, name: str) -> Path | None:
        """Find a file named as in `/en/words/nouns`, even if the folder is no longer called `en`."""
        parts = [part for part in name.split("/") if part]
        candidates = [
            self.folder.joinpath(*parts[1:]),
            self.folder.joinpath(*parts),
            self.folder.parent.joinpath(*parts),
        ]
        if parts and parts[0] != self.folder.name:
            candidates.append(candidates.pop(0))
        return next((path for path in candidates if self.exists(path) and path.is_file()), None)

    def read(self, path: Path) -> str:
        self.exists(path)
        try:
            data = path.read_bytes()
        except OSError as error:
            raise DictionaryError(f"cannot read the file ({error.strerror})", path) from error
        encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            raise DictionaryError("the file is not valid UTF-8", path, line) from error
        return text.replace("\r\n", "\n").replace("\r", "\n")

    def read_optional(self, name: str) -> tuple[str, Path]:
        """The text of a file that a dictionary may leave out, and its path."""
        path = self.folder / name
        return (self.read(path) if self.exists(path) else ""), path
