"""What every panel shares: content scaled to fit, a heading and a key, and a card to hold them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property

from simviz.frames.frame import Frame
from simviz.render.geometry import Rect, Size
from simviz.render.layout.packing import best
from simviz.render.picture.key import SMALL, Entry, Key
from simviz.render.picture.pen import Pen
from simviz.render.picture.scene import Box, Layer, Shape, placed

PAD = 14
_HEADING = 27


class Panel(ABC):
    """A panel first surveys the frames, to learn the most room it needs; then it draws them.

    A ``quiet`` one lights nothing of the step.
    """

    importance = 1.0
    """How much it matters that this panel is large."""
    largest = 1.2
    """The greatest scale for its content."""
    live_scales: Sequence[float] = 1, 0.9, 0.8
    """The scales to try when it is drawn live. They are few, so that text seldom changes size."""
    scrolls = False
    """It is on a page, where it may be longer than its room."""

    def __init__(self, pen: Pen, quiet: bool = False) -> None:
        self.pen, self.quiet = pen, quiet
        self._heading_width = 1.0
        self._key = Key(pen)

    @abstractmethod
    def heading(self, frame: Frame) -> tuple[str, str]:
        """Its title, and a note to go beside it."""

    @abstractmethod
    def sizes(self) -> Sequence[Size]:
        """The room it needs at scale 1, for each form that it can take."""

    @abstractmethod
    def content(self, frame: Frame, form: int, room: Size) -> Iterable[Shape]:
        """Its shapes, in a ``room`` at least as large as that form needs."""

    def fit(self, frame: Frame, form: int, room: Size) -> Size:
        """On a page: adapt the `content` of this one frame to ``room``, and give what it needs."""
        return self.sizes()[form]

    def key(self, frame: Frame) -> Sequence[Entry]:
        return ()

    def heads(self, room: Size) -> Size | None:
        """For a table: where its row headings end, and where its column headings do."""
        return None

    def measure(self, frame: Frame) -> None:  # noqa: B027 (a figure's size is fixed)
        """Make `sizes` large enough for the content of ``frame``."""

    def survey(self, frame: Frame) -> None:
        """Make room on the card for ``frame``."""
        self.measure(frame)
        title, note = self.heading(frame)
        heading = self.pen.width(title, 16) + 10 + self.pen.width(note, SMALL)
        self._heading_width = max(self._heading_width, heading)
        self._key.survey(self.key(frame))

    @cached_property
    def _sizes(self) -> Sequence[Size]:
        return self.sizes()

    def _inside(self, card: Rect) -> Rect:
        width = card.width - 2 * PAD
        height = card.height - 2 * PAD - _HEADING - self._key.height(width) + 6
        return Rect(card.x + PAD, card.y + PAD + _HEADING - 2, width, max(1, height))

    def cost(self, size: Size) -> float:
        """How badly it does on a card of this size: small text costs, and so does waste."""
        inside = self._inside(Rect(0, 0, *size))
        scale = best(self._sizes, inside[2:])[1]
        squeeze = max(1, max(self._heading_width, self._key.widest) / inside.width)
        smallness: float = min(scale, self.largest) ** -1.5 + 0.02 / scale
        return self.importance * smallness + squeeze

    def card(self, frame: Frame, card: Rect) -> list[Shape]:
        """The whole panel."""
        inside = self._inside(card)
        form, scale = best(self._sizes, inside[2:])
        scale = min(scale, self.largest)
        content = self.content(frame, form, (inside.width / scale, inside.height / scale))
        return self._trim(frame, card) + placed(content, inside.x, inside.y, scale)

    def _trim(self, frame: Frame, card: Rect) -> list[Shape]:
        pen, theme, width = self.pen, self.pen.theme, card.width - 2 * PAD
        title, note = self.heading(frame)
        heading = [pen.text(0, 0, title, 16, bold=True)]
        if note:
            beside = pen.text(pen.width(title, 16) + 10, 0, note, SMALL, theme.muted)
            heading.append(beside._replace(y=heading[0].y))
        outline = theme.rule if theme.card == theme.paper else None
        return [
            Box(*card, theme.card, outline, 1, 10, Layer.CARDS),
            *placed(heading, card.x + PAD, card.y + PAD + 6, min(1, width / self._heading_width)),
            *self._key.shapes(self.key(frame), card.x + PAD, card.bottom - PAD + 7, width),
        ]
