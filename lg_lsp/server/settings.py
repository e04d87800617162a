"""Reads the settings that a client sends, and finds the configuration of a document."""

from pathlib import Path

from pygls.uris import to_fs_path

from lg_lsp.config import ConfigError, FileConfig, Options, Resolver, read_options
from lg_lsp.config.options import PER_FILE_KEYS
from lg_lsp.config.resolver import absolute

SECTION = "lg-lsp"


def read_settings(sent: object, root: str | None) -> tuple[Options, list[str]]:
    """The options, or the defaults and a message if they are wrong."""
    # Lua cannot tell an empty object from an empty list.
    if sent is None or sent == []:
        return Options(), []
    if not isinstance(sent, dict):
        return Options(), [f'the settings must be an object, such as {{"dialect": "british"}}, not {sent!r}']
    given = {key: value for key, value in sent.items() if value not in (None, "", [])}
    try:
        return read_options(given, "the editor's settings", absolute(root or "."), keys=PER_FILE_KEYS), []
    except ConfigError as error:
        return Options(), [str(error)]


def document_config(uri: str, root: str | None, options: Options) -> tuple[FileConfig | None, list[str]]:
    """None for a document that is excluded. A faulty file gives a message, and counts as none."""
    name = to_fs_path(uri) if uri.startswith("file:") else None
    path = absolute(name or Path(root or ".", "untitled"))
    try:
        resolver = Resolver(options)
        return None if name and resolver.excludes(path) else resolver.for_file(path), []
    except ConfigError as error:
        return Resolver(options, isolated=True).for_file(path), [str(error)]
