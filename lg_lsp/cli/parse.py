"""`lg-lsp parse`."""

import sys
from argparse import Namespace

from lg_lsp.cli.console import CLEAN, FAILED, standard_input
from lg_lsp.cli.workbench.bench import Workbench
from lg_lsp.cli.workbench.reading import prompt, read_lines
from lg_lsp.engine import find_dictionary, load_dictionary


def run(arguments: Namespace) -> int:
    dictionary = load_dictionary(find_dictionary(arguments.dictionary))
    interactive = not arguments.sentences and standard_input().isatty() and sys.stdout.isatty()
    if arguments.engine == "cdg":
        from lg_lsp.cli.workbench.structures import StructureBench

        bench: Workbench | StructureBench = StructureBench(dictionary, arguments)
    else:
        bench = Workbench(dictionary, arguments.format, interactive=interactive)
    if interactive:
        commands = ", or !help" if arguments.engine == "link" else ""
        print(f"Dictionary {dictionary.folder}. Type a sentence{commands}. Ctrl-D leaves.")
        prompt(bench.take)
    else:
        for line in arguments.sentences or read_lines(standard_input()):
            if not bench.take(line):
                break
    bench.finish()
    return FAILED if bench.failed and not interactive else CLEAN
