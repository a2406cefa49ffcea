"""A set in a row of a list: as many of its members as fit, on one line or on a few."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from simviz.frames.frame import Frame
from simviz.frames.parts import SetRow
from simviz.render.geometry import Rect
from simviz.render.picture.pen import Pen
from simviz.render.picture.scene import Shape

SIZE, CHIP, LINE = 16, 13.5, 24
_MOST = 40


def lines_of(pen: Pen, frame: Frame, members: SetRow, room: float, most_lines: int) -> list[str]:
    """Its text, with fewer members named until it fits; at the least, with one."""
    count = len(members.blocks or members.states)
    fewer = (most for most in (20, 14, 10, 8, 6, 5, 4, 3, 2, 1) if most < count)
    for most in *[None] * (count <= _MOST), *fewer:
        lines = _broken(pen, frame.set_text(members, most), room)
        if len(lines) <= most_lines:
            break
    return lines


@lru_cache(maxsize=1024)
def _broken(pen: Pen, text: str, room: float) -> list[str]:
    """``text``, broken after a comma wherever it would be wider than ``room``."""
    if pen.width(text, SIZE) <= room + 0.01:
        return [text]
    first, *rest = re.split("(?<=,) ", text)
    lines = [first]
    for piece in rest:
        if pen.width(longer := f"{lines[-1]} {piece}", SIZE) <= room:
            lines[-1] = longer
        else:
            lines.append(f" {piece}")
    return lines


def fit_as_chips(pen: Pen, members: SetRow, room: float) -> bool:
    blocks = members.blocks or ()
    return 0 < sum(pen.chip_width(block, CHIP) + 4 for block in blocks) <= room


def chips(pen: Pen, members: SetRow, x: float, y: float) -> Iterator[Shape]:
    for block in members.blocks or ():
        yield from pen.chip(x, y, block, CHIP)
        x += pen.chip_width(block, CHIP) + 4


def written(
    pen: Pen, frame: Frame, members: SetRow, lines: Sequence[str], x: float, y: float
) -> list[Shape]:
    named = members.states[:_MOST] if pen.areas and members.blocks is None else ()
    return _written(pen, tuple(lines), tuple((q, frame.names.state(q)) for q in named), x, y)


@lru_cache(maxsize=1024)
def _written(
    pen: Pen, lines: Sequence[str], names: Sequence[tuple[int, str]], left: float, y: float
) -> list[Shape]:
    """The lines, with an area on each of these states that they name, in this order."""
    shapes: list[Shape] = []
    unplaced = list(names)
    for line in lines:
        shapes.append(pen.text(left, y, line, SIZE))
        x, at = left + pen.width(line[:1], SIZE), 1
        while unplaced and line.startswith((f"{unplaced[0][1]},", f"{unplaced[0][1]}}}"), at):
            q, name = unplaced.pop(0)
            place = Rect(x - 3, y - LINE / 2 + 1, pen.width(name, SIZE) + 6, LINE - 2)
            shapes += pen.area(place, 4, "state", q)
            x, at = x + pen.width(f"{name}, ", SIZE), at + len(name) + 2
        y += LINE
    return shapes
