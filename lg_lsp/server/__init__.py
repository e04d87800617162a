"""The language server: the only code that knows LSP."""

from lg_lsp.server.handlers import serve

__all__ = ["serve"]
