"""Turns a dependency tree into shifts and case transformations.

As in the paper, a head takes the words on its left first, so a verb has its agent before it looks for an object.
"""

from lg_lsp.cdg.cases import MARKED, MARKERS
from lg_lsp.cdg.cases import PUNCTUATION as PUNCTUATION_ROLE
from lg_lsp.cdg.classes import NOUNS, PUNCTUATION, VERBS
from lg_lsp.cdg.operations import SHIFT, Operation, transformation
from tools.cdg.dependencies import Sentence, Word
from tools.cdg.examples import Example

_ROLES = {
    "obj": "obj",
    "ccomp": "obj",
    "nsubj:pass": "obj",
    "csubj:pass": "obj",
    "obl:agent": "agt",
    "iobj": "ben",
    "expl": "dummy",
    "aux": "aux",
    "aux:pass": "vbe",
    "det": "det",
    "det:predet": "det",
    "amod": "mod",
    "nummod": "quant",
    "compound": "nmod",
    "nmod:desc": "nmod",
    "compound:prt": "prt",
    "flat": "nmod",
    "nmod:poss": "possby",
    "appos": "appos",
    "acl:relcl": "rel",
    "advcl:relcl": "rel",
    "case": "prep",
    "mark": "sub",
    "cc": "conj",
    "punct": PUNCTUATION_ROLE,
}
_OPENERS = {"close": "open", "unquote": "quote"}


def case_example(sentence: Sentence) -> Example:
    """The sentence must be sound."""
    _attach_punctuation(sentence)
    operations: list[Operation] = []

    def build(head: Word) -> str:
        dependents = sentence.dependents(head)
        left = [(word, build(word)) for word in dependents if word.start < head.start]
        operations.append(SHIFT)
        symbol = head.word_class
        for word, its_symbol in reversed(left):
            role = _role(sentence, head, word)
            renamed = _after_left(symbol, role, word, its_symbol)
            operations.append(transformation(1, role, 2, renamed if renamed != symbol else ""))
            symbol = renamed
        for word in dependents[len(left) :]:
            build(word)
            role = _role(sentence, head, word)
            renamed = _after_right(symbol, role, word)
            operations.append(transformation(2, role, 1, renamed if renamed != symbol else ""))
            symbol = renamed
        return symbol

    build(sentence.dependents(None)[0])
    return Example([word.text for word in sentence.words], [word.word_class for word in sentence.words], operations)


def _role(sentence: Sentence, head: Word, word: Word) -> str:
    relation = word.relation
    if word.word_class == "poss":
        return "ending"
    if word.word_class == head.word_class == "name" and word.start < head.start and relation != "nmod:poss":
        return "name" if not sentence.has(word, "case") else MARKED
    if _opens_clause(word):
        return "sub"
    markers = [each for each in sentence.dependents(word) if each.start < word.start and _is_marker(each)]
    is_that_clause = relation == "ccomp" and all(each.word_class == "that" for each in markers)
    is_extraposed = relation.startswith("csubj") and word.start > head.start
    if markers and (is_extraposed or (relation == "ccomp" and not is_that_clause)):
        return MARKED
    if relation in _ROLES:
        return _ROLES[relation]
    if relation.startswith(("nsubj", "csubj")):
        return "obj1" if head.word_class in ("vbe", "be") else "agt"
    if markers:
        return MARKED
    if relation in ("pred", "xcomp"):
        return "obj2" if word.word_class in NOUNS else "obj" if word.word_class in VERBS else "state"
    if relation == "acl" and word.word_class in ("ppart", "ving"):
        return "obj*" if word.word_class == "ppart" else "agt*"
    if relation in ("conj", "parataxis", "list"):
        return "also"
    if word.word_class == "time":
        return "time"
    return "vmod" if head.word_class in VERBS else "mod"


def _opens_clause(word: Word) -> bool:
    """The treebank makes an adverb of "when", but here it names its clause's role, as "if" does."""
    head = word.head
    return word.word_class == "whadv" and bool(head and head.relation in ("advcl", "ccomp") and word.start < head.start)


def _is_marker(word: Word) -> bool:
    return _ROLES.get(word.relation) in MARKERS or _opens_clause(word)


