"""The open documents, and the work that keeps their diagnostics fresh. All of this runs on the event loop."""

import asyncio
import logging
from collections.abc import Coroutine

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified
from pygls.lsp.server import LanguageServer

from lg_lsp.checker import Analysis, Settings
from lg_lsp.engine.errors import LgLspError
from lg_lsp.server.settings import read_settings
from lg_lsp.server.snapshot import Snapshot
from lg_lsp.server.translate import diagnostic
from lg_lsp.server.worker import Worker

DEBOUNCE_SECONDS = 0.15


class Session:
    def __init__(self, server: LanguageServer) -> None:
        self.worker = Worker()
        self.documents: dict[str, Snapshot] = {}
        self._server = server
        self._settings: Settings | None = None
        self._loading: asyncio.Task[None] | None = None
        self._checks: dict[str, asyncio.Task[None]] = {}

    def configure(self, sent: object) -> None:
        settings, problems = read_settings(sent, self._server.workspace.root_path)
        for problem in problems:
            self._show(problem)
        if settings != self._settings:
            self._settings = settings
            self._loading = self._start(self._load(settings, self._loading))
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
            self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    def stop(self) -> None:
        for check in self._checks.values():
            check.cancel()

    async def analyse(self, snapshot: Snapshot, start: int, end: int) -> list[Analysis]:
        """The sentences that touch a range. Raises if the document changes meanwhile."""
        if self._loading:
            await asyncio.wait([self._loading])  # Unlike a plain await, this neither cancels it nor raises its error.
        analyses = await self.worker.analyse(await self.worker.run(lambda: snapshot.sentences_touching(start, end)))
        if self.documents.get(snapshot.uri) is not snapshot:
            raise JsonRpcContentModified
        return analyses

    async def _load(self, settings: Settings, earlier: "asyncio.Task[None] | None") -> None:
        if earlier:
            await asyncio.wait([earlier])
        try:
            await self.worker.load(settings)
        except LgLspError as error:
            if settings == Settings():
                raise
            self._show(f"{str(error).rstrip('.')}. The bundled English dictionary is used instead")
            await self.worker.load(Settings())
            if self._settings == settings:
                self._settings = None  # The same setting is tried again if it is sent again.

    async def _check(self, snapshot: Snapshot, delay: float) -> None:
        await asyncio.sleep(delay)
        analyses = await self.analyse(snapshot, 0, len(snapshot.text))
        diagnostics = [diagnostic(snapshot, finding) for analysis in analyses for finding in analysis.findings]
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
        self._server.window_show_message(types.ShowMessageParams(types.MessageType.Error, f"lg-lsp: {problem}."))
