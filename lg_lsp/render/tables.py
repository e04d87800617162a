"""A linkage as tables, for people who write dictionaries, and as JSON."""

from collections.abc import Sequence

from lg_lsp.engine.linkage import Domain, Linkage
from lg_lsp.render.cells import pad, width
from lg_lsp.render.picture import caption, dependent_end


def table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(pad, row, widths)).rstrip() for row in rows)


def cost_vector(linkage: Linkage) -> str:
    return f"(UNUSED={len(linkage.nulls)} DIS={linkage.cost:5.2f} LEN={linkage.length})"


def link_table(linkage: Linkage, domains: Sequence[Domain]) -> str:
    """A row for each link: the domains that hold it, outermost first, then its words and their connectors."""
    longest = max((len(link.label) for link in linkage.links), default=0)
    rows = []
    for index, link in enumerate(linkage.links):
        dependent = dependent_end(link)
        line = link.label.center(longest + 4, "-")
        rows.append(
            (
                " ".join(f"({domain.type})" for domain in domains if index in domain.links),
                caption(linkage, link.left),
                link.left_connector,
                ("<" if dependent == "left" else "-") + line + (">" if dependent == "right" else "-"),
                link.right_connector,
                caption(linkage, link.right),
            )
        )
    return table(rows)


def disjunct_table(linkage: Linkage) -> str:
    return table(
        [(caption(linkage, index), f"{word.cost:6.3f}", word.disjunct) for index, word in enumerate(linkage.words)]
    )


def linkage_record(sentence: str, count: int, linkage: Linkage | None) -> dict[str, object]:
    """What `parse --format json` prints for a sentence."""
    words, links = (linkage.words, linkage.links) if linkage else ((), ())
    return {
        "sentence": sentence,
        "linkages": count,
        "valid": linkage is not None and linkage.violation is None,
        "nulls": list(linkage.nulls) if linkage else [],
        "cost": round(linkage.cost, 4) if linkage else None,
        "words": [{"text": word.text, "entry": word.entry, "start": word.start, "end": word.end} for word in words],
        "links": [{"left": link.left, "right": link.right, "label": link.label} for link in links],
    }
