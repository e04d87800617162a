"""The options of every command. A command's own module is imported only when it runs."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence

from lg_lsp import __version__


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    parser = ArgumentParser(prog="lg-lsp", description="An offline grammar checker for documentation.")
    parser.add_argument("--version", action="version", version=f"lg-lsp {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    check = commands.add_parser(
        "check",
        help="check documents",
        description="Check the grammar of Markdown and plain-text documents.",
        epilog="Exits 0 when there is no warning or error, 1 when there is one, and 2 when it could not do its job.",
        allow_abbrev=False,
    )
    check.add_argument(
        "paths", nargs="*", metavar="PATH", help="a file, a directory, or - for Markdown on standard input (default: .)"
    )
    _add_format(check, "full", "concise", "json", "github", "sarif")
    _add_dictionary(check)
    check.add_argument(
        "--jobs", type=_positive, metavar="N", help="processes to use (default: all cores, if there is enough text)"
    )
    check.add_argument("--no-cache", action="store_true", help="check every sentence afresh, even a repeated one")

    parse = commands.add_parser(
        "parse",
        help="show the linkages of sentences",
        description="Show how sentences parse. Without any, read sentences and ! commands from standard input.",
        allow_abbrev=False,
    )
    parse.add_argument("sentences", nargs="*", metavar="SENTENCE", help="a sentence, or a command such as '!links'")
    _add_format(parse, "text", "json", "svg")
    _add_dictionary(parse)

    serve = commands.add_parser("serve", help="run the language server", description="Run the language server.")
    serve.add_argument("--stdio", action="store_true", help="talk over standard input and output (the default)")
    # The client library of VS Code adds this. The server ends when its input does, so it needs no process to watch.
    serve.add_argument("--clientProcessId", metavar="PID", help="accepted and ignored")
    return parser.parse_args(argv)


def _add_format(command: ArgumentParser, *formats: str) -> None:
    command.add_argument("--format", choices=formats, default=formats[0], help="the output (default: %(default)s)")


def _add_dictionary(command: ArgumentParser) -> None:
    command.add_argument(
        "--dict",
        dest="dictionary",
        default="en",
        metavar="NAME|DIR",
        help="a dictionary in link-grammar's format (default: the bundled en)",
    )


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)
