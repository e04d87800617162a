"""Reads the settings that a client sends."""

from os.path import expanduser
from pathlib import Path

from lg_lsp.checker import Settings

SECTION = "lg-lsp"


def read_settings(sent: object, root: str | None) -> tuple[Settings, list[str]]:
    """The settings, with defaults for whatever is wrong, and a message for each such thing."""
    # Lua cannot tell an empty object from an empty list.
    if sent is None or sent == []:
        return Settings(), []
    if not isinstance(sent, dict):
        return Settings(), [f'the settings must be an object, such as {{"dictionary": "en"}}, not {sent!r}']
    problems = [f'there is no setting "{key}". The only one is "dictionary"' for key in sent if key != "dictionary"]
    name = sent.get("dictionary")
    if name is None or name == "":
        return Settings(), problems
    if not isinstance(name, str):
        return Settings(), [*problems, f'"dictionary" must be a name or a folder, not {name!r}']
    if Path(name).name != name:  # A path, not a bare name.
        name = str(Path(root or ".", expanduser(name)))  # noqa: PTH111 (Path.expanduser can raise)
    return Settings(dictionary=name), problems
