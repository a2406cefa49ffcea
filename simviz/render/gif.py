"""A run as a GIF: one palette, and each frame holds only what changed."""

from __future__ import annotations

from typing import BinaryIO

from PIL import GifImagePlugin, Image

from simviz.render.deck import Deck
from simviz.render.raster import Canvas
from simviz.render.theme import Theme

_CLEAR = 255
_KEEP = 1
"""The disposal method that leaves a frame in place under the next."""


def write(deck: Deck, out: BinaryIO, pixels: tuple[int, int]) -> None:
    """Pillow's own animation writer keeps every frame, so its two halves are used instead."""
    colours = _palette(deck.pen.theme)
    palette = Image.new("P", (1, 1))
    palette.putpalette(colours)
    canvas = Canvas(pixels)
    cover = Image.new("P", pixels)
    cover.putpalette(colours.ljust(768, b"\0"))
    out.writelines(GifImagePlugin.getheader(cover, info={"loop": 0, "optimize": False})[0])
    for _, scene, seconds in deck:
        regions = canvas.show(scene) or [(0, 0, 1, 1)]
        lefts, tops, rights, bottoms = zip(*regions, strict=True)
        x, y = min(lefts), min(tops)
        patch = Image.new("P", (max(rights) - x, max(bottoms) - y), _CLEAR)
        for region in regions:
            part = canvas.image.crop(region).quantize(palette=palette, dither=Image.Dither.NONE)
            patch.paste(part, (region[0] - x, region[1] - y))
        duration = min(round(seconds * 1000), 655_350)
        out.writelines(
            data := GifImagePlugin.getdata(
                patch, (x, y), duration=duration, transparency=_CLEAR, disposal=_KEEP
            )
        )
        data.clear()  # Pillow leaves this list in a cycle, which only a full collection frees.
    out.write(b";")


def _palette(theme: Theme) -> bytes:
    """The theme's colours, and a few blends of each pair that meets, for smooth edges."""
    inks = theme.ink, theme.muted, theme.hit, theme.miss, theme.alarm
    pairs = [(ink, ground) for ground in (theme.paper, theme.card, theme.glow) for ink in inks]
    pairs += [(theme.block_ink, fill) for fill in theme.blocks]
    colours = [bytes.fromhex(colour[1:]) for colour in theme.colours().values()]
    for pair in pairs:
        one, other = (bytes.fromhex(colour[1:]) for colour in pair)
        for i in range(1, 6):
            blend = bytes((a * i + b * (6 - i)) // 6 for a, b in zip(one, other, strict=True))
            # Shades too close to tell apart would only make the file longer.
            if all(max(abs(a - b) for a, b in zip(blend, c, strict=True)) > 14 for c in colours):
                colours.append(blend)
    return b"".join(dict.fromkeys(colours))
