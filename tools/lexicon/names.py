"""The capitalised words of the lexicon.

The grammar takes any capitalised word for a name, so these serve spelling, and the start of a sentence.
"""

from tools.lexicon import written
from tools.lexicon.sources import scowl_levels
from tools.lexicon.usage import Usage

NAME_LEVEL = 70
# A word that is also a common word is a name only if the manuals capitalise it this much more often than not.
CAPITAL_RATIO = 2


def choose_names(common_words: set[str], usage: Usage) -> set[str]:
    """Names from SCOWL, the manuals and the written list."""
    levels = scowl_levels("english-upper", "english-proper-names")
    listed = {name for name, level in levels.items() if level <= NAME_LEVEL}
    used = {word for word, spread in usage.spread.items() if spread >= 3 and word.isalpha() and word[0].isupper()}

    def is_name(word: str) -> bool:
        lower = word.lower()
        if lower not in common_words:
            return True
        if word.isupper() or word.endswith(("s", "ing", "ed")):
            return False
        return usage.total[word] > CAPITAL_RATIO * usage.total[lower] or (word in listed and usage.total[lower] < 5)

    names = {word for word in listed | used if len(word) > 2 and word[0].isupper() and is_name(word)}
    return names | written.word_lists("additions")["name"]
