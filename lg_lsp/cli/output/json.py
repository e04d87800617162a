"""One JSON array, with a line for each finding."""

import json
from collections.abc import Iterable

from lg_lsp.cli.output import Document, Report


def write(reports: Iterable[Report]) -> None:
    first, *rest = [json.dumps(_record(report)) for report in reports] or [""]  # A run that fails prints no half.
    print(f"[{first}", *rest, sep=",\n ", end="]\n")


def _record(report: Report) -> dict[str, object]:
    document, finding = report.document, report.finding
    return {
        "path": document.path,
        **_range(document, finding.start, finding.end),
        "code": finding.code,
        "severity": finding.severity,
        "message": finding.message,
        "fixes": finding.fixes,
        "confident": finding.confident,
        "related": [
            {**_range(document, other.start, other.end), "message": other.message} for other in finding.related
        ],
    }


def _range(document: Document, start: int, end: int) -> dict[str, object]:
    positions = {"start": document.position(start), "end": document.position(end)}
    return {name: {"line": line, "column": column} for name, (line, column) in positions.items()}
