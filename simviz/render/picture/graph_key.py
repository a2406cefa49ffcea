"""The key to the drawing of a system."""

from __future__ import annotations

from functools import lru_cache

from simviz.frames.frame import Frame
from simviz.frames.highlights import Role
from simviz.lts import LTS
from simviz.render.picture import arrows
from simviz.render.picture.key import Entry
from simviz.render.picture.markings import Badge, badge_of, meaning_of
from simviz.render.picture.pen import Pen
from simviz.render.picture.scene import Layer, Scene, disc
from simviz.render.theme import Theme


def system_key(lts: LTS, pen: Pen, frame: Frame | None = None, quiet: bool = False) -> list[Entry]:
    signs = _signs(pen.theme)
    key = [Entry(signs["initial"], "initial")]
    if lts.accepting:
        key.append(Entry(signs["accepting"], "accepting"))
    return key + (step_key(frame, pen, quiet) if frame else [])


def step_key(frame: Frame, pen: Pen, quiet: bool = False) -> list[Entry]:
    """The signs that a step adds: its lit moves and its marked sets."""
    signs, moves = _signs(pen.theme), {} if quiet else frame.move_key
    key = [Entry(signs[role.value], words.long) for role, words in moves.items()]
    marked = (each for each in frame.marked if each.states)
    return key + [Entry(_badge(badge_of(each), pen.theme), meaning_of(each)) for each in marked]


def game_key(pen: Pen) -> list[Entry]:
    signs = _signs(pen.theme)
    return [Entry(signs[Role.MISS.value], "attack"), Entry(signs[Role.HIT.value], "answer")]


@lru_cache(maxsize=32)
def _badge(badge: Badge, theme: Theme) -> Scene:
    return Scene.around(badge.shapes(Pen(theme), 0, 0))


@lru_cache(maxsize=4)
def _signs(theme: Theme) -> dict[str, Scene]:
    line, ink = arrows.straight((0, 0), (36, 0)), theme.ink
    rings = [disc(0, 0, r, None, Layer.MARKS)._replace(stroke=ink, weight=1.2) for r in (7, 4.5)]
    start = arrows.arrow(arrows.straight((-26, 0), (-8, 0)), ink, 1.8)
    return {
        "initial": Scene.around([*start, rings[0]]),
        "accepting": Scene.around(rings),
        **{role.value: Scene.around(arrows.move_arrow(theme, line, role)) for role in Role},
    }
