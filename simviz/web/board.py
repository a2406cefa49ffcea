"""The panels of a frame, as cards of the page."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any

from simviz.controllers.match import Match
from simviz.controllers.selection import MarkedFrame
from simviz.errors import InputError
from simviz.frames.targets import Target
from simviz.lts import LTS
from simviz.render.geometry import Rect, Size
from simviz.render.picture.live import Figure, LivePanels
from simviz.render.picture.markings import Badge
from simviz.render.picture.panels.pairs import Round
from simviz.render.picture.pen import Pen
from simviz.render.picture.scene import Layer, Scene, Shape, bounds
from simviz.render.theme import THEMES
from simviz.render.writers import svg
from simviz.web.listings import LISTINGS
from simviz.web.markup import Html, joined, tag

_LIGHT = THEMES["light"]
_NAMED: dict[str, Any] = {
    name: f"var(--{name.replace('_', '-')})"
    for name, colour in vars(_LIGHT).items()
    if isinstance(colour, str)
}
_PEN = Pen(replace(_LIGHT, **_NAMED), svg.draws, areas=True)
"""Its colours are those of the style sheet, so one drawing serves light and dark."""

_FIGURES = {"rel": "matrix", "counters": "extras"}
_ZOOMED = "graph", "system", "hasse"
_EASED = Layer.GROUNDS, Layer.HIGHLIGHTS, Layer.LIT_LINES, Layer.BADGES
"""What a step lights up eases in. The rest shows at once, so what goes out does not blink."""
_USUAL_ROOMS: dict[str, Size] = {"graph": (760, 280), "system": (760, 280)}


@dataclass
class View:
    """All that the page shows."""

    html: dict[str, Html] = field(default_factory=dict)
    """Markup, by the id of the element that holds it."""
    lists: dict[str, Sequence[str]] = field(default_factory=dict)
    """The same for an element with many children, of which a step changes few: each one's."""
    pictures: dict[str, dict[str, object]] = field(default_factory=dict)
    """How each panel's shapes are framed."""
    state: dict[str, object] = field(default_factory=dict)


@lru_cache(maxsize=8)
def _panels(lts: LTS) -> LivePanels:
    return LivePanels(lts, _PEN)


class Board:
    """Fills a `View`. ``rooms`` has the size of each panel, as the page last measured it."""

    def __init__(self) -> None:
        self.rooms: dict[str, Size] = {}
        self._last: LivePanels | None = None

    def _live(self, lts: LTS) -> LivePanels:
        # Hashing a large system at every step would take longer than drawing it.
        if not self._last or self._last.lts is not lts:
            self._last = _panels(lts)
            self._last.lts = lts
        return self._last

    def frame(
        self, view: View, marked: MarkedFrame, names: Sequence[str], round: Round | None = None
    ) -> None:
        """The first panel is the large one. The one that is text stands beside all the others."""
        live, frame = self._live(marked.frame.lts), marked.frame
        side = [name for name in names[1:] if name in LISTINGS]
        self.cards(view, names[:1], [name for name in names[1:] if name not in side], side)

        def figure(name: str, room: Size) -> Figure:
            if name == "pairs" and round:
                return live.round(frame, room, round)
            if (
                _FIGURES.get(name, name) == "extras"
                and marked.selected_blocks
                and not marked.marking
            ):
                return live.extras(frame, room, marked.selected_blocks[0], marked.quiet)
            return live.draw(_FIGURES.get(name, name), frame, room, quiet=marked.quiet)

        classes = _classes(marked)
        for name in names:
            if name in LISTINGS:
                title, view.lists[f"lines-{name}"] = LISTINGS[name].lines(marked)
                view.html[f"head-{name}"] = _heading(title)
            else:
                self._picture(view, name, figure, classes)

    def game(self, view: View, match: Match) -> None:
        live, tokens = self._live(match.game.arena.system), match.game.tokens
        badges = {
            q: [Badge(token, "miss" if token in "AL" else "hit") for token in match.badge(q)]
            for q in tokens
        }
        self.cards(view, ["system"])
        marks = match.lit_moves, tokens, badges, match.game.arena.kind.name
        self._picture(view, "system", lambda _, room: live.system(room, *marks), {})

    def cards(self, view: View, *slots: Sequence[str]) -> None:
        for slot, names in zip(("main", "row", "side"), (*slots, (), (), ()), strict=False):
            view.html[f"slot-{slot}"] = joined(map(_card, names))

    def _picture(
        self,
        view: View,
        name: str,
        draw: Callable[[str, Size], Figure],
        classes: Mapping[Target, str],
    ) -> None:
        room = self.rooms.get(name) or _USUAL_ROOMS.get(name, (250, 190))
        try:
            scene, box, size, title, note, key, heads = draw(name, room)
        except InputError as error:
            scene, box, size = Scene(*room, ()), Rect(0, 0, *room), room
            title, note, key, heads = "Not drawn:", error.problem, (), None
        shapes: list[str] = []
        lit: list[Shape] = []
        columns: list[str] = []
        rows: list[str] = []
        for shape in scene.painted():
            markup, target = svg.element(shape), getattr(shape, "target", None)
            if target and target in classes:
                markup = markup.replace(" data-target", f' class="{classes[target]}" data-target')
                lit[:0] = [shape] * ("cursor" in classes[target])
            if shape.layer in _EASED:
                markup = markup.replace(" ", ' class="lit" ', 1)
                lit += [shape] * (shape.layer == Layer.HIGHLIGHTS)
            if heads and (place := bounds(shape)).bottom < heads[1] + 1:
                columns.append(markup)
            elif heads and place.right < heads[0] + 1:
                rows.append(markup)
            else:
                shapes.append(markup)
        if heads:
            shapes += (
                _pinned("x", heads[0], box.height, rows),
                _pinned("y", box.width, heads[1], columns),
                _pinned("xy", *heads, ()),
            )
        view.html[f"head-{name}"] = _heading(title, note)
        view.lists[f"picture-{name}"] = shapes
        view.lists[f"key-{name}"] = [_key_entry(*entry) for entry in key]
        focus = bounds(lit[0])[:2] if lit else box[:2]
        view.pictures[name] = {"room": room, "box": box, "size": size, "focus": focus}


