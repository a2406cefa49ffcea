"""Draw the steps that the next key may ask for while the page is idle, so that no key waits."""

from copy import copy

from simviz.controllers.commands import Command
from simviz.web.board import View
from simviz.web.page_view import PageView
from simviz.web.screen import Screen

_STEPS = Command.NEXT, Command.PREVIOUS, Command.NEXT_CHANGE, Command.PREVIOUS_CHANGE
"""The commands that tend to follow each other, and that change only the place in the run."""
_SMALL = 60
"""States. A guess holds up the next input, so a larger system is guessed at only after a step."""


def _inputs(command: Command) -> list[str]:
    return [f"command {command.name}", *(f"key {key}" for key in command.keys)]


def _step(given: str) -> Command | None:
    return next((command for command in _STEPS if given in _inputs(command)), None)


def _likely(screen: Screen, last: Command | None) -> list[Command]:
    viewer = screen.viewer
    if screen.activity is not viewer or screen.host.dialog or viewer.stepping.playing:
        return []
    if not last and len(viewer.trace.lts.states) > _SMALL:
        return []
    return list(dict.fromkeys((last or Command.NEXT, Command.NEXT, Command.PREVIOUS)))


class Foresight:
    """Guesses at what follows one state of the page. An input is a request's kind and value."""

    def __init__(self, screen: Screen, page: PageView, last_input: str) -> None:
        self._screen, self._page, self.last_input = screen, page, last_input
        self.likely = _likely(screen, _step(last_input))
        self._drawn: dict[str, tuple[Command, View]] = {}

    def guess(self) -> dict[str, object]:
        """The reply to the likeliest input that is left. The page keeps it until that comes."""
        if not self.likely:
            return {"inputs": []}
        command, viewer = self.likely.pop(0), self._screen.viewer
        stepping, viewer.stepping = viewer.stepping, copy(viewer.stepping)
        try:
            self._do(command)
            reply, view = self._page.news(self._screen)
        finally:
            viewer.stepping = stepping
        self._drawn |= dict.fromkeys(_inputs(command), (command, view))
        return reply | {"inputs": _inputs(command), "messages": []}

    def came_true(self, given: str) -> None:
        """The page has drawn the guess for this input."""
        command, self._page.sent = self._drawn[given]
        self._do(command)

    def _do(self, command: Command) -> None:
        if handler := self._screen.commands().get(command):
            handler()
