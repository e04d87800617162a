"""How many findings each rule has, the commonest first."""

import json
from collections import Counter
from collections.abc import Iterable

from lg_lsp.cli.output import Report


def write(reports: Iterable[Report], *, as_json: bool) -> None:
    counts = Counter(report.finding.code for report in reports)
    rows = sorted(counts.items(), key=lambda row: (-row[1], row[0]))
    if as_json:
        print(json.dumps([{"code": code, "count": count} for code, count in rows]))
        return
    for code, count in rows:
        print(f"{count:>{len(str(rows[0][1]))}}  {code}")
