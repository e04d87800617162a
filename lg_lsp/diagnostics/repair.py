"""A proposal made real: the edit, and the sentence before and after it."""

from dataclasses import dataclass
from functools import cached_property

from lg_lsp.diagnostics.assessment import Assessment
from lg_lsp.diagnostics.passage import Edit, Passage, match_case
from lg_lsp.diagnostics.proposals import Proposal


@dataclass(frozen=True)
class Repair:
    proposal: Proposal
    edit: Edit
    before: Assessment
    after: Assessment

    @property
    def kind(self) -> str:
        return self.proposal.kind

    @cached_property
    def typed(self) -> str:
        """The words that it replaces, as written."""
        passage, (first, last) = self.before.passage, self.proposal[:2]
        return " ".join(map(passage.source, passage.pieces[first:last]))

    @cached_property
    def meant(self) -> str:
        """The words that it puts in."""
        return " ".join(self.proposal.words) if self.kind == "missing" or not self.proposal.words else self.edit.text


def edit_for(passage: Passage, proposal: Proposal) -> Edit:
    """Its range is never empty: an insertion covers the next word, and a deletion covers a space."""
    pieces, text = passage.pieces, passage.text
    first, last, words = proposal[:3]
    new = " ".join(words)
    if first == last:
        return Edit(pieces[first].start, pieces[first].end, f"{new} {passage.source(pieces[first])}")
    start, end = pieces[first].start, pieces[last - 1].end
    if words:
        curly = "’" in text and "'" not in text
        cased = new if text[start:end] == "I" and first else match_case(new, text[start:end].replace("I", "Ii"))
        return Edit(start, end, cased.replace("'", "’") if curly else cased)
    if proposal.kind == "repeated":
        return Edit(pieces[first - 1].start, end, pieces[first - 1].text)
    if text[start].isupper() and last < len(pieces):
        following = passage.source(pieces[last])
        return Edit(
            start, pieces[last].end, match_case(following, "X") if following == pieces[last].text else following
        )
    if text[end : end + 1] == " ":
        return Edit(start, end + 1, "")
    return Edit(start - (text[start - 1 : start] == " "), end, "")
