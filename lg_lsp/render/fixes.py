"""A fix in words."""

from lg_lsp.prose.edits import difference
from lg_lsp.render.cells import printable


def describe_fix(old: str, new: str) -> str:
    """Names only what changes, as in: Insert "the"."""
    start, end, text = difference(old, new)
    removed, added = (printable(" ".join(part.split()).strip("> ")) for part in (old[start:end], text))
    if removed and added:
        return f'Replace "{removed}" with "{added}"'
    if removed or added:
        return f'Remove "{removed}"' if removed else f'Insert "{added}"'
    return "Insert a space" if len(new) > len(old) else "Remove the space"
