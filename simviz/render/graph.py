"""The drawing of a system. It is laid out once, so states never move between steps."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from simviz.engine.step import block_name
from simviz.errors import InputError
from simviz.explain.evidence import Role
from simviz.explain.frame import Frame
from simviz.explain.names import Names
from simviz.lts import LTS, Move
from simviz.render.layout import Layout, Sketch, bundles, lay_out
from simviz.render.pen import Pen
from simviz.render.scene import (
    Box,
    Layer,
    Line,
    Point,
    Polygon,
    Scene,
    Shape,
    Size,
    cut,
    hull,
    placed,
)
from simviz.render.scene import bounds as bounds_of

MOST_STATES, MOST_MOVES = 1_000, 4_000
PATIENCE = 15.0
"""Seconds for a layout without overlaps. A picture is worth a longer wait than a screen."""

NAME, TAG, LETTER = 17, 11.5, 16
_LEADING = 19
_HALO = 6
_HEAD = 10


def arrow(
    points: Sequence[Point], colour: str, weight: float, dashed: bool = False, lit: bool = False
) -> list[Shape]:
    """A Bézier path with a head whose tip is the path's end."""
    path, tip = tuple(points), points[-1]
    length = _HEAD + 3 * lit
    while len(path) > 4 and math.dist(path[-4], tip) < length:
        path = path[:-3]
    parts = (cut(path[-4:], t / 32) for t in range(32, 0, -1))
    last = next((c for c in parts if math.dist(c[-1], tip) >= 0.8 * length), cut(path[-4:], 0.1))
    reach = math.dist(last[-1], tip) or 1
    dx, dy = ((tip[i] - last[-1][i]) * length / reach for i in (0, 1))
    x, y = tip[0] - dx, tip[1] - dy
    layer = Layer.LIT_LINES if lit else Layer.LINES
    return [
        Line(path[:-4] + last, colour, weight, dashed, True, layer),
        Polygon((tip, (x - 0.4 * dy, y + 0.4 * dx), (x + 0.4 * dy, y - 0.4 * dx)), colour, layer),
    ]


def straight(start: Point, end: Point) -> tuple[Point, ...]:
    (x, y), (u, v) = start, end
    return tuple((x + (u - x) * i / 3, y + (v - y) * i / 3) for i in range(4))


def move_arrow(pen: Pen, points: Sequence[Point], role: Role | None) -> list[Shape]:
    """A hit is solid and a miss dashed, so that colour is not the only sign."""
    if role is None:
        return arrow(points, pen.theme.faint, 1.4)
    return arrow(points, role_colour(pen, role), 2.8, role is Role.MISS, lit=True)


def role_colour(pen: Pen, role: Role | None) -> str:
    return {None: pen.theme.muted, Role.HIT: pen.theme.hit, Role.MISS: pen.theme.miss}[role]


@dataclass(frozen=True)
class _Plan:
    lts: LTS
    pen: Pen
    sizes: list[Size]
    circles: bool
    edges: dict[tuple[int, int], list[int]]


