"""The one configuration of the editor and the command: which files to check, and how."""

from lg_lsp.config.options import ConfigError, Options, read_options
from lg_lsp.config.resolver import FileConfig, Resolver

__all__ = ["ConfigError", "FileConfig", "Options", "Resolver", "read_options"]
