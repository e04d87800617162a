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
    # There is nothing to save, and the worker process ends with this one.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Python flushes and closes its own streams as it exits, which fails while a thread reads or the client has gone.
    reader, writer = os.dup(standard_input().fileno()), os.dup(sys.stdout.fileno())
    return serve(os.fdopen(reader, "rb"), os.fdopen(writer, "wb"))
