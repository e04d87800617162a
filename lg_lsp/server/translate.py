"""Findings as LSP's diagnostics and quick fixes."""

from lsprotocol import types

from lg_lsp.diagnostics.finding import Finding
from lg_lsp.render.cells import printable
from lg_lsp.render.fixes import describe_fix
from lg_lsp.server.snapshot import Snapshot

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "information": types.DiagnosticSeverity.Information,
    "hint": types.DiagnosticSeverity.Hint,
}


def diagnostic(snapshot: Snapshot, finding: Finding) -> types.Diagnostic:
    related = [
        types.DiagnosticRelatedInformation(
            types.Location(snapshot.uri, snapshot.range(other.start, other.end)), printable(other.message)
        )
        for other in finding.related
    ]
    return types.Diagnostic(
        range=snapshot.range(finding.start, finding.end),
        message=printable(finding.message),
        severity=_SEVERITIES[finding.severity],
        code=finding.code,
        source="lg-lsp",
        related_information=related or None,
    )


def quick_fixes(snapshot: Snapshot, finding: Finding, *, versioned: bool) -> list[types.CodeAction]:
    """With `versioned`, the client refuses an edit once the document has changed."""
    fixed = diagnostic(snapshot, finding)

    def edit(fix: str) -> types.WorkspaceEdit:
        change = types.TextEdit(fixed.range, fix)
        if not versioned:
            return types.WorkspaceEdit(changes={snapshot.uri: [change]})
        document = types.OptionalVersionedTextDocumentIdentifier(uri=snapshot.uri, version=snapshot.version)
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, [change])])

    return [
        types.CodeAction(
            title=describe_fix(snapshot.text[finding.start : finding.end], fix),
            kind=types.CodeActionKind.QuickFix,
            diagnostics=[fixed],
            is_preferred=rank == 0 and finding.severity != "hint",
            edit=edit(fix),
        )
        for rank, fix in enumerate(finding.fixes)
    ]
