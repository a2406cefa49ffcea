"""Scenes as pixels, by resvg. Of a run, only what changes is drawn again."""

from __future__ import annotations

import io
import math
from collections.abc import Iterable
from typing import TypeAlias

import resvg_py
from PIL import Image, PngImagePlugin

from simviz.render import font, svg
from simviz.render.scene import Rect, Scene, Shape, Text, bounds, hull

Region: TypeAlias = tuple[int, int, int, int]
"""Left, top, right and bottom, in pixels."""

_WORTH_A_CALL = 12_000
"""Two regions are drawn as one if that adds fewer pixels than this."""


class Canvas:
    """An image that is brought up to date with one scene after another."""

    def __init__(self, pixels: tuple[int, int]) -> None:
        self.image = Image.new("RGB", pixels)
        self._shown: set[Shape] | None = None
        self._fonts = [str(font.path())]

    def show(self, scene: Scene) -> list[Region]:
        """Draw ``scene``, and tell which regions were drawn again."""
        width, height = self.image.size
        scale = min(width / scene.width, height / scene.height)
        shapes = set(scene.shapes)
        if self._shown is None:
            regions = [(0, 0, width, height)]
        else:
            changed = (_reach(shape).grown(1 / scale) for shape in shapes ^ self._shown)
            regions = [
                (
                    max(0, math.floor(rect.x * scale)),
                    max(0, math.floor(rect.y * scale)),
                    min(width, math.ceil(rect.right * scale)),
                    min(height, math.ceil(rect.bottom * scale)),
                )
                for rect in _gathered(changed, _WORTH_A_CALL / scale**2)
            ]
        self._shown = shapes
        painted = [(shape, _reach(shape)) for shape in scene.painted()]
        for left, top, right, bottom in regions:
            size = right - left, bottom - top
            view = Rect(left / scale, top / scale, size[0] / scale, size[1] / scale)
            markup = "".join(svg.element(shape) for shape, reach in painted if view.meets(reach))
            drawn = resvg_py.svg_to_bytes(
                f"{svg.opening(view, size, font.FAMILY)}{markup}</svg>",
                background=scene.background or "#ffffff",
                skip_system_fonts=True,
                font_files=self._fonts,
                dpi=96,
            )
            with Image.open(io.BytesIO(drawn), formats=["PNG"]) as patch:
                self.image.paste(patch, (left, top))
        return regions

    def png(self, description: str = "", effort: int = 6) -> bytes:
        notes = PngImagePlugin.PngInfo()
        notes.add_text("Software", svg.MARK)
        if description:
            notes.add_itxt("Description", description)
        self.image.save(saved := io.BytesIO(), "PNG", pnginfo=notes, compress_level=effort)
        return saved.getvalue()


def png(scene: Scene, pixels: tuple[int, int] | None = None) -> bytes:
    """One scene as a PNG file."""
    canvas = Canvas(pixels or (math.ceil(scene.width), math.ceil(scene.height)))
    canvas.show(scene)
    return canvas.png(scene.description)


def _reach(shape: Shape) -> Rect:
    """Where a shape may leave ink: accents and outlines pass the bounds of text."""
    return bounds(shape).grown(shape.size * 0.3 if isinstance(shape, Text) else 1)


def _gathered(rects: Iterable[Rect], spare: float) -> list[Rect]:
    """Fewer rectangles that cover ``rects``, each merger adding at most ``spare`` area."""
    kept: list[Rect] = []
    for rect in sorted(rects):
        for other in reversed(kept.copy()):
            both = hull((rect, other))
            if _area(both) - _area(rect) - _area(other) <= spare:
                kept.remove(other)
                rect = both
        kept.append(rect)
    return kept


def _area(rect: Rect) -> float:
    return rect.width * rect.height
