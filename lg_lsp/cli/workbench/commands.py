"""The `!` commands: their names, their help, and the dictionary look-up."""

import re
from fnmatch import fnmatchcase
from glob import escape

from lg_lsp.cli.console import counted
from lg_lsp.cli.workbench.variables import VARIABLES, CommandError
from lg_lsp.engine import Dictionary
from lg_lsp.render.cells import printable
from lg_lsp.render.tables import table

ACTIONS = {
    "exit": ("!exit", "Leave, as Ctrl-D does"),
    "file": ("!file PATH", "Read sentences and commands from a file"),
    "help": ("!help [NAME]", "Show this, or what one command or variable does"),
    "quit": ("!quit", "The same as !exit"),
    "variables": ("!variables", "List the variables and their values"),
}
# Variables of link-parser that its batch files may set, and the value at which it does what this parser does.
INERT = {
    "debug": "",
    "dialect": "",
    "morphology": "1",
    "postscript": "0",
    "ps-header": "0",
    "rand": "1",
    "spell": "0",
    "test": "",
    "use-sat": "0",
    "wordgraph": "0",
}
_MOST_ENTRIES = 100
_COMMAND = re.compile(r"!\s*([^\s=]*)\s*=?\s*(.*)", re.DOTALL)


def split_command(line: str) -> tuple[str, str | None]:
    """The full name of the command on a line, and its value if it has one."""
    match = _COMMAND.match(line)
    assert match, "a command begins with !"
    return full_name(match[1]), match[2] or ("" if "=" in line else None)


def full_name(start: str) -> str:
    start = start.lower().replace("_", "-")
    for names in ([*ACTIONS, *VARIABLES], list(INERT)):
        matches = [start] if start in names else [name for name in names if start and name.startswith(start)]
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise CommandError(f'"!{start}" could be {" or ".join("!" + name for name in matches)}')
    raise CommandError(f'unknown command "!{start}". Try !help or !variables')


def general_help() -> str:
    rows = [
        ("SENTENCE", "Parse it and show the best linkage"),
        ("(empty line)", "Show the next linkage"),
        ("% TEXT", "A comment"),
        ("!!WORD", "List the dictionary's entries for a word. A * stands for any characters"),
        ("!NAME", "Toggle a variable that is on or off"),
        ("!NAME=VALUE", "Set a variable"),
        *ACTIONS.values(),
    ]
    return f"{table(rows)}\n\nA name may be shortened, as long as it stays unique."


def look_up(dictionary: Dictionary, pattern: str, max_cost: float | None) -> str:
    """The entries of a word, which may bear a subscript. A `*` stands for any characters."""
    if not pattern:
        raise CommandError("!! needs a word, as in !!cable")
    entries = [
        *dictionary.lookup(pattern),
        *(entry for entry in dictionary.lookup(pattern.rpartition(".")[0]) if entry.name == pattern),
    ]
    if not entries and "*" in pattern:
        glob = "*".join(map(escape, pattern.split("*")))
        words = {word: None for word, subscript in dictionary.words() if fnmatchcase(word + subscript, glob + "*")}
        found = (entry for word in words for entry in dictionary.lookup(word))
        entries = [entry for entry in found if fnmatchcase(entry.word, glob) or fnmatchcase(entry.name, glob)]
    if not entries:
        return f'"{printable(pattern)}" is not in the dictionary.'
    rows = []
    for entry in entries[:_MOST_ENTRIES]:
        number = dictionary.disjunct_count(entry, max_cost)
        size = "too many disjuncts to count" if number is None else counted(number, "disjunct")
        rows.append(("  ", printable(entry.name), size, printable(entry.origin)))
    more = f"\n    and {len(entries) - len(rows)} more" if len(entries) > len(rows) else ""
    return f'"{printable(pattern)}" matches:\n{table(rows)}{more}'
