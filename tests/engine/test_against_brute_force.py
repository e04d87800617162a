"""The engine against a search of every choice of disjuncts, on small random grammars."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import product, zip_longest

import pytest

from lg_lsp.engine import Lattice, ParseOptions, Parser, Token, dictionary_from_text

NAMES = ["A", "A", "A", "Aa", "Ab", "A*b", "B", "B", "hB", "dB", "Bx", "C"]
WORDS = ["p", "q", "r"]
# With no domains, a contains-one rule applies to the whole linkage.
KNOWLEDGE = 'CONTAINS_ONE_RULES: Aa, B#, "needs a B"\nFORM_A_CYCLE_RULES: C, "needs a cycle"'
MAX_STEPS = 1600  # Of one brute-force search.


def random_expression(rng, depth):
    """Its text, and its disjuncts as (connectors, summed cost, dearest brackets), with costs in tenths."""
    kind = rng.choice(["connector", "&", "or", "or", "{}", "[]", "^"]) if depth else "connector"
    if kind == "connector":
        name, way = "@" * (rng.random() < 0.25) + rng.choice(NAMES), rng.choice("++--$")
        return name + way, [((name + each,), 0, 0) for each in way.replace("$", "+-")]
    text, first = random_expression(rng, depth - 1)
    if kind == "{}":
        return f"{{{text}}}", [((), 0, 0), *first]
    if kind == "[]":
        cost = rng.choice([10, 10, 4, 17, -3])
        return f"[{text}]{'' if cost == 10 else cost / 10}", [
            (c, total + cost, peak + cost) for c, total, peak in first
        ]
    other, second = random_expression(rng, depth - 1)
    if kind == "or":
        return f"({text} or {other})", first + second
    pairs = [*product(first, second), *(product(second, first) if kind == "^" else ())]
    return f"({text} {kind} {other})", [(a[0] + b[0], a[1] + b[1], max(0, a[2], b[2])) for a, b in pairs]


def random_disjunct(rng):
    """A small grammar of these allows a longer sentence."""
    connectors = tuple(
        "@" * (rng.random() < 0.15) + rng.choice(NAMES[:7]) + rng.choice("+-") for _ in range(rng.randint(1, 3))
    )
    cost = rng.randrange(3)
    return f"[{' & '.join(connectors)}]{cost / 10}", [(connectors, cost, cost)]


@dataclass
class Case:
    text: str
    disjuncts: dict  # For each entry, (left, right) to cost.
    edges: list  # (left node, right node, word)
    wall: bool
    rules: bool
    options: ParseOptions
    short_families: str
    steps: int = 0  # Taken by the brute-force search.


class TooMuchWork(Exception):
    pass


def random_case(seed, size):
    rng = random.Random(seed)
    wall, max_sum, short_families = rng.random() < 0.4, rng.choice([20, 1000]), rng.choice(["", "", "A", "AB"])
    lines = ["#define max-disjunct-cost 2.0;", f"#define max-summed-cost {max_sum / 10};"]
    lines.append(f"UNLIMITED-CONNECTORS: {' & '.join(f + '+' for f in 'ABC' if f not in short_families)};")
    disjuncts = {}
    for entry in [*WORDS, "p.x", *["LEFT-WALL"] * wall]:
        if seed % 2:
            choices = [random_expression(rng, rng.randint(1, 2)) for _ in range(3)]
        else:
            choices = [random_disjunct(rng) for _ in range(rng.randint(2, 3))]
        lines.append(f"{entry}: {' or '.join(text for text, _ in choices)};")
        table = disjuncts[entry] = {}
        for connectors, cost, peak in (disjunct for _, found in choices for disjunct in found):
            sides = tuple(tuple(c[:-1] for c in connectors if c[-1] == way) for way in "-+")
            if connectors and peak <= 20 and cost <= max_sum:
                table[sides] = min(cost, table.get(sides, cost))
    edges = {(node, node + 1): rng.choice(WORDS) for node in range(size)}
    for _ in range(rng.choice([0, 0, 1, 2])):
        left = rng.randrange(size)
        edges.setdefault((left, min(size, left + rng.randint(2, 3))), rng.choice(WORDS))
    ordered = [(left + wall, right + wall, word) for (left, right), word in sorted(edges.items())]
    options = ParseOptions(islands=rng.random() < 0.4, short_length=rng.choice([1, 2]), limit=10**6)
    rules = rng.random() < 0.5
    return Case(
        "\n".join(lines), disjuncts, [(0, 1, "LEFT-WALL")] * wall + ordered, wall, rules, options, short_families
    )


@cache
def label(left, right):
    """The label of a link between two connectors, or None."""
    left, right = left.lstrip("@"), right.lstrip("@")
    if left[0] == right[0] and left[0] in "hd":
        return None
    pairs = list(zip_longest(left.lstrip("hd"), right.lstrip("hd"), fillvalue="*"))
    return "".join(b if a == "*" else a for a, b in pairs) if all(a == b or "*" in (a, b) for a, b in pairs) else None


@cache
def repeated(connectors, room):
    """Each way to write the multi-connectors out, in a list that has room for so many links."""
    return [
        [c for c, count in zip(connectors, counts, strict=True) for _ in range(count)]
        for counts in product(*(range(1, room + 1) if c[0] == "@" else [1] for c in connectors))
        if sum(counts) <= room
    ]


def choices(case, word):
    """A word's disjuncts, by their left lists."""
    found = {}
    for entry in (entry for entry in case.disjuncts if entry.split(".")[0] == word):
        for (lefts, rights), price in case.disjuncts[entry].items():
            found.setdefault(lefts, []).append((entry, rights, price))
    return found


