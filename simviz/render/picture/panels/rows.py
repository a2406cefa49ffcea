"""What the panels that are lines of text share: rows, set in columns."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from simviz.frames.frame import Frame
from simviz.frames.parts import SetRow
from simviz.render.geometry import Rect, Size
from simviz.render.picture.panels import members
from simviz.render.picture.panels.base import Panel
from simviz.render.picture.panels.members import CHIP, LINE, SIZE
from simviz.render.picture.pen import Pen
from simviz.render.picture.scene import Box, Layer, Line, Shape

_INDENT, _GUTTER = 14, 14
_PASSING = str.maketrans("├└⋯", "│  ")
"""The branches beside the further lines of a row."""
_SCROLLED = 200


def _named(frame: Frame) -> int:
    """There is always room to name this many members of a set. More are named if they fit."""
    return 5 if len(frame.lts.states) <= 20 else 3


@dataclass(frozen=True)
class Row:
    """From left to right: tree branches, a block's tag, a label, and a set or its value."""

    label: str = ""
    branches: str = ""
    block: int | None = None
    members: SetRow | None = None
    lit: bool = False
    muted: bool = False
    line: int | None = None
    """The line of the pseudocode that it is."""
    pinned: bool = False
    """It shows even when the list is cut short. Such rows come first."""


