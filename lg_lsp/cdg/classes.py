"""The word classes of the bundled English grammars.

The parser sees nothing of a word but its class. So Penn Treebank tags that parse alike share a class, and the small
words that steer a parse have classes of their own.
"""


def _spread(table: dict[str, str]) -> dict[str, str]:
    return {member: name for name, members in table.items() for member in members.split()}


# The tags of one group always give a word the same class.
TAG_GROUPS = {
    "n": "NN NNS FW GW",
    "name": "NNP NNPS ADD",
    "num": "CD LS",
    "adj": "JJ JJR JJS AFX",
    "adv": "RB RBR RBS",
    "art": "DT PDT",
    "pron": "PRP",
    "there": "EX",
    "ppron": "PRP$",
    "poss": "POS",
    "v": "VBZ VBP VBD",
    "vinf": "VB",
    "ving": "VBG",
    "ppart": "VBN",
    "modal": "MD",
    "to": "TO",
    "p": "IN",
    "prt": "RP",
    "conj": "CC",
    "wh": "WDT WP WP$",
    "whadv": "WRB",
    "intj": "UH",
    "sym": "SYM $ NFP , . : HYPH -LRB- -RRB- `` ''",
}
MARKS = _spread(
    {"comma": ",", "stop": ". ? ! ...", "colon": ": ;", "dash": "- --", "open": "( [ {", "close": ") ] }"},
)
PUNCTUATION = frozenset({*MARKS.values(), "quote", "unquote"})
NOUNS = frozenset({"n", "name", "time", "num", "pron"})
VERBS = frozenset({"v", "vbe", "vhav", "vdo", "vsay", "vabo", "modal", "vinf", "be", "ving", "ppart"})

_OF_TAG = _spread(TAG_GROUPS)
_BE = "be am is are was were been being 's 're 'm"
_HAVE = "have has had having 've 'd"
_SAYING = "say says said think thinks thought know knows knew believe believes mean means note notes ensure ensures"
_GIVING = "give gives gave given giving tell tells told telling send sends sent sending offer offers offered"
_TIMES = "today yesterday tomorrow tonight day days week weeks month months year years morning night time times"
_DAYS = "monday tuesday wednesday thursday friday saturday sunday"
_MONTHS = "january february march april may june july august september october november december"
_SUBORDINATORS = "if because while although though whether unless whereas whilst so once"
_OF_WORD = {
    "v": _spread({"vbe": _BE, "vhav": _HAVE, "vdo": "do does did", "vsay": _SAYING, "vabo": _GIVING}),
    "vinf": _spread({"be": _BE, "vhav": _HAVE, "vdo": "do", "vabo": _GIVING}),
    "ving": _spread({"be": _BE}),
    "ppart": _spread({"be": _BE}),
    "p": _spread({"of": "of", "by": "by", "that": "that", "as": "as than", "pto": "to", "sub": _SUBORDINATORS}),
    "adv": _spread({"not": "not n't never"}),
    "art": _spread({"det": "this that these those all some any each both either neither another"}),
    "n": _spread({"time": _TIMES}),
    "name": _spread({"time": f"{_DAYS} {_MONTHS}"}),
}
CLASSES = frozenset({*TAG_GROUPS, *PUNCTUATION, *(name for table in _OF_WORD.values() for name in table.values())})


def class_of(word: str, tag: str) -> str:
    """The word is in small letters, with plain quotes."""
    if word in MARKS:
        return MARKS[word]
    if tag in ("``", "''"):
        return "quote" if tag == "``" else "unquote"
    if tag == ".":
        return "stop"
    return refined(word, _OF_TAG.get(tag, "n"))


def refined(word: str, group: str) -> str:
    return _OF_WORD[group].get(word, group) if group in _OF_WORD else group
