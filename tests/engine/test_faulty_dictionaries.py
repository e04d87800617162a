"""A faulty dictionary gets its file, line and cause, and nothing but DictionaryError comes out."""

import random

import pytest

from lg_lsp.engine import DictionaryError, ParseOptions, Parser, dictionary_from_text, load_dictionary

# The fault is on the last line of each text.
FAULTS = {
    "4.0.dict": [
        ("x: A+", 'expected ";" or an operator, but found the end of the file'),
        ("x: A+\ny: B+;", 'expected ";" or an operator, but found "y"'),
        ("x A+;", 'expected a word or ":", but found ";"'),
        (": A+;", 'expected a word before ":"'),
        ("(: A+;", "needs quotation marks"),
        ("x: ;", "expected a connector"),
        ("x: A+ &\n;", "expected a connector"),
        ("x: (A+\n& B+;", 'expected ")" to close "("'),
        ("x: {A+];", 'expected "}"'),
        ("x: A+ & B+ or C+;", "need parentheses"),
        ("x: A;", "needs a direction"),
        ("x: a+;", "is not a connector"),
        ("x: AbC+;", "is not a connector"),
        ("x: Aabcdefghijk+;", "more than 10 subscripts"),
        ("x: <later>; <later>: A+;", '"<later>" is not defined'),
        ("<m>: <m>;", '"<m>" is not defined'),
        ("x.n: A+;\nx.n: B+;", '"x.n" is defined twice'),
        ("/xx/twice: A+;", '"fan" (in /xx/twice) is defined twice'),
        ("/xx/missing: A+;", 'cannot find the word file "/xx/missing"'),
        ("/xx: A+;", "cannot find the word file"),
        ('#include "missing";', 'cannot find the included file "missing"'),
        ('#include "4.0.dict";', "includes itself"),
        ('#include "../xx/4.0.dict";', "includes itself"),
        ('#include "empty";\n#include "empty";', "included twice"),
        ("#define max-disjunct-cost high;", "must be a number"),
        ("#define max-summed-cost nan;", "must be a number"),
        ("#define a b c;", 'expected ";" after a #define'),
        ("x: " + "(" * 5000 + "A+" + ")" * 5000 + ";", "nested more than 100 deep"),
        ("<0>: A+;" + "".join(f"<{n + 1}>: [<{n}>]0.001;" for n in range(600)), "nested more than 500 deep"),
        ("x: " + " ^ ".join(["A+"] * 400) + ";", "nested more than 500 deep"),
    ],
    "4.0.affix": [
        ('".": RPUNC;', "expected an affix class"),
        ('".": RPUNC+', 'expected ";" after an affix class'),
        ('"/(/.\\0": RPUNC+;', "bad pattern /(/"),
        ('"/(/.\\0.x": RPUNC+;', "bad pattern /(/"),
        ('"/a/.\\1": MPUNC+;', "no group 1"),
        ('"/a/.\\0": UNITS+;', "a unit must be a word"),
        ("/xx/missing: UNITS+;", "cannot find the word file"),
        ("#include /xx/4.0.affix", "includes itself"),
    ],
    "4.0.regex": [
        ("NAME /a/", 'expected "NAME: /pattern/"'),
        ("NAME: /a", 'expected "NAME: /pattern/"'),
        ("NAME: /a/\nNAME: /(a/", "unterminated subpattern"),
        ("NAME: /[[:big:]]/", "unknown class [:big:]"),
        ("NAME: /a{99999999999}/", "too large"),
        ("NAME: /(?a)(?u)a/", "incompatible"),
        ("NAME: /" + "(" * 2000 + ")" * 2000 + "/", "too large"),
    ],
    "4.0.dialect": [
        ("old: 1", 'expected "[section]"'),
        ("[default]\nold: dear", 'not "old: dear"'),
    ],
    "4.0.knowledge": [
        ("A B", "expected a label"),
        ("RESTRICTED_LINKS:\nb", '"b" is not a link type'),
        ("RESTRICTED_LINKS: @later", 'the set "@later" is not defined'),
        ("set: A @set", 'the set "@set" is not defined'),
        ("STARTING_LINK_TYPE_TABLE: A a\nB", "needs a domain type"),
        ('CONTAINS_ONE_RULES: A, B, "open', "closing quotation mark"),
        ('CONTAINS_ONE_RULES: A, "short"', "has the form: trigger, links"),
        ('BOUNDED_RULES: a, b, "long"', "has the form: domain type"),
        ("CONTAINS_NONE_RULES:\nA, B", "has no message"),
        ('CONTAINS_ONE_RULE:\nA, B, "misspelt"', 'a rule stands under "CONTAINS_ONE_RULE"'),
    ],
}


def fault_of(folder):
    with pytest.raises(DictionaryError) as caught:
        load_dictionary(folder, None)
    return caught.value