class ListPanel(Panel):
    """Rows in as many columns as suit its card. Rows past ``most_rows`` are only counted."""

    most_rows = 20
    most_columns = 4
    fewest_rows = 3
    """A list is not cut into columns shorter than this."""

    def __init__(self, pen: Pen, quiet: bool = False) -> None:
        super().__init__(pen, quiet)
        self._count = 1
        self._width = 120.0
        self._tab = 0.0
        self._values = 0.0
        self._lines: list[list[str]] = []
        self._shown = lru_cache(1)(self._cut_short)

    @abstractmethod
    def rows(self, frame: Frame) -> list[Row]: ...

    @property
    def room_for(self) -> int:
        """How many rows it shows."""
        return _SCROLLED if self.scrolls else self.most_rows

    def _cut_short(self, frame: Frame) -> list[Row]:
        rows = self.rows(frame) or [Row("none at this step", muted=True)]
        if self.quiet:
            rows = [replace(row, lit=False) for row in rows]
        most = self.room_for
        if len(rows) <= most:
            return rows
        pinned = min(sum(row.pinned for row in rows), most // 2)
        head, rest = rows[:pinned], rows[pinned:]
        room = most - pinned - 2
        focus = next((i for i, row in enumerate(rest) if row.lit), 0)
        first = max(0, min(focus - room // 3, len(rest) - room))

        def more(count: int) -> list[Row]:
            return [Row(f"… {count:,} more", muted=True)] if count else []

        return head + more(first) + rest[first : first + room] + more(len(rest) - first - room)

    def measure(self, frame: Frame) -> None:
        rows, width = self._shown(frame), self.pen.width
        self._count = max(self._count, len(rows))
        for row in rows:
            value = frame.set_text(row.members, _named(frame)) if row.members else ""
            if row.label and value:
                self._tab = max(self._tab, self._lead(row) + width(row.label, SIZE) + 14)
                self._values = max(self._values, width(value, SIZE))
            else:
                self._width = max(self._width, self._lead(row) + width(row.label or value, SIZE))

    def _lead(self, row: Row) -> float:
        chip = 0 if row.block is None else self.pen.chip_width(row.block, CHIP) + 6
        return len(row.branches) // 2 * _INDENT + chip

    def sizes(self) -> Sequence[Size]:
        width = max(self._width, self._tab + self._values) + 10
        most = max(1, min(self.most_columns, self._count // self.fewest_rows))
        return [
            (columns * (width + _GUTTER) - _GUTTER, math.ceil(self._count / columns) * LINE)
            for columns in range(1, most + 1)
        ]

    def fit(self, frame: Frame, form: int, room: Size) -> Size:
        """In a single column, a set runs on over any spare lines, and a lit one over three."""
        if form:
            return super().fit(frame, form, room)
        rows = self._shown(frame)
        for most in (4, 3, 2, 1) if len(rows) * LINE < room[1] else (1,):
            self._lines = [
                self._set(frame, row, room[0], max(most, 3) if row.lit and row.label else most)
                for row in rows
            ]
            if (height := sum(len(lines) or 1 for lines in self._lines) * LINE) <= room[1]:
                break
        ends = (
            self._end(row, lines or [row.members.value or ""] if row.members else ())
            for row, lines in zip(rows, self._lines, strict=True)
        )
        return max(ends) + 10, height

    def _start(self, row: Row) -> float:
        """Where its set starts."""
        return self._tab if row.label else self._lead(row)

    def _end(self, row: Row, lines: Sequence[str]) -> float:
        if not lines:
            return self._lead(row) + self.pen.width(row.label, SIZE)
        return self._start(row) + max(self.pen.width(line, SIZE) for line in lines)

    def _set(self, frame: Frame, row: Row, width: float, most_lines: int) -> list[str]:
        """The lines of its set, in a column of this width. Tags and values have none."""
        room, shown = width - 10 - self._start(row), row.members
        if not shown or shown.value is not None or members.fit_as_chips(self.pen, shown, room):
            return []
        return members.lines_of(self.pen, frame, shown, room, most_lines)

    def content(self, frame: Frame, form: int, room: Size) -> Iterable[Shape]:
        tall = max(math.ceil(self._count / (form + 1)), int(room[1] / LINE))
        stride = (room[0] + _GUTTER) / math.ceil(self._count / tall)
        width, top = stride - _GUTTER, 0
        for i, row in enumerate(self._shown(frame)):
            lines = self._lines[i] if self._lines else self._set(frame, row, width, 1)
            x, top, height = i // tall * stride, top if i % tall else 0, (len(lines) or 1) * LINE
            if row.lit:
                glow = self.pen.theme.glow
                yield Box(x, top + 0.5, width, height - 1, glow, radius=5, layer=Layer.HIGHLIGHTS)
            if row.line is not None:
                yield from self.pen.area(Rect(x, top, width, LINE), 5, "line", row.line)
            yield from self._row(frame, row, lines, x + 5, top + LINE / 2)
            top += height

    def _row(
        self, frame: Frame, row: Row, lines: Sequence[str], x: float, y: float
    ) -> Iterator[Shape]:
        pen, theme = self.pen, self.pen.theme
        yield from _branches(row.branches, x, y, theme.faint)
        for i in range(1, len(lines)):
            yield from _branches(row.branches.translate(_PASSING), x, y + i * LINE, theme.faint)
        if row.block is not None:
            yield from pen.chip(x + len(row.branches) // 2 * _INDENT, y, row.block, CHIP)
        if row.label:
            colour = theme.muted if (row.muted or row.members) and not row.lit else theme.ink
            yield pen.text(x + self._lead(row), y, row.label, SIZE, colour)
        x += self._start(row)
        if row.members and row.members.value is not None:
            yield pen.text(x, y, row.members.value, SIZE, bold=row.lit)
        elif row.members and lines:
            yield from members.written(pen, frame, row.members, lines, x, y)
        elif row.members:
            yield from members.chips(pen, row.members, x, y)


@lru_cache(maxsize=1024)
def _branches(branches: str, x: float, y: float, colour: str) -> list[Line]:
    lines, top, bottom = [], y - LINE / 2, y + LINE / 2
    for level, sign in enumerate(branches[::2]):
        stem = x + level * _INDENT + 4
        if sign in "│├":
            lines.append(Line(((stem, top), (stem, bottom)), colour))
        if sign in "├└":
            lines.append(Line(((stem, top), (stem, y), (stem + _INDENT - 7, y)), colour))
        if sign == "⋯":
            lines.append(Line(((stem - 4, y), (stem + 6, y)), colour, dashed=True))
    return lines
