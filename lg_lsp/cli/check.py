"""`lg-lsp check`."""

from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from importlib import import_module

from lg_lsp.checker import INTERNAL_ERROR, Settings
from lg_lsp.cli.console import CLEAN, FAILED, FOUND, complain, counted
from lg_lsp.cli.files import STANDARD_INPUT, find_documents, read_document
from lg_lsp.cli.output import Document, Report
from lg_lsp.cli.workers import check_all
from lg_lsp.engine.errors import InputError
from lg_lsp.prose import LineIndex, Sentence, format_of, read_sentences


def run(arguments: Namespace) -> int:
    check = _Run(arguments)
    import_module(f"lg_lsp.cli.output.{arguments.format}").write(check.reports())
    if arguments.format == "full":
        print(check.summary())
    return check.status()


class _Run:
    def __init__(self, arguments: Namespace) -> None:
        self._files = 0
        self._failures = 0
        self._severities: Counter[str] = Counter()
        paths = find_documents(arguments.paths or ["."], self._fail)
        settings = Settings(dictionary=arguments.dictionary, cache=not arguments.no_cache)
        self._results = check_all(self._read(paths), settings, arguments.jobs)
        if not paths:
            complain("found no Markdown or plain-text files", "warning")

    def reports(self) -> Iterator[Report]:
        for document, findings in self._results:
            self._files += 1
            for finding in findings:
                self._severities[finding.severity] += 1
                report = Report(document, finding)
                if finding.code == INTERNAL_ERROR:
                    self._fail(f"{report.place}: {finding.message}")
                yield report

    def summary(self) -> str:
        kinds = {"error": "error", "warning": "warning", "information": "note"}
        found = [counted(number, noun) for kind, noun in kinds.items() if (number := self._severities[kind])]
        failed = f" {counted(self._failures, 'failure')} left text unchecked." if self._failures else ""
        return f"Checked {counted(self._files, 'file')}: {', '.join(found) or 'no warnings'}.{failed}"

    def status(self) -> int:
        if self._failures:
            return FAILED
        return FOUND if self._severities["error"] or self._severities["warning"] else CLEAN

    def _read(self, paths: list[str]) -> Iterator[tuple[Document, list[Sentence]]]:
        for path in paths:
            try:
                text = read_document(path)
            except InputError as error:
                self._fail(f"{path}: {error}")
                continue
            format = "markdown" if path == STANDARD_INPUT else format_of(path)
            if format is None:
                complain(f"{path}: unknown format, read as plain text", "warning")
            yield Document(path, LineIndex(text)), read_sentences(text, format or "text")

    def _fail(self, message: str) -> None:
        self._failures += 1
        complain(message)