@pytest.mark.parametrize(
    ("file", "text", "cause"),
    [pytest.param(file, *fault, id=f"{file} {fault[0][:30]}") for file, faults in FAULTS.items() for fault in faults],
)
def test_file_line_and_cause(write, file, text, cause):
    comment = ";" if file == "4.0.knowledge" else "%"
    folder = write({"4.0.dict": "x: A+;", "twice": "fan fan", "empty": "", file: f"{comment} First.\r\n\n{text}"})
    message = str(fault_of(folder))
    line = 3 + text.count("\n")
    assert message.startswith(f"{folder / file}:{line}: ")
    assert cause in message


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        ("x: A+;\r\ncafé: A+;".encode("cp1252"), 2, "not valid UTF-8"),
        ("\ufeffx: A+;\n".encode() + b"\xe9", 2, "not valid UTF-8"),
        ("Ċ: A+;\ny".encode("utf-16")[:-1], 2, "not valid UTF-16"),
        ("x: A+;".encode("utf-16-le"), 1, "UTF-16 without a byte-order mark"),
        (b"% Only a comment.", None, "no entries"),
    ],
)
def test_unreadable_text(write, data, line, cause):
    folder = write({"4.0.dict": data})
    fault = fault_of(folder)
    assert (fault.path, fault.line) == (folder / "4.0.dict", line)
    assert cause in fault.cause


def test_a_missing_file_and_a_folder_in_place_of_one(write, tmp_path):
    assert "No such file" in fault_of(tmp_path).cause
    folder = write({"4.0.dict": "x: A+;", "4.0.affix/inner": ""})
    assert fault_of(folder).path == folder / "4.0.affix"


def test_a_fault_in_an_included_file_names_that_file(write):
    fault = fault_of(write({"4.0.dict": '#include "a";', "a": '#include "b";', "b": '\n#include "a";'}))
    assert (fault.path.name, fault.line, fault.cause) == ("b", 2, '"a" includes itself')


def test_deep_includes(write):
    files = {f"{number}": f'#include "{number + 1}";' for number in range(60)}
    assert "more than 50 deep" in fault_of(write({"4.0.dict": '#include "0";', **files})).cause


def test_exponential_macros_load_and_end_within_the_budget():
    macros = "".join(f"<{n + 1}>: <{n}> & <{n}>;" for n in range(60))
    dictionary = dictionary_from_text(f"<0>: {{A+ or B+}}; {macros} x: <60>; y: A- or B-;")
    parser = Parser(dictionary)
    assert parser.parse("x y y").count == 4
    assert parser.parse("x" + " y" * 40, ParseOptions(budget=1_000_000, panic=False)).exhausted
    assert dictionary.disjunct_count(dictionary.lookup("x")[0]) is None


SOUND = {
    "4.0.dict": """#define max-disjunct-cost 2.5; #include "more";
        LEFT-WALL: hW+ & {Xp+}; UNLIMITED-CONNECTORS: W+; LENGTH-LIMIT-2: D+;
        <n>: {@A-} & [D-]0.5 & (Ss+ ^ dW-); /xx/words <UP> <UNKNOWN-WORD>.n: <n> or [O$]old;
        the a_few: D+; ".": Xp-; spins.v: S*x- & {O+};""",
    "more": "km.u: O-; 's: S-;",
    "words": "fan.n rack.n",
    "4.0.affix": '"." ",": RPUNC+; "(": LPUNC+; "/([,:])a/.\\1": MPUNC+; \'s: SUF+; km.u: UNITS+;',
    "4.0.regex": "<UP>: !/--/\n<UP>: /^([[:upper:]]|[0-9]{1,2})+[^x]*$/",
    "4.0.dialect": "[default]\nold: 1.5, more\n[more]\nnew",
    "4.0.knowledge": """set: O D# DOMAIN_STARTER_LINKS: W STARTING_LINK_TYPE_TABLE: W m
        CONTAINS_ONE_RULES: Ss, @set, "one" CONTAINS_NONE_RULES: O, A, "none"
        FORM_A_CYCLE_RULES: O, "cycle" BOUNDED_RULES: m, "bounded" """,
}
PIECES = [*'(){}[];:&^|%"/\\@#*$+-,._!<> \n\t\0é', "or", "#include", "#define", "9" * 400, "A+", "\xa0", "\u2028"]


def test_mutations_load_and_parse_or_raise_a_dictionary_error(write):
    folder = write(SOUND)
    assert Parser(load_dictionary(folder, None)).parse("the fan spins.").null_count == 0
    rng, refused = random.Random(1), 0
    for _ in range(400):
        name = rng.choice([*SOUND, "4.0.dict"])
        text = SOUND[name]
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice([rng.choice(PIECES), "", text[at - 5 : at]]) + text[at + rng.randrange(3) :]
        write({name: text})
        try:
            parser = Parser(load_dictionary(folder, None))
        except DictionaryError as error:
            refused += 1
            assert error.path.parent == folder and error.line >= 1, text
        else:
            assert parser.parse("(A few Fan's,a spins 5km the fan.").best is not None, text
        write({name: SOUND[name]})
    assert 80 < refused < 320
