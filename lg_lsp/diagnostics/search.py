"""The repair search: proposes repairs, parses each, and gathers the evidence on it."""

from collections.abc import Callable, Iterator

from lg_lsp.diagnostics.alternatives import Slips
from lg_lsp.diagnostics.assessment import Assessment, Assessor
from lg_lsp.diagnostics.proposals import Proposal, Proposer
from lg_lsp.diagnostics.repair import Repair, edit_for
from lg_lsp.engine import InputError

LONGEST_UNPARSED = 100  # Past this, each repair of a sentence that used up its budget would use up another.
MOST_NULLS = 2  # A repair is tried with up to so many null links, if the sentence as written has them too.
# Headings leave words out and coin names on purpose.
NOT_IN_FRAGMENTS = ("missing", "unlinked", "swapped", "adverb", "apostrophe", "joined")


class RepairSearch:
    def __init__(self, assessor: Assessor, slips: Slips) -> None:
        self._assessor = assessor
        self._proposer = Proposer(assessor.parser, slips)

    def repairs(
        self, sentence: Assessment, suspects: Callable[[Assessment, list[Proposal]], bool] | None = None
    ) -> Iterator[Repair]:
        """Only those that leave the sentence parsing no worse, and none unless `suspects` finds them worth parsing."""
        proposals = self._proposals(sentence)
        if not proposals or (suspects and not suspects(sentence, proposals)):
            return
        if sentence.guided:
            sentence = self._assessor.unguided(sentence)
            proposals = self._proposals(sentence)
        for proposal in proposals:
            edit = edit_for(sentence.passage, proposal)
            try:
                after = self._assessor.assess(sentence.passage.edited(edit), min(sentence.faults, MOST_NULLS), sentence)
            except InputError:
                continue
            if proposal.kind == "joined" and after.faults >= sentence.faults > 0:
                continue  # Its odds may have been granted for mending the parse.
            if after.faults <= sentence.faults or sentence.faults > MOST_NULLS:
                yield Repair(proposal, edit, sentence, after)

    def _proposals(self, sentence: Assessment) -> list[Proposal]:
        if sentence.linkage is None and len(sentence.passage.pieces) > LONGEST_UNPARSED:
            return []
        unwanted = NOT_IN_FRAGMENTS if sentence.passage.is_partial else ()
        return [proposal for proposal in self._proposer.propose(sentence) if proposal.kind not in unwanted]
