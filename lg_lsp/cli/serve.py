"""`lg-lsp serve`."""

import os
import signal
import sys
from argparse import Namespace

from lg_lsp.cli.console import complain, standard_input
from lg_lsp.server import serve


def run(arguments: Namespace) -> int:
    if standard_input().isatty():
        complain("serve is for an editor to start, and is now waiting for LSP messages. Ctrl-C leaves", "warning")
    # There is nothing to save, and after a KeyboardInterrupt pygls would wait for its thread that reads the input.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # The server closes its stream when it is told to exit, so it gets a copy.
    return serve(standard_input(), os.fdopen(os.dup(sys.stdout.fileno()), "wb"))
