"""A linkage drawn in characters, folded to a width."""

from lg_lsp.render.cells import shorten, width
from lg_lsp.render.picture import Arc, Picture

MIN_WIDTH = 20


def diagram(picture: Picture, columns: int, *, marked: int | None = None) -> str:
    """Draws the words in rows of at most `columns`. `marked` is the linkage's index of a word to underline.

    A link to another row runs to the edge, and bears its label in every row that it crosses.
    """
    columns = max(columns, MIN_WIDTH)
    # The limits leave room for any one word with a link to each edge.
    captions = [shorten(caption, columns) for caption in picture.captions]
    arcs = [arc._replace(label=shorten(arc.label, (columns - 8) // 2)) for arc in picture.arcs]
    underlined = picture.indices.index(marked) if marked in picture.indices else None
    rows = []
    first = 0
    while first < len(captions):
        row = _Row(captions, arcs, first, len(captions))
        if row.width > columns:
            row = _Row(captions, arcs, first, first + 1)
            while (longer := _Row(captions, arcs, first, row.stop + 1)).width <= columns:
                row = longer
        rows.append(row.draw(underlined))
        first = row.stop
    return "\n\n".join(rows)


class _Row:
    """The words from `first` up to `stop`. Its posts are the left edge, each word's middle, and the right edge."""

    def __init__(self, captions: list[str], arcs: list[Arc], first: int, stop: int) -> None:
        self.first, self.stop = first, stop
        self._captions = captions[first:stop]
        self._edge = stop - first + 1
        self._arcs = [
            arc._replace(left=max(arc.left - first + 1, 0), right=min(arc.right - first + 1, self._edge))
            for arc in arcs
            if arc.right >= first and arc.left < stop
        ]
        self._posts = [0]
        free = 0
        for post, caption in enumerate(self._captions, 1):
            half = (width(caption) - 1) // 2
            self._posts.append(max(free + half, self._reach(post)))
            free = self._posts[-1] - half + width(caption) + 1
        self._posts.append(max(free - 2, self._reach(self._edge)))
        self.width = self._posts[-1] + 1

    def _reach(self, post: int) -> int:
        """The first column at which the links that end at a post have room for their labels."""
        return max((self._posts[arc.left] + len(arc.label) + 3 for arc in self._arcs if arc.right == post), default=0)

    def draw(self, underlined: int | None) -> str:
        # Links do not cross and come shortest first, so each lies one level above whatever is under it.
        heights = [0] * self._edge
        grid = [[" "] * self.width] if self._arcs else []
        for arc in self._arcs:
            level = max(heights[arc.left : arc.right]) + 1
            heights[arc.left : arc.right] = [level] * (arc.right - arc.left)
            if level == len(grid):
                grid.append([" "] * self.width)
            self._draw_arc(grid, arc, level)
        lines = ["".join(line).rstrip() for line in reversed(grid)]
        words, underline = "", []
        for index, (caption, post) in enumerate(zip(self._captions, self._posts[1:], strict=False), self.first):
            start = post - (width(caption) - 1) // 2
            words += " " * (start - width(words)) + caption
            if index == underlined:
                underline = [" " * start + "^" * width(caption)]
        return "\n".join([*filter(None, lines), words, *underline])

    def _draw_arc(self, grid: list[list[str]], arc: Arc, level: int) -> None:
        left, right = self._posts[arc.left], self._posts[arc.right]
        line = grid[level]
        line[left : right + 1] = arc.label.center(right - left + 1, "-")
        for post, side, inward, arrow in ((arc.left, "left", 1, "<"), (arc.right, "right", -1, ">")):
            if 0 < post < self._edge:
                column = self._posts[post]
                line[column] = "+"
                if arc.dependent == side:
                    line[column + inward] = arrow
                for below in grid[:level]:
                    if below[column] == " ":
                        below[column] = "|"
