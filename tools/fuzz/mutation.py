"""Damages samples in the ways that break parsers."""

from collections.abc import Sequence
from random import Random
from typing import Any, AnyStr

ODD_TEXT = (
    *"\0\t\n\r \"'\\%#:;,.-+*/=<>()[]{}@!$&|~^`_é🌲İß²٣\u0301\u00ad\u2028\x85\x0c\ufeff",
    *("\r\n", "\n\n", "0", "-1", "nan", "inf", "1e999", "9" * 20, "9" * 5000, "x" * 300),
)
ODD_BYTES = (*(text.encode() for text in ODD_TEXT), b"\xff", b"\xc3", b"\xff\xfe", b"\xed\xa0\x80", b"\xff\xff\xff\x7f")
_ODD_VALUES = (None, True, 0, -1, 1.5, 2**31, 10**30, float("nan"), "", "x", "\0", "\ud800", "~x", "[", "../x")


def mutate(random: Random, sample: AnyStr, pieces: Sequence[AnyStr], most: int = 4) -> AnyStr:
    """Inserts, replaces, deletes, repeats, moves or cuts short, a few times."""
    for _ in range(random.randint(1, most)):
        start = random.randint(0, len(sample))
        end = start + random.choice((0, 0, 1, 1, 2, 5, 20))
        elsewhere = random.randint(0, len(sample))
        repeated = sample[start:end] * random.choice((2, 3, 200))
        moved = sample[elsewhere : elsewhere + random.randint(1, 40)]
        new = random.choice(pieces) if random.random() < 0.6 else (sample[:0], repeated, moved)[random.randrange(3)]
        sample = sample[:start] + new + (sample[end:] if random.random() > 0.03 else sample[:0])
    return sample


def mutate_value(random: Random, value: Any) -> Any:
    """Changes one part of what JSON or TOML holds, so that the syntax stays valid."""
    if isinstance(value, dict | list) and value and random.random() < 0.85:
        value = value.copy()
        key: Any = random.choice(list(value) if isinstance(value, dict) else range(len(value)))
        if random.random() < 0.15:
            del value[key]
        else:
            value[key] = mutate_value(random, value[key])
        return value
    if isinstance(value, str) and random.random() < 0.5:
        return mutate(random, value, ODD_TEXT)
    if isinstance(value, int) and random.random() < 0.6:
        return random.choice((value + 1, value - 1, value * 2, value // 2, -value))
    return random.choice((*_ODD_VALUES, [], {}, [value], {"x": value}))
