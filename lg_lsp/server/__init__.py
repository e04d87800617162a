"""The language server: the only code that knows LSP."""

from typing import BinaryIO

from lg_lsp.server.process import WorkerProcess

__all__ = ["serve"]


def serve(reader: BinaryIO, writer: BinaryIO) -> int:
    """Serves one client, and returns the exit code that LSP asks for."""
    process = WorkerProcess()  # First, so that it loads the dictionary while the slow import below goes on.
    try:
        from lg_lsp.server.handlers import run

        return run(reader, writer, process)
    finally:
        process.stop()
