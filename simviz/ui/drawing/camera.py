"""Which layout to show, and which part of it: fit, zoom and pan."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from simviz.ui.drawing.diagram import CELL, Diagram
from simviz.ui.drawing.raster import Raster, Viewport

if TYPE_CHECKING:
    from simviz.render.layout import Layout

_STRETCH = 2.4, 2.2
_ZOOM_STEP = 1.6


class Camera:
    def __init__(self, diagram: Diagram, layouts: Sequence[Layout]) -> None:
        self.diagram = diagram
        self._layouts = layouts
        self._layout = layouts[0]
        self._size = 0, 0
        self._centre = 0.0, 0.0
        self._raster: Raster | None = None
        self.level = 0

    def _fit(self, layout: Layout) -> tuple[float, float]:
        width, height = self._size
        return (
            min(_STRETCH[0], (width - 1) * CELL[0] / max(layout.width, 1)),
            min(_STRETCH[1], (height - 0.1) * CELL[1] / max(layout.height, 1)),
        )

    def _scale(self, level: int) -> tuple[float, float]:
        """The more squeezed direction grows first, until the drawing has its own proportions."""
        fit = self._fit(self._layout)
        most = 1.5 if self._layout.layered else 4.0
        wanted = min(most, min(fit) * _ZOOM_STEP**level)
        return max(fit[0], wanted), max(fit[1], wanted)

    def _view(self) -> Viewport:
        scale, extent = self._scale(self.level), (self._layout.width, self._layout.height)
        x, y = (
            min(max(centre, half), whole - half) if 2 * half < whole else whole / 2
            for centre, whole, cells, cell, by in zip(
                self._centre, extent, self._size, CELL, scale, strict=True
            )
            for half in [(cells - 1) * cell / by / 2]
        )
        self._centre = x, y
        return Viewport(*self._size, scale, self._centre)

    def raster(self, width: int, height: int) -> Raster:
        if self._size != (width, height):
            self._size = width, height
            if not self.level:
                self._layout = max(self._layouts, key=self._merit)
            self._raster = None
        if self._raster is None or self._raster.view != self._view():
            self._raster = Raster(self.diagram, self._layout, self._view())
        return self._raster

    def _merit(self, layout: Layout) -> tuple[bool, float]:
        if len(self._layouts) == 1:
            return True, 0
        fit = self._fit(layout)
        view = Viewport(*self._size, fit, (layout.width / 2, layout.height / 2))
        return Raster(self.diagram, layout, view).complete, min(fit)

    def zoom(self, by: int) -> None:
        if by < 0 or self._scale(self.level + by) != self._scale(self.level):
            self.level = max(0, self.level + by)

    def pan(self, columns: float, rows: float) -> None:
        (x, y), scale = self._centre, self._scale(self.level)
        self._centre = x + columns * CELL[0] / scale[0], y + rows * CELL[1] / scale[1]

    def look_at(self, node: int) -> None:
        self._centre = self._layout.nodes[node]
