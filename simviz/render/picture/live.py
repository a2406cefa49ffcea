"""One panel of one frame, for a page that sets the cards and headings itself.

Nothing of the run is surveyed, so a long run opens at once, and a step looks the same however it
was reached. A room is in CSS pixels.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from simviz.frames.frame import Frame
from simviz.frames.highlights import Role
from simviz.lts import LTS, Move
from simviz.render.geometry import Rect, Size
from simviz.render.layout.packing import best
from simviz.render.picture import graph
from simviz.render.picture.graph_key import game_key, system_key
from simviz.render.picture.key import Entry
from simviz.render.picture.markings import Badge, Markings
from simviz.render.picture.panels.base import Panel
from simviz.render.picture.panels.catalogue import KINDS
from simviz.render.picture.panels.figures import ROOMS, HassePanel, SystemPanel, system_heading
from simviz.render.picture.panels.lists import ExtrasPanel
from simviz.render.picture.panels.pairs import PairsPanel, Round
from simviz.render.picture.pen import Pen
from simviz.render.picture.scene import Scene

NAMES = "graph", "system", "hasse", *KINDS

_LARGEST_GRAPH = 1.5
_ENLARGED, _TALL_ROOM = (1.9, 1.6, 1.3), 450
"""The further scales of a panel that has the screen to itself, and the height that tells so."""


class Figure(NamedTuple):
    """The part ``view`` of the scene (an SVG's ``viewBox``) is to be shown at ``size``.

    That is the room, or more where the text would otherwise be too small: the page then scrolls.
    """

    scene: Scene
    view: Rect
    size: Size
    title: str
    note: str
    key: Sequence[Entry]
    heads: Size | None = None
    """If it scrolls: the width of its row headings, and the height of its column headings."""


class LivePanels:
    """The panels of any run on ``lts``. It keeps the layouts, so keep it while the system stays.

    The graph, the system and the Hasse diagram call Graphviz when they are first drawn, and raise
    `InputError` if they are too large.
    """

    def __init__(self, lts: LTS, pen: Pen) -> None:
        self.lts, self.pen = lts, pen
        self._order: tuple[object, HassePanel] | None = None

    @cached_property
    def _graph(self) -> SystemPanel:
        return SystemPanel(self.pen, self.lts)

    @cached_property
    def _bare(self) -> list[graph.Drawing]:
        return graph.drawings(self.lts, self.pen, ROOMS, tagged=False)

    def draw(self, name: str, frame: Frame, room: Size, *, quiet: bool = False) -> Figure:
        """One of `NAMES`. With ``quiet``, nothing of the step is lit."""
        if name == "system":
            return self.system(room)
        if name == "graph":
            fitted = _fitted(self._graph.drawings, Markings.of(frame, quiet), room)
            key = system_key(self.lts, self.pen, frame, quiet)
            return Figure(*fitted, *self._graph.heading(frame), key)
        if name == "hasse":
            return self._hasse(frame, room)
        return _figure(KINDS[name](self.pen, quiet), frame, room)

    def system(
        self,
        room: Size,
        lit_moves: Mapping[Move, Role] | None = None,
        lit_states: Collection[int] = (),
        badges: Mapping[int, Sequence[Badge]] | None = None,
        relation: str = "simulation",
    ) -> Figure:
        """The system with no blocks, as for the game."""
        markings = Markings(None, lit_states, lit_moves or {}, badges or {})
        fitted = _fitted(self._bare, markings, room)
        key = system_key(self.lts, self.pen) + (game_key(self.pen) if badges else [])
        return Figure(*fitted, *system_heading(self.lts, relation), key)

    def round(self, frame: Frame, room: Size, round: Round) -> Figure:
        """The ``pairs`` panel at a round of the naive fixpoint."""
        return _figure(PairsPanel(self.pen, round=round), frame, room)

    def extras(self, frame: Frame, room: Size, block: int | None, quiet: bool = False) -> Figure:
        """The ``extras`` panel, of a ``block`` that the user has chosen."""
        return _figure(ExtrasPanel(self.pen, quiet, block), frame, room)

    def _hasse(self, frame: Frame, room: Size) -> Figure:
        if not frame.hasse:
            blank = Scene(*room, ()), Rect(0, 0, *room), room
            return Figure(*blank, "Order", "drawn when the run has its result", ())
        drawn = frame.hasse, list(frame.step.blocks)
        if not self._order or self._order[0] != drawn:
            self._order = drawn, HassePanel(self.pen, frame)
        return _figure(self._order[1], frame, room)


def _fitted(
    drawings: Sequence[graph.Drawing], markings: Markings, room: Size
) -> tuple[Scene, Rect, Size]:
    """All of the system, however small that makes it."""
    form, scale = best([drawing.size for drawing in drawings], room)
    scene = drawings[form].scene(markings)
    width, height = (side / min(scale, _LARGEST_GRAPH) for side in room)
    return scene, Rect((scene.width - width) / 2, (scene.height - height) / 2, width, height), room


def _figure(panel: Panel, frame: Frame, room: Size) -> Figure:
    panel.scrolls = True
    panel.measure(frame)
    sizes = panel.sizes()

    def overflow(scale: float, size: Size) -> Size:
        return max(size[0] * scale, room[0]), max(size[1] * scale, room[1])

    scales = *_ENLARGED * (room[1] > _TALL_ROOM), *panel.live_scales
    choices = ((scale, form) for scale in scales for form in range(len(sizes)))
    scale, form = min(choices, key=lambda choice: overflow(choice[0], sizes[choice[1]]))
    size = overflow(scale, panel.fit(frame, form, (room[0] / scale, room[1] / scale)))
    size = room if math.dist(size, room) < 0.1 else size
    view = Rect(0, 0, size[0] / scale, size[1] / scale)
    scene = Scene(*view[2:], tuple(panel.content(frame, form, view[2:])))
    title, note = panel.heading(frame)
    if heads := panel.heads(view[2:]) if size != room else None:
        title += ", in part"
    return Figure(scene, view, size, title, note, panel.key(frame), heads)