def _after_left(symbol: str, role: str, word: Word, its_symbol: str) -> str:
    """A symbol is a stage, and for a verb its voice. It passes on what later steps need to know."""
    stage, dash, voice = symbol.partition("-")
    voice = dash + voice or {"vbe": "-be", "be": "-be", "vsay": "-say", "vabo": "-give"}.get(stage, "")
    if stage == "and":
        return symbol
    if role == "conj" or (word.word_class in ("comma", "colon", "dash", "open") and stage not in ("sbar", "rel", "pp")):
        if stage == "aside":
            return "and" + voice if role == "conj" else symbol
        kind = "np" if stage in (*NOUNS, "np") else stage if stage in ("s", "pp", "adj", "sbar") else "x"
        kind = "vp" if stage in (*VERBS, "vp", "inf") else kind
        opener = "and" if role == "conj" else "paren" if word.word_class == "open" else "aside"
        return f"{opener}-{kind}{voice if voice in ('-be', '-there', '-pasv') else ''}"
    if role == "prep":
        return {"of": "pp-of", "by": "pp-by"}.get(word.word_class, "pp")
    if role == "sub":
        return {"to": "inf", "that": "that"}.get(word.word_class, "sbar" if stage == "s" else "pv") + voice
    if role == "vbe":
        return "vp-pasv"
    if role == "aux":
        return symbol if stage == "s" else "vp" + voice
    if its_symbol == "wh" and stage in (*VERBS, "vp", "s"):
        return "rel" + voice
    if its_symbol == "whadv" and stage in (*VERBS, "vp", "s"):
        return "rel" + voice
    if word.word_class == "there":
        return "s-there"
    if word.relation.startswith(("nsubj", "csubj", "expl")):
        return "s" + voice
    if stage in NOUNS:
        return "np" if role in ("det", "possby") else stage
    return symbol


def _after_right(symbol: str, role: str, word: Word) -> str:
    stage, _, voice = symbol.partition("-")
    if role == "ending":
        return symbol if stage == "pp" else "ppron"
    if word.word_class == "stop" and word.head and not word.head.head:
        return "snt"
    if word.word_class == "close" and stage == "paren":
        return "closed"
    if word.word_class == "comma":
        return "opener-marked" if stage in ("pp", "sbar", "inf", "pv", "that") else "opener"
    if stage in (*NOUNS, "np"):
        return stage if role in ("nmod", PUNCTUATION_ROLE) else "np-long"
    if stage in (*VERBS, "vp", "s", "sbar", "rel", "inf", "that", "pv"):
        stage = "vp" if stage in VERBS and stage not in ("ving", "ppart") else stage
        if role in ("obj", "obj1", "obj2", "state", "agt") or (role == MARKED and voice != "pasv"):
            return f"{stage}-full"
    return symbol


def _attach_punctuation(sentence: Sentence) -> None:
    """By one rule for every source: a mark goes with the largest phrase that it opens, or else that it closes."""
    words = [word for word in sentence.words if word.word_class not in PUNCTUATION]
    first, last = {word: word.start for word in words}, {word: word.start for word in words}
    for word in words:
        above = word.head
        while above:
            first[above], last[above] = min(first[above], word.start), max(last[above], word.start)
            above = above.head

    def largest(word: Word, edges: dict[Word, int]) -> Word:
        edge = word.start
        while word.head and edges[word.head] == edge:
            word = word.head
        return word

    for mark in sentence.words:
        if mark.word_class not in PUNCTUATION:
            continue
        before = [largest(word, last) for word in words if word.start < mark.start][-1:]
        after = [largest(word, first) for word in words if word.start > mark.start][:1]
        # Of the phrases that meet at the mark, at least one is a dependent of a word beyond the mark.
        opens = bool(after) and (not before or bool(after[0].head and after[0].head.start < mark.start))
        closes = bool(before) and (not after or bool(before[0].head and before[0].head.start > mark.start))
        if mark.word_class in _OPENERS and before:
            opens = False
        elif mark.word_class in _OPENERS.values() and after:
            opens = True
        mark.attach(after[0] if opens or not (closes or before) else before[0], "punct")
    # Marks that stand together must not cross.
    for left, right in zip(sentence.words, sentence.words[1:], strict=False):
        if left.relation == right.relation == "punct" and left.head and left.head.start > left.start:
            right.head = left.head if right.word_class in PUNCTUATION and left.word_class in PUNCTUATION else right.head
    opened: list[Word] = []
    for previous, mark in zip([None, *sentence.words], sentence.words, strict=False):
        if mark.word_class in _OPENERS.values():
            opened.append(mark)
        elif mark.word_class in _OPENERS and opened:
            inner = opened.pop().head
            if inner and previous in last and last[inner] == last[previous] == previous.start:
                mark.head = inner
