"""Finds the rows of a table that best match a key. The context-dependent grammar keeps its rules in these."""

from collections.abc import Sequence

import cython
from cython.cimports.libc.string import memchr
from cython.cimports.libcpp.utility import pair
from cython.cimports.libcpp.vector import vector


@cython.final
@cython.cclass
class Neighbours:
    """A row has a byte in each column, and a label. It scores the weights of the columns in which it has the key's."""

    weights: vector[cython.uchar]
    columns: vector[vector[cython.uchar]]
    labels: vector[cython.ushort]
    label_count: cython.size_t

    def __init__(self, weights: Sequence[int]) -> None:
        if sum(weights) > 255:
            raise ValueError("a score must fit in a byte")
        self.weights = weights
        self.columns.resize(len(weights))

    def __len__(self) -> int:
        return self.labels.size()

    def extend(self, columns: bytes, runs: Sequence[tuple[int, int]]) -> None:
        """Add rows, given one column after another. `runs` has each label with how many rows in turn have it."""
        index: cython.size_t
        checked: vector[pair[cython.ushort, cython.uint]] = runs  # Any fault shows before the first change.
        rows: cython.size_t = 0
        for run in checked:
            rows += run.second
        if len(columns) != rows * self.columns.size():
            raise ValueError("the columns do not suit the labels")
        for run in checked:
            self.labels.resize(self.labels.size() + run.second, run.first)
            self.label_count = max(self.label_count, run.first + 1)
        for index in range(self.columns.size()):
            column: cython.p_uchar = cython.cast(cython.p_uchar, cython.cast(cython.p_char, columns)) + index * rows
            self.columns[index].insert(self.columns[index].end(), column, column + rows)

    def nearest(self, key: vector[cython.uchar], enough: cython.size_t) -> list[tuple[int, int, int]]:
        """A score, a label and how many rows have both, from the best score down until there are `enough` rows."""
        size: cython.size_t = self.labels.size()
        room: vector[cython.uchar]
        counts: vector[cython.int]
        index: cython.size_t
        row: cython.size_t
        seen: cython.size_t = 0
        top: cython.uchar = 0
        room.resize(size)
        scores: cython.p_uchar = room.data()
        for index in range(self.columns.size()):
            column: cython.p_uchar = self.columns[index].data()
            wanted: cython.uchar = key.at(index)
            weight: cython.uchar = self.weights[index]
            for row in range(size):
                scores[row] += weight if column[row] == wanted else 0
        for row in range(size):
            top = max(top, scores[row])
        found = []
        score: cython.int = top
        while seen < min(enough, size):
            counts.assign(self.label_count, 0)
            at: cython.p_uchar = cython.cast(cython.p_uchar, memchr(scores, score, size))
            while at != cython.NULL:
                counts[self.labels[at - scores]] += 1
                seen += 1
                at = cython.cast(cython.p_uchar, memchr(at + 1, score, size - (at + 1 - scores)))
            for index in range(self.label_count):
                if counts[index]:
                    found.append((score, index, counts[index]))
            score -= 1
        return found
