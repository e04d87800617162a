"""Guesses from the context which kinds of link each word has, so that a parse need not try the others."""

from pathlib import Path

from lg_lsp.engine.connectors import parts_of
from lg_lsp.engine.context.bundle import faults_of, read_bundle
from lg_lsp.engine.context.model import Context, ContextModel
from lg_lsp.engine.dictionary.lookup import Dictionary
from lg_lsp.engine.kernel.network import Layer
from lg_lsp.engine.kernel.weighing import Gate
from lg_lsp.engine.lattice import Lattice

GUIDE_FILE = "learned/guide.bin"
LEAST_ODDS = -6.0  # The log odds below which a word is taken not to have a kind of link.


def link_kind(connector: str) -> str:
    """The capitals and the direction. Subscripts are left to the grammar, so the guide has no say in agreement."""
    parts = parts_of(connector)
    return parts.family + parts.direction


class Guide:
    """It never bars a kind of link that was added to the grammar after it was trained."""

    def __init__(self, path: Path, dictionary: Dictionary, model: ContextModel, least_odds: float = LEAST_ODDS) -> None:
        header, tables = read_bundle(path)
        places = {
            link_kind(name): 2 * family + name.endswith("+")
            for name, family in zip(dictionary.connectors, dictionary.families, strict=True)
            if not name.startswith("ID")
        }
        with faults_of(path):
            layer = Layer(model.network, tables["weights"], tables["biases"])
            self._gate = Gate(layer, [places.get(kind, -1) for kind in header["kinds"]], least_odds)

    def narrow(self, lattice: Lattice, context: Context) -> Lattice:
        return Lattice(lattice.text, lattice.tokens, self._gate.barred(lattice.tokens, context.pieces, context.run))
