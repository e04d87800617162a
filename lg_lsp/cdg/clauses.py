"""Who did what: the main roles of one clause, where they can be relied on."""

from collections.abc import Iterator
from typing import NamedTuple

from lg_lsp.cdg.analyser import Structure
from lg_lsp.cdg.cases import CaseStructure, Role
from lg_lsp.cdg.classes import VERBS
from lg_lsp.engine import Linkage

# In the order in which they are told.
ROLE_NAMES = {
    "agt": "agent",
    "obj1": "subject",
    "": "verb",
    "ben": "beneficiary",
    "obj": "object",
    "obj2": "complement",
    "state": "state",
}
MOST_DOUBT = 0.4  # The cost of the dearest step that gave the clause a role. Chosen on the development documents.

_HELPERS = ("aux", "vbe")
_ARGUMENT_LINKS = ("S", "O", "RS", "Pa")


class Clause(NamedTuple):
    verb: int
    roles: list[Role]  # The main ones, but for those that another clause fills.
    helpers: list[int]  # Its auxiliaries.


def clauses_of(classes: list[str], cases: CaseStructure) -> dict[int, Clause]:
    """By their verbs."""
    clauses = {index: Clause(index, [], []) for index, name in enumerate(classes) if name in VERBS}
    for role in cases.roles:
        if role.head in clauses and role.marker is None:
            if role.label in _HELPERS:
                clauses[role.head].helpers.append(role.filler)
            elif role.label in ROLE_NAMES and role.filler not in clauses:
                clauses[role.head].roles.append(role)
    return {verb: clause for verb, clause in clauses.items() if clause.roles}


def clause_at(structure: Structure, offset: int) -> Clause | None:
    """The smallest clause with a main role that holds the character."""
    cases = structure.cases()
    clauses = clauses_of(structure.classes, cases)
    heads = {word: role.head for role in cases.roles for word in (role.filler, role.marker)}
    word = next((index for index, word in enumerate(structure.words) if word.start <= offset < word.end), None)
    while word is not None and word not in clauses:
        word = heads.get(word)
    return None if word is None else clauses[word]


def is_reliable(structure: Structure, clause: Clause, linkage: Linkage) -> bool:
    """The rules must be sure, and the link parser, which errs in other ways, must find just the same words."""
    if linkage.nulls or max(structure.steps[role.step].cost for role in clause.roles) > MOST_DOUBT:
        return False
    labels = {role.label for role in clause.roles}
    foreign = {"agt", "obj", "ben"} if structure.classes[clause.verb] in ("vbe", "be") else {"obj1"}
    if len(labels) < len(clause.roles) or labels & foreign:
        return False
    verbs, ties = {clause.verb, *clause.helpers}, list(_ties(structure, linkage))
    linked = {other for label, word, other in ties if word in verbs and label.startswith(_ARGUMENT_LINKS)}
    # The agent of a passive is linked through "by".
    agents = {role.filler for role in clause.roles if role.label == "agt" and role.filler > clause.verb}
    prepositions = {other for label, word, other in ties if word == clause.verb and label.startswith("MV")}
    linked |= {other for _, word, other in ties if word in prepositions and other in agents}
    return linked - verbs == {role.filler for role in clause.roles}


def _ties(structure: Structure, linkage: Linkage) -> Iterator[tuple[str, int, int]]:
    """Each link both ways, between our words."""
    starting_at = {word.start: index for index, word in enumerate(structure.words)}
    ours = [-1 if word.source == "wall" else starting_at.get(word.start, -1) for word in linkage.words]
    for link in linkage.links:
        yield link.label, ours[link.left], ours[link.right]
        yield link.label, ours[link.right], ours[link.left]


def reliable_roles(structure: Structure, offset: int, linkage: Linkage) -> list[tuple[str, str]]:
    """The names and words of the roles in the clause at a character. Empty unless they are very likely right."""
    clause = clause_at(structure, offset)
    if not clause or not is_reliable(structure, clause, linkage):
        return []
    words = {role.label: role.filler for role in clause.roles} | {"": clause.verb}
    return [(name, structure.words[words[label]].text) for label, name in ROLE_NAMES.items() if label in words]
