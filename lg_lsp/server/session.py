"""The open documents, and the work that keeps their diagnostics fresh. All of this runs on the event loop."""

import asyncio
import logging
from collections.abc import Coroutine
from contextlib import suppress
from dataclasses import replace

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified
from pygls.lsp.server import LanguageServer

from lg_lsp.checker import BUNDLED, Analysis, comment_findings
from lg_lsp.config import FileConfig, Options
from lg_lsp.engine.errors import InputError, LgLspError
from lg_lsp.render.glossary import Glossary
from lg_lsp.server.settings import document_config, read_settings
from lg_lsp.server.snapshot import Snapshot
from lg_lsp.server.translate import diagnostic
from lg_lsp.server.worker import Worker

DEBOUNCE_SECONDS = 0.15


class Session:
    def __init__(self, server: LanguageServer) -> None:
        self.worker = Worker()
        self.documents: dict[str, Snapshot] = {}
        self._server = server
        self._options = Options()  # The editor's settings.
        self._configs: dict[str, asyncio.Task[FileConfig | None]] = {}
        self._checks: dict[str, asyncio.Task[None]] = {}
        self._shown: set[str] = set()

    def configure(self, sent: object) -> None:
        self._shown.clear()
        self._options, problems = read_settings(sent, self._server.workspace.root_path)
        for problem in problems:
            self._show(problem)
        self.reload()

    def reload(self) -> None:
        """Reads the configuration files and word lists again."""
        self._configs.clear()
        for snapshot in self.documents.values():
            self.update(snapshot, delay=0)

    def update(self, snapshot: Snapshot, *, delay: float) -> None:
        """Cancels the check of any earlier version, so that what is published is never stale."""
        self.documents[snapshot.uri] = snapshot
        if earlier := self._checks.get(snapshot.uri):
            earlier.cancel()
        self._checks[snapshot.uri] = self._start(self._check(snapshot, delay))

    def close(self, uri: str) -> None:
        if self.documents.pop(uri, None):
            self._checks.pop(uri).cancel()
            self._configs.pop(uri, None)
            self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    def stop(self) -> None:
        for check in self._checks.values():
            check.cancel()

    async def analyse(self, snapshot: Snapshot, start: int, end: int) -> list[Analysis]:
        """The sentences that touch a range. Raises if the document changes meanwhile."""
        if not (config := await self._config(snapshot.uri)):
            return []
        try:
            sentences = await self.worker.run(lambda: snapshot.read_as(config.format).sentences_touching(start, end))
        except InputError as error:
            self._show(f"{snapshot.uri} is not checked: {error}")
            return []
        analyses = await self.worker.analyse(sentences, config.settings)
        if self.documents.get(snapshot.uri) is not snapshot:
            raise JsonRpcContentModified
        return [replace(each, findings=tuple(filter(None, map(config.grade, each.findings)))) for each in analyses]

    async def glossary(self, uri: str) -> Glossary:
        config = await self._config(uri)
        return self.worker.glossary(config.settings) if config else Glossary({}, {})

    async def _config(self, uri: str) -> FileConfig | None:
        """None for a document that is excluded."""
        if uri not in self._configs:
            self._configs[uri] = asyncio.create_task(self._load(uri))
        return await asyncio.shield(self._configs[uri])  # An edit cancels a check, but not the loading.

    async def _load(self, uri: str) -> FileConfig | None:
        root, options = self._server.workspace.root_path, self._options
        config, problems = await self.worker.run(lambda: document_config(uri, root, options))
        for problem in problems:
            self._show(problem)
        if config is None:
            return None
        try:
            await self.worker.load(config.settings)
        except LgLspError as error:
            if config.settings.dictionary == BUNDLED:
                raise
            self._show(f"{str(error).rstrip('.')}. The bundled English dictionary is used instead")
            config = replace(config, settings=replace(config.settings, dictionary=BUNDLED))
            await self.worker.load(config.settings)
        return config

    async def _check(self, snapshot: Snapshot, delay: float) -> None:
        await asyncio.sleep(delay)
        analyses = await self.analyse(snapshot, 0, len(snapshot.text))
        findings = [finding for analysis in analyses for finding in analysis.findings]
        if config := await self._config(snapshot.uri):
            with suppress(InputError):  # It has been shown.
                findings += filter(None, map(config.grade, comment_findings(snapshot.read_as(config.format).prose)))
        diagnostics = [diagnostic(snapshot, finding) for finding in sorted(findings, key=lambda each: each.start)]
        self._server.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(snapshot.uri, diagnostics, snapshot.version)
        )

    def _start(self, work: Coroutine[None, None, None]) -> "asyncio.Task[None]":
        task = asyncio.create_task(work)
        task.add_done_callback(self._report_failure)
        return task

    def _report_failure(self, task: "asyncio.Task[None]") -> None:
        error = None if task.cancelled() else task.exception()
        if isinstance(error, LgLspError):
            self._show(str(error))
        elif error:
            logging.getLogger(__name__).error("A check failed", exc_info=error)
            self._show(f"internal error: {error!r}")

    def _show(self, problem: str) -> None:
        """Once, although every document and every edit may meet it."""
        if problem not in self._shown:
            self._shown.add(problem)
            self._server.window_show_message(types.ShowMessageParams(types.MessageType.Error, f"lg-lsp: {problem}."))
