"""Linking requirements, stored once each in flat arrays that the kernel reads."""

import re
from array import array

CONNECTOR, ALL, ANY = range(3)
NODE_WIDTH = 4
COST_SCALE = 10_000  # Costs are integers, so that sums and ties are the same on every machine.
MAX_COST = 10_000.0
MAX_SUBSCRIPTS = 10

CONNECTOR_PATTERN = re.compile(r"(@?)([hd]?)([A-Z_][A-Z_]*)([a-z0-9*]*)([-+$])")


def scale_cost(cost: float) -> int:
    return round(max(-MAX_COST, min(MAX_COST, cost)) * COST_SCALE)


class Expressions:
    """A graph of expressions in which equal parts are shared, and a part comes before whatever holds it.

    A node is four integers: its kind, its cost, then either a connector's index and zero, or the range of its
    parts in `children`.
    """

    def __init__(self) -> None:
        self.nodes = array("i")
        self.children = array("i")
        self.connectors: list[str] = []
        self.depths: list[int] = []
        self._known: dict[object, int] = {}
        self.empty = self.combine(ALL, ())

    def connector(self, name: str) -> int:
        if name not in self._known:
            self._known[name] = self._add(CONNECTOR, 0, len(self.connectors), 0, depth=1)
            self.connectors.append(name)
        return self._known[name]

    def combine(self, kind: int, parts: tuple[int, ...], cost: int = 0) -> int:
        if len(parts) == 1 and not cost:
            return parts[0]
        key = (kind, parts, cost)
        if key not in self._known:
            first = len(self.children)
            self.children.extend(parts)
            depth = 1 + max((self.depths[part] for part in parts), default=0)
            self._known[key] = self._add(kind, cost, first, len(self.children), depth)
        return self._known[key]

    def descendants(self, node: int) -> set[int]:
        seen, waiting = {node}, [node]
        while waiting:
            kind, _, first, last = self.node(waiting.pop())
            if kind != CONNECTOR:
                fresh = set(self.children[first:last]) - seen
                seen |= fresh
                waiting.extend(fresh)
        return seen

    def connectors_in(self, node: int) -> list[str]:
        parts = map(self.node, sorted(self.descendants(node)))
        return [self.connectors[index] for kind, _, index, _ in parts if kind == CONNECTOR]

    def holders(self, wanted: set[int]) -> set[int]:
        """Every node that is, or has among its parts at any depth, one of the wanted nodes."""
        found = set(wanted)
        for node in range(min(wanted, default=len(self.depths)), len(self.depths)):
            kind, _, first, last = self.node(node)
            if kind != CONNECTOR and not found.isdisjoint(self.children[first:last]):
                found.add(node)
        return found

    def node(self, index: int) -> "array[int]":
        return self.nodes[index * NODE_WIDTH : (index + 1) * NODE_WIDTH]

    def _add(self, kind: int, cost: int, first: int, last: int, depth: int) -> int:
        self.nodes.extend((kind, cost, first, last))
        self.depths.append(depth)
        return len(self.depths) - 1
