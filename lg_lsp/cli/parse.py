"""`lg-lsp parse`."""

import sys
from argparse import Namespace
from io import BufferedReader
from typing import cast

from lg_lsp.cli.console import CLEAN, FAILED
from lg_lsp.cli.workbench.bench import Workbench
from lg_lsp.cli.workbench.reading import prompt, read_lines
from lg_lsp.engine import find_dictionary, load_dictionary
from lg_lsp.engine.errors import InputError


def run(arguments: Namespace) -> int:
    dictionary = load_dictionary(find_dictionary(arguments.dictionary))
    if not arguments.sentences and sys.stdin is None:
        raise InputError("standard input is closed")
    interactive = not arguments.sentences and sys.stdin.isatty() and sys.stdout.isatty()
    bench = Workbench(dictionary, arguments.format, interactive=interactive)
    if interactive:
        print(f"Dictionary {dictionary.folder}. Type a sentence, or !help. Ctrl-D leaves.")
        prompt(bench.take)
    else:
        for line in arguments.sentences or read_lines(cast(BufferedReader, sys.stdin.buffer)):
            if not bench.take(line):
                break
    bench.finish()
    return FAILED if bench.failed and not interactive else CLEAN
