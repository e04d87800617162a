"""The article "a" or "an" does not suit the next sound.

"An" goes before a vowel sound and "a" before any other, whatever the spelling: "an hour", "a user", "an SSD",
"a RAID array", "an 8-bit value". Inline code goes by its first word or letter.

The rule is silent where speakers differ, as for "SQL", "FAQ" and "historic", and before code that starts with
punctuation or could be either read or spelled out.

Wrong: The server returns a error.
Right: The server returns an error.
Wrong: Choose an unique name.
Right: Choose a unique name.
Wrong: The cache lives on a SSD.
Right: The cache lives on an SSD.
Wrong: Each pixel is a 8-bit value.
Right: Each pixel is an 8-bit value.
"""

from functools import cached_property

from lg_lsp.diagnostics.finding import Finding, Related
from lg_lsp.diagnostics.foreign import ForeignWords
from lg_lsp.diagnostics.passage import Passage
from lg_lsp.diagnostics.sounds import Sounds
from lg_lsp.diagnostics.tables import Groups, spellings_folder
from lg_lsp.engine import Dictionary
from lg_lsp.engine.context.words import Piece

CODE = "a-an"

_OPENING_MARKS = frozenset("\"'“‘([")
_SENTENCE_MARKS = frozenset(':.?!"“')
_SUITED = {"vowel": "an", "consonant": "a"}
_STAND_INS = ("formula", "image", "value")  # What the readers call a name that has no text of its own.


class Articles:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary

    @cached_property
    def _sounds(self) -> Sounds:
        return Sounds(self._dictionary)

    @cached_property
    def _groups(self) -> dict[str, list[str]]:
        return Groups(spellings_folder(self._dictionary) / "onsets.txt")

    @cached_property
    def _foreign(self) -> ForeignWords:
        return ForeignWords(spellings_folder(self._dictionary))

    def findings(self, passage: Passage) -> list[Finding]:
        places = (index for index, piece in enumerate(passage.pieces) if piece.text in ("a", "an", "A", "An"))
        return [finding for index in places if (finding := self._check(passage, index))]

    def _check(self, passage: Passage, index: int) -> Finding | None:
        article, following = passage.pieces[index], _next_word(passage, index)
        if following is None:
            return None
        written = passage.source(following)
        word = written.replace("`", "").strip()
        code = written != following.text
        if code and word in _STAND_INS:
            return None
        bracket = "(" if passage.text.startswith("(", following.end) else ""  # As in "O(n)".
        sound = self._sounds.first(word + bracket, code)
        suited = _SUITED.get(sound)
        if suited in (None, article.text.lower()) or not self._is_article(passage, index, following):
            return None
        fix = article.text[0] + ("n" if suited == "an" else "")
        message = f'"{word}" starts with a {sound} sound, so it takes "{suited}", not "{article.text.lower()}".'
        related = (Related(following.start, following.end, f"This starts with a {sound} sound."),)
        return Finding(article.start, article.end, CODE, "warning", message, (fix,), related, confident=True)

    def _is_article(self, passage: Passage, index: int, following: Piece) -> bool:
        """False for a letter or a variable, and for a slip such as "an" for "and"."""
        article = passage.pieces[index]
        before = passage.pieces[index - 1] if index else None
        if self._foreign.abound_in(passage):
            return False
        if before and before.end == article.start and before.text not in {*_OPENING_MARKS, "--", "—"}:
            return False
        if following.text.lower() in self._groups["no noun phrase"] and not following.text[1:].isupper():
            return False
        if article.text[0] == "A" and before and before.text not in _SENTENCE_MARKS:
            return False
        kinds = {entry.subscript[1:].partition("-")[0] for entry in self._dictionary.lookup(following.text)}
        if kinds and kinds <= {"p", "z"}:  # A plural, or a verb after its subject.
            return False
        if article.text.lower() == "an":
            return not (kinds and kinds <= {"v"})
        labelled = before is not None and before.text.lower() in self._groups["labels"]
        return not (labelled and kinds & {"z", "d", "e", "j"})


def _next_word(passage: Passage, index: int) -> Piece | None:
    """The word after an article, past any opening quotes and brackets."""
    reached = passage.pieces[index].end + 1
    for place, piece in enumerate(passage.pieces[index + 1 : index + 4]):
        if piece.start < reached or (place and piece.start > reached):
            return None
        if piece.text not in _OPENING_MARKS:
            return piece
        reached = piece.end
    return None
