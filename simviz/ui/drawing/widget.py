"""A box that shows a diagram: drawn whole if that is clear, and as fans of moves if not."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from textual import events

from simviz.controllers.commands import Command
from simviz.errors import InputError
from simviz.frames.highlights import Role
from simviz.lts import LTS
from simviz.ui.background import in_background
from simviz.ui.drawing import diagram as diagrams
from simviz.ui.drawing.camera import Camera
from simviz.ui.drawing.cell_map import CellMap
from simviz.ui.drawing.chips import BRACKETS, Paint
from simviz.ui.drawing.diagram import ACCEPTING, LOOP, START, Diagram
from simviz.ui.drawing.fans import fanned
from simviz.ui.drawing.legibility import clear_drawing, may_fit
from simviz.ui.drawing.painting import painted
from simviz.ui.widgets.boxed import Boxed, Note, Window, hidden_rows
from simviz.ui.widgets.spans import MARK, Row, Span

T = TypeVar("T")

_WAITING, _PATIENCE = "Laying out…", 0.4
"""After this many seconds, the moves are listed until the layout comes."""
_LINES = {Role.HIT: ("──", "⠤⠤"), Role.MISS: ("╌╌", "⠤ ⠤")}
"""A lit move in a fan, and in a drawing."""


class Drawing(Boxed):
    """Only the user's zoom shows a part. Layouts are made in the background, once for each size."""

    PADDED = False

    def __init__(self, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self.window = Window()
        self.camera: Camera | None = None
        """Set while the user has chosen what to see of the drawing."""
        self.cell_map: CellMap | None = None
        """The drawing in sight; None while the moves are listed."""
        self._diagram: Diagram | None = None
        self._clear: dict[tuple[int, int], CellMap | None] = {}
        self._room = 1, 1
        self._focus: tuple[int, ...] = ()
        self._lists = self._busy = self._slow = False

    def picture(self, diagram: Diagram, paint: Paint, size: tuple[int, int]) -> list[Row]:
        """The rows that show ``diagram``. It also sets the ``notes``."""
        if diagram is not self._diagram:
            self._diagram, self._clear, self.camera = diagram, {}, None
            self.window.reset()
        moved = (tuple(paint.focus[:1]), size) != (self._focus, self._room)
        self._focus, self._room = tuple(paint.focus[:1]), size
        if not (self.camera or self._lists or size in self._clear) and may_fit(diagram, *size):
            self._meanwhile(partial(_clear, diagram, size), partial(self._clear.__setitem__, size))
        if self._busy and not self._slow:
            self.cell_map = None
            return [[Span(f" {_WAITING}", self.text_styles.faint)]]
        self.cell_map = None if self._lists else self._clear.get(size)
        if self.camera:
            self.cell_map = self.camera.cell_map(*size)
            for node in self._focus if moved else ():
                self.camera.follow(node, next((q for p, _, q in paint.moves if p == node), node))
                self.cell_map = self.camera.cell_map(*size)
        if self.cell_map:
            self.notes = [*self._zoom_notes(), *self._key(diagram, paint)]
            return painted(self.cell_map, paint, self.text_styles)
        fans = fanned(diagram, paint, self.text_styles, size, self.window)
        key, what = Command.LIST_MOVES.key, "as a graph" if fans.whole else "the whole graph"
        switch = Note(f"{key}: {what}", f"{key}: graph", minor=True)
        waiting = [Note(_WAITING, _WAITING)] * self._busy
        self.notes = [
            *waiting,
            *hidden_rows(fans.view, fans.total),
            *self._key(diagram, paint),
            switch,
        ]
        return fans.rows

    def _zoom_notes(self) -> list[Note]:
        back = Command.FIT.key
        if self.camera and self.camera.level:
            return [Note(f"a part: shift+arrows pan, {back} goes back", f"a part: {back} back")]
        zoom = f"{Command.ZOOM_IN.key} zooms in"
        return [Note(f"crowded: {zoom}, {back} goes back", zoom)] if self.camera else []

    def _key(self, diagram: Diagram, paint: Paint) -> list[Note]:
        """What each sign in sight means."""
        styles, notes = self.text_styles, []
        if paint.cursor:
            notes.append(Note("cursor", "cursor", BRACKETS["selected"], styles.strong))
        if paint.marks:
            notes.append(Note("marked", "marked", MARK, styles.mark))
        for each in paint.sets:
            sign, named = each.label[0], len(each.name) > 1
            long = f"{each.name}: {each.meaning}" if named else each.meaning
            short = each.name if named else each.meaning if len(each.meaning) < 8 else f"in {sign}"
            notes.append(Note(long, short, sign, styles.badge(each.role)))
        roles = [role for role in paint.verdicts if role in paint.moves.values()]
        notes += (
            Note(*paint.verdicts[role], _LINES[role][bool(self.cell_map)], styles.move(role), i > 0)
            for i, role in enumerate(roles)
        )
        signs = [(START, "initial")] * bool(diagram.initials)
        signs += [(ACCEPTING, "accepting")] * diagram.accepts
        signs += [(LOOP, "loop")] * (bool(self.cell_map) and diagram.loops)
        return notes + [Note(word, word, sign, styles.strong, minor=True) for sign, word in signs]

    def _meanwhile(self, work: Callable[[], T], take: Callable[[T], object]) -> None:
        """One job at a time: the paint that follows it asks for the next."""

        async def wait() -> None:
            job = asyncio.ensure_future(in_background(work))
            try:
                if (await asyncio.wait([job], timeout=_PATIENCE))[1]:
                    self._slow = True
                    self.redraw()
                take(await job)
            except InputError as error:
                self.notify(error.notice(), severity="error", markup=False)
            finally:
                job.cancel()
            self._busy = self._slow = False
            self.redraw()

        if not self._busy:
            self._busy = True
            self.call_after_refresh(self.run_worker, wait)

    def _with_camera(self, then: Callable[[Camera], object]) -> None:
        """Hand the drawing to the user. A large one has not been laid out before."""
        if not (diagram := self._diagram):
            return
        if self.cell_map and not self.camera:
            self.camera = Camera(diagram, self.cell_map.layout, self._room)
        if self.camera:
            then(self.camera)
        else:

            def take(camera: Camera) -> None:
                if diagram is self._diagram:
                    self.camera = camera
                    then(camera)

            size = self._room
            self._meanwhile(lambda: Camera(diagram, diagrams.layouts(diagram)[0], size), take)
        self.redraw()

    def zoom(self, by: int, pointer: tuple[int, int] | None = None) -> None:
        """Close in on a node, never on a blank. From the list, go straight to a size that reads."""
        listed = not self.cell_map

        def closer(camera: Camera) -> None:
            if listed and self._focus:
                camera.look_at(self._focus[0])
            elif not listed:
                camera.aim(() if pointer else self._focus, pointer)
            camera.zoom_to_read() if listed else camera.zoom(by)

        if by > 0:
            self._with_camera(closer)
        elif self.camera:
            self.camera.zoom(by)
            if not self.camera.level and self._clear.get(self._room):
                self.camera = None
            self.redraw()

    def fit(self) -> None:
        """Go back to what suits the panel."""
        self.camera, self._lists = None, False
        self.redraw()

    def switch(self) -> None:
        """Between the moves as a list, and the whole graph, however crowded."""
        listed = not self.cell_map
        self.camera, self._lists = None, not listed and bool(self._clear.get(self._room))
        if listed and not self._clear.get(self._room):
            self._with_camera(lambda camera: None)
        self.redraw()

    def pan(self, columns: float, rows: float) -> None:
        if self.camera:
            self.camera.pan(columns, rows)
        elif not self.cell_map:
            self.window.scroll(round(rows))
        self.redraw()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button and self.camera:
            self.pan(-event.delta_x, -event.delta_y)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        event.prevent_default()
        self.zoom(-1) if self.cell_map else self.pan(0, 2)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        event.prevent_default()
        self.zoom(1, (event.x - 1, event.y - 1)) if self.cell_map else self.pan(0, -2)


def _clear(diagram: Diagram, size: tuple[int, int]) -> CellMap | None:
    try:
        return clear_drawing(diagram, *size)
    except InputError:  # The list needs no Graphviz.
        return None


class SystemDrawing(Drawing):
    """A system outside any run."""

    can_focus = False

    def __init__(self, tag_width: int = 0) -> None:
        super().__init__()
        self._tag_width = tag_width
        self._lts: LTS | None = None
        self._paint = Paint()

    def show(self, lts: LTS, heading: str, paint: Paint | None = None) -> None:
        if lts is not self._lts:
            self._lts, self._system = lts, diagrams.of_system(lts, self._tag_width)
        self.heading, self._paint = heading, paint or Paint()
        self.window.following = True
        self.redraw()

    def body(self, width: int, height: int) -> list[Row]:
        return self.picture(self._system, self._paint, (width, height)) if self._lts else []