def extend(case, path, words, stack, links, cost):
    """Links that do not cross nest like brackets, so the connectors chosen decide the links.

    `path` holds the choices of each word, and `stack` the connectors that are still open.
    """
    at = len(words)
    if at == len(path):
        if not stack:
            yield words, links, cost
        return
    case.steps += 1
    if case.steps > MAX_STEPS:
        raise TooMuchWork
    yield from extend(case, path, [*words, None], stack, links, cost)
    for lefts, uses in path[at].items():
        if lefts and not (stack and label(stack[-1][1], lefts[0])):
            continue
        for left in repeated(lefts, min(at, len(stack))):
            made = [(word, at, label(c, mine)) for mine, (word, c) in zip(left, reversed(stack), strict=False)]
            if all(link[2] for link in made) and len({link[0] for link in made}) == len(made):
                for entry, rights, price in uses:
                    for right in repeated(rights, len(path) - at - 1):
                        rest = stack[: len(stack) - len(left)] + [(at, c) for c in reversed(right)]
                        yield from extend(case, path, [*words, entry], rest, links + made, cost + price)


def paths(edges, start, end):
    if start == end:
        yield []
    for edge in edges:
        if edge[0] == start and edge[1] <= end:
            yield from ([edge, *rest] for rest in paths(edges, edge[1], end))


def components(size, links):
    group = list(range(size))
    for left, right, _ in links:
        group = [group[left] if member == group[right] else member for member in group]
    return group


def keeps_rules(size, links):
    labels = [link[2] for link in links]
    if any(name.startswith("Aa") for name in labels) and not any(name[0] == "B" for name in labels):
        return False
    groups = [(link, components(size, [other for other in links if other != link])) for link in links if link[2] == "C"]
    return all(group[link[0]] == group[link[1]] for link, group in groups)


def brute_force(case):
    """For each null count, every linkage as (valid, (cost, length, words, links))."""
    found = {}
    for path in paths(case.edges, 0, case.edges[-1][1]):
        for words, links, cost in extend(case, [choices(case, edge[2]) for edge in path], [], [], [], 0):
            gaps = [min(map(len, paths(case.edges, path[left][1], path[right][0]))) for left, right, _ in links]
            short = [gap for gap, link in zip(gaps, links, strict=True) if link[2][0] in case.short_families]
            nulls = len(set(components(len(path), links))) - 1
            connected = nulls == words.count(None) and not (case.wall and words[0] is None)
            if links and (connected or case.options.islands) and max(short, default=0) < case.options.short_length:
                named = tuple((edge[0], edge[1], word) for edge, word in zip(path, words, strict=True))
                valid = not case.rules or keeps_rules(len(path), links)
                found.setdefault(nulls, []).append((valid, (cost, sum(gaps), named, tuple(sorted(links)))))
    return found


def solved_case(seed):
    """The search is exponential, so the sentence grows only while the next size is likely to end within its steps."""
    with suppress(TooMuchWork):
        for size in range(2, min(7, 4 + seed % 5) + 1):
            case = random_case(seed, size)
            solved = case, brute_force(case)
            if case.steps > MAX_STEPS // 4:
                break
    return solved


@lru_cache(maxsize=1)
def parser_for(text, rules):
    return Parser(dictionary_from_text(text, KNOWLEDGE if rules else ""))


def parse(case, **changes):
    parser = parser_for(case.text, case.rules)
    tokens = []
    for left, right, word in case.edges:
        readings = parser.tokenize("" if word == "LEFT-WALL" else word).tokens[-1].readings
        tokens.append(Token(left, right, readings, left, right))
    return parser.parse(Lattice("?" * 9, tuple(tokens)), replace(case.options, **changes))


def summary(linkage):
    words = tuple(
        (word.start, word.end, None if index in linkage.nulls else word.entry)
        for index, word in enumerate(linkage.words)
    )
    return round(linkage.cost * 10), linkage.length, words, tuple(link[:3] for link in linkage.links)


@pytest.mark.parametrize("first_seed", range(0, 400, 100))
def test_counts_and_linkages(first_seed):
    seen = Counter()
    for seed in range(first_seed, first_seed + 100):
        case, truth = solved_case(seed)
        nulls = min((count for count, found in truth.items() if any(valid for valid, _ in found)), default=None)
        seen["none" if nulls is None else "nulls" if nulls else "complete"] += 1
        seen["long"] += nulls is not None and case.edges[-1][1] >= 6
        seen["seven"] += nulls is not None and case.edges[-1][1] >= 7
        seen["rejected first"] += nulls is not None and nulls > min(truth)
        for changes in ({}, {"prune": False}, {"keep_violations": True}):
            result = parse(case, **changes)
            if nulls is None:
                assert result.best.links == (), seed
                continue
            linkages = [summary(linkage) for linkage in result.linkages()]
            assert result.null_count == nulls, seed
            assert Counter(linkages) == Counter(linkage for valid, linkage in truth[nulls] if valid), seed
            assert [each[:2] for each in linkages] == sorted(each[:2] for each in linkages), seed
            if changes or not case.rules:
                assert result.count == len(truth[nulls]), seed
                bad = Counter(map(summary, result.bad_linkages()))
                assert bad == Counter(linkage for valid, linkage in truth[nulls] if not valid), seed

        complete = parse(case, max_nulls=0, keep_violations=True)
        assert complete.count == len(truth.get(0, [])), seed
        assert (complete.best is not None and complete.best.violation is None) == (nulls == 0), seed
    assert min(seen["complete"], seen["nulls"]) >= 10, "the grammars must exercise both outcomes"
    assert seen["long"] >= 10 and seen["seven"] >= 3, "some sentences must have six and seven words"