def _pinned(axes: str, width: float, height: float, shapes: Sequence[str]) -> str:
    """Headings that the page keeps in view while it scrolls along ``axes``."""
    ground = f'<rect width="{width:.1f}" height="{height:.1f}" fill="var(--card)"/>'
    return f'<g data-pinned="{axes}">{ground}{"".join(shapes)}</g>'


def _classes(marked: MarkedFrame) -> dict[Target, str]:
    """How the style sheet sets off each target that is selected or marked."""
    classes: dict[Target, str] = {}
    if not marked.marking:
        classes |= {Target("state", (q,)): "selected" for q in marked.selected_states}
        classes |= {Target("block", (block,)): "selected" for block in marked.selected_blocks}
    classes |= dict.fromkeys(marked.marks, "marked")
    if cursor := marked.selection:
        usual = "" if marked.marking else "selected"
        classes[cursor] = f"cursor {classes.get(cursor, usual)}"
    return classes


@cache
def _card(name: str) -> Html:
    head = f"head-{name}"
    if name in LISTINGS:
        content = tag("ol", id=f"lines-{name}", class_=LISTINGS[name].looks)
    else:
        content = tag("svg", id=f"picture-{name}", role="img", aria_labelledby=head)
    zooms = (("+", "Zoom in", 1), ("−", "Zoom out", -1), ("⤢", "Fit the whole", 0))
    zoom = (
        tag("button", sign, type="button", aria_label=label, title=label, data_zoom=by)
        for sign, label, by in zooms
    )
    return tag(
        "section",
        tag("h2", id=head),
        tag(
            "div",
            content,
            id=f"body-{name}",
            class_="room zoomable" if name in _ZOOMED else "room",
            tabindex=0,
            role="group",
            aria_labelledby=head,
        ),
        tag("div", zoom, class_="zoom") if name in _ZOOMED else None,
        None if name in LISTINGS else tag("ul", id=f"key-{name}", class_="key"),
        class_="card",
        data_panel=name,
    )


def _heading(title: str, note: str = "") -> Html:
    return joined(title, note and tag("small", f" {note}"))


@lru_cache(maxsize=256)
def _key_entry(sign: Scene, meaning: str) -> Html:
    shapes = Html("".join(svg.elements(sign)))
    box = f"0 0 {sign.width:.1f} {sign.height:.1f}"
    size = {"width": f"{sign.width / 16:.2f}rem", "height": f"{sign.height / 16:.2f}rem"}
    return tag("li", tag("svg", shapes, viewBox=box, aria_hidden="true", **size), meaning)