class Drawing:
    """One layout of a system. ``tangled`` says that parts of it may overlap."""

    def __init__(self, plan: _Plan, layout: Layout) -> None:
        self._plan, self._layout, self._pen = plan, layout, plan.pen
        self._names = Names(plan.lts)
        self._arrows: dict[tuple[int, Role | None], list[Shape]] = {}
        self.tangled = not layout.layered
        self._box = hull(map(bounds_of, self._shapes(None))).grown(_HALO + 1)
        self.size: Size = self._box.width, self._box.height

    def scene(self, frame: Frame | None = None) -> Scene:
        """The system as ``frame`` colours and lights it, or plain."""
        return Scene(*self.size, tuple(placed(self._shapes(frame), -self._box.x, -self._box.y)))

    def _shapes(self, frame: Frame | None) -> Iterator[Shape]:
        lit_moves = frame.lit_moves if frame else {}
        for i, ((p, q), letters) in enumerate(self._plan.edges.items()):
            yield from self._edge(i, [(p, a, q) for a in letters], lit_moves)
        yield from arrow(self._layout.routes[-1].points, self._pen.theme.ink, 1.8)
        lit = set(frame.lit_states if frame else ())
        for q in range(len(self._plan.sizes)):
            yield from self._state(q, frame.step.blocks.block_of[q] if frame else None, q in lit)

    def _edge(self, index: int, moves: list[Move], lit: dict[Move, Role]) -> Iterator[Shape]:
        route = self._layout.routes[index]
        # Parallel moves share a target, so those that are lit share a role.
        role = next((lit[move] for move in moves if move in lit), None)
        if (index, role) not in self._arrows:
            self._arrows[index, role] = move_arrow(self._pen, route.points, role)
        yield from self._arrows[index, role]
        assert route.label
        x, top = route.label[0], route.label[1] - _LEADING * (len(moves) - 1) / 2
        for i, move in enumerate(moves):
            letter, colour = self._names.bare_letter(move[1]), role_colour(self._pen, lit.get(move))
            y = top + i * _LEADING
            yield self._pen.text(x, y, letter, LETTER, colour, "middle", bold=move in lit)

    def _state(self, q: int, block: int | None, lit: bool) -> Iterator[Shape]:
        pen, theme = self._pen, self._pen.theme
        (x, y), (width, height) = self._layout.nodes[q], self._plan.sizes[q]
        radius = width / 2 if self._plan.circles else 11

        def ring(out: float, fill: str | None, stroke: str | None, weight: float = 1) -> Box:
            left, top = x - width / 2 - out, y - height / 2 - out
            return Box(
                left, top, width + 2 * out, height + 2 * out, fill, stroke, weight, radius + out
            )

        ink = theme.ink if block is None else theme.block_ink
        fill = theme.card if block is None else theme.block(block)
        if lit:
            yield ring(_HALO, theme.glow, None)._replace(layer=Layer.HIGHLIGHTS)
        yield ring(0, fill, theme.ink if lit else theme.muted, 3 if lit else 1.2)
        if q in self._plan.lts.accepting:
            yield ring(-4, None, ink, 1.2)._replace(layer=Layer.MARKS)
        name = self._names.bare_state(q)
        yield pen.text(x, y if block is None else y - 6, name, NAME, ink, "middle", bold=lit)
        if block is not None:
            yield pen.text(x, y + 10.5, block_name(block), TAG, ink, "middle")


def too_large(lts: LTS) -> bool:
    return len(lts.states) > MOST_STATES or len(lts.transitions) > MOST_MOVES


def drawings(lts: LTS, pen: Pen, *, tagged: bool = True) -> list[Drawing]:
    """The system laid out left to right, and top down; ``tagged`` leaves room for block tags."""
    if too_large(lts):
        raise InputError(
            f"it is too large to draw: {lts.summary()}",
            "Leave the graph out with --panels title,tree,matrix,sets,caption, "
            "or run 'simviz reduce' first",
            file=lts.name or None,
        )
    names, count = Names(lts), len(lts.states)
    widths = [pen.width(names.bare_state(q), NAME) for q in range(count)]
    tag = pen.width(block_name(count - 1), TAG) * tagged
    circles = max(widths) <= 44
    diameter = max(42, math.hypot(max(widths), 26 if tagged else 14) + 6, math.hypot(tag, 32) + 4)
    sizes = []
    for q, width in enumerate(widths):
        rim = 8 * (q in lts.accepting)
        box = max(width, tag) + 20 + rim, 32 + 10 * tagged + rim
        sizes.append((diameter + rim, diameter + rim) if circles else box)
    plan = _Plan(lts, pen, sizes, circles, bundles(lts))

    def label(letters: list[int]) -> Size:
        widest = max(pen.width(names.bare_letter(a), LETTER) for a in letters)
        return widest + 10, _LEADING * len(letters) + 3

    # The arrow that marks the initial state comes from a node of its own, so it gets room too.
    nodes = (*((width + 3, height + 3) for width, height in sizes), (2, 2))
    edges = (
        *((p, q, label(letters)) for (p, q), letters in plan.edges.items()),
        (count, lts.initial, None),
    )
    across = Sketch(nodes, edges, "LR", "ellipse" if circles else "box", node_gap=16, rank_gap=24)
    down = Sketch(nodes, edges, "TB", across.shape, node_gap=18, rank_gap=26)
    return [Drawing(plan, layout) for layout in lay_out([across, down], PATIENCE)]


def best(options: Sequence[Size], room: Size) -> tuple[int, float]:
    """Which of the sizes can be drawn largest in ``room``, and at what scale."""
    scales = [min(room[0] / width, room[1] / height) for width, height in options]
    return scales.index(max(scales)), max(scales)


def system(lts: LTS, pen: Pen | None = None, room: Size = (16, 9)) -> Scene:
    """The system alone, uncoloured, in the direction that best fills the shape of ``room``."""
    options = drawings(lts, pen or Pen(), tagged=False)
    return options[best([drawing.size for drawing in options], room)[0]].scene()
