"""The messages that the server answers."""

import logging
from typing import Any, BinaryIO

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, lsp_method

from lg_lsp import __version__
from lg_lsp.prose import format_of
from lg_lsp.server.hover import hover
from lg_lsp.server.session import DEBOUNCE_SECONDS, Session
from lg_lsp.server.settings import SECTION
from lg_lsp.server.snapshot import Snapshot
from lg_lsp.server.translate import quick_fixes


class _Protocol(LanguageServerProtocol):
    """Keeps documents in the session. pygls's own copies end lines where LSP does not, and so go wrong."""

    _server: "Server"

    @lsp_method(types.TEXT_DOCUMENT_DID_OPEN)
    def lsp_text_document__did_open(self, params: types.DidOpenTextDocumentParams) -> None:
        opened = params.text_document
        format = format_of(opened.uri, opened.language_id) or "text"
        encoding = types.PositionEncodingKind(self.workspace.position_encoding).value
        self._server.session.update(Snapshot(opened.uri, opened.version, format, encoding, opened.text), delay=0)

    @lsp_method(types.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: types.DidChangeTextDocumentParams) -> None:
        session = self._server.session
        if snapshot := session.documents.get(params.text_document.uri):
            edited = snapshot.edited(params.text_document.version, params.content_changes)
            session.update(edited, delay=DEBOUNCE_SECONDS)

    @lsp_method(types.TEXT_DOCUMENT_DID_CLOSE)
    def lsp_text_document__did_close(self, params: types.DidCloseTextDocumentParams) -> None:
        self._server.session.close(params.text_document.uri)


class Server(LanguageServer):
    def __init__(self) -> None:
        super().__init__("lg-lsp", __version__, protocol_cls=_Protocol)
        self.session = Session(self)
        self.initial_settings: Any = None
        self.was_shut_down = False

    def supports(self, capability: str) -> Any:
        """The value of a client's capability, given as a dotted path. None if it has no such thing."""
        value: Any = self.client_capabilities
        for name in capability.split("."):
            value = getattr(value, name, None)
        return value


def serve(reader: BinaryIO, writer: BinaryIO) -> int:
    """Serves one client, and returns the exit code that LSP asks for."""
    server = Server()
    server.feature(types.INITIALIZE)(_initialize)
    server.feature(types.INITIALIZED)(_initialized)
    server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)(_configuration_changed)
    server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(_files_changed)
    server.feature(types.TEXT_DOCUMENT_HOVER)(_hover)
    kinds = types.CodeActionOptions(code_action_kinds=[types.CodeActionKind.QuickFix])
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, kinds)(_code_actions)
    server.feature(types.SHUTDOWN)(_shutdown)
    logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_worth_logging)
    try:
        server.start_io(reader, writer)
    finally:
        server.session.worker.stop()
    return 0 if server.was_shut_down else 1


def _is_worth_logging(record: logging.LogRecord) -> bool:
    """It is no fault when typing overtakes a request."""
    return not (record.exc_info and isinstance(record.exc_info[1], JsonRpcContentModified))


def _initialize(server: Server, params: types.InitializeParams) -> None:
    server.initial_settings = params.initialization_options


def _initialized(server: Server, params: types.InitializedParams) -> None:
    server.session.configure(server.initial_settings)


def _configuration_changed(server: Server, params: types.DidChangeConfigurationParams) -> None:
    if isinstance(params.settings, dict) and SECTION in params.settings:
        server.session.configure(params.settings[SECTION])


def _files_changed(server: Server, params: types.DidChangeWatchedFilesParams) -> None:
    server.session.reload()


async def _hover(server: Server, params: types.HoverParams) -> types.Hover | None:
    session = server.session
    if not (snapshot := session.documents.get(params.text_document.uri)):
        return None
    offset = snapshot.offset(params.position)
    markdown = types.MarkupKind.Markdown in (server.supports("text_document.hover.content_format") or ())
    glossary = await session.glossary(snapshot.uri)
    for analysis in await session.analyse(snapshot, offset, offset):
        if found := hover(snapshot, analysis, offset, glossary, markdown=markdown):
            return found
    return None


async def _code_actions(server: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    snapshot = server.session.documents.get(params.text_document.uri)
    if not snapshot or (params.context.only and types.CodeActionKind.QuickFix not in params.context.only):
        return []
    start, end = snapshot.span(params.range)
    versioned = bool(server.supports("workspace.workspace_edit.document_changes"))
    return [
        action
        for analysis in await server.session.analyse(snapshot, start, end)
        for finding in analysis.findings
        if finding.start <= end and start <= finding.end
        for action in quick_fixes(snapshot, finding, versioned=versioned)
    ]


def _shutdown(server: Server, params: None) -> None:
    server.was_shut_down = True
    server.session.stop()
