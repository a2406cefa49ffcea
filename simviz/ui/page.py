"""A screen that shows one activity. Its keys, hint bar, help and palette follow its commands."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar, Generic, TypeVar

from textual.binding import Binding, BindingType
from textual.screen import Screen

from simviz.controllers.activity import Activity, Commands, Guide, Handler
from simviz.controllers.commands import Command
from simviz.errors import InputError
from simviz.frames.targets import Target
from simviz.ui.dialogs import help_report
from simviz.ui.drawing.widget import Drawing
from simviz.ui.styles import theme_for
from simviz.ui.tasks import TaskApp
from simviz.ui.widgets.rows import RowWidget
from simviz.ui.widgets.spans import Row, Span, length

A = TypeVar("A", bound=Activity)

_EVERY = list(Command)
_BEFORE_THE_FOCUS = {
    *(Command.SUBMIT, Command.START_GAME, Command.HAND_IN, Command.READ_BACK, Command.READ_ON),
    *(Command.LEAVE_EDITOR, Command.SAVE_TEXT, Command.TO_ERROR),
}
"""Their keys are the page's, even where the focused widget has a use for them."""

SIGNS = (
    "Signs on a state",
    "→ initial, ✓ accepting, ↺ a loop. Its label follows its name, then its block, then a letter "
    "for each marked set that it is in. [Brackets] say that the step is about it, «these» that "
    "it is selected, and * that you have marked it. A system with no clear drawing at this size "
    f"is listed instead: {Command.LIST_MOVES.key} switches, and {Command.ZOOM_IN.key} zooms in.",
)
"""Help for a page with a drawing."""


class Page(Screen[None], Generic[A]):
    """Every command is bound, and a key goes to the first that the page can use just then."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(
            "comma" if key == "," else key,
            f"do({i})",
            command.title,
            show=False,
            priority=command in _BEFORE_THE_FOCUS,
        )
        for i, command in enumerate(_EVERY)
        for key in command.keys
    ]
    GUIDE: ClassVar[Guide] = ()
    """Help on what only the terminal has."""

    def __init__(self, activity: A) -> None:
        super().__init__()
        self.activity = activity
        self.hint_bar = HintBar()

    @property
    def tasks(self) -> TaskApp:
        assert isinstance(self.app, TaskApp)
        return self.app

    def draw(self) -> None:
        """Bring the widgets up to date with the activity."""
        raise NotImplementedError

    def own_commands(self) -> Commands:
        """Those that concern only the screen."""
        return {}

    def commands(self) -> Commands:
        return {
            **self.activity.commands(),
            **self.own_commands(),
            Command.HELP: self.show_help,
            Command.PALETTE: self.app.action_command_palette,
            Command.THEME: self._switch_theme,
            Command.QUIT: self.app.action_quit,
        }

    def offered(self) -> list[Command]:
        """The commands to put before the user now."""
        return [command for command, handler in self.commands().items() if handler]

    def update(self) -> None:
        if not self.activity.closed:
            self.draw()
            self.hint_bar.redraw()
        elif self.is_active:
            self.dismiss()

    def perform(self, handler: Handler) -> None:
        """Call a controller, and show what comes of it."""
        try:
            pending = handler()
        except InputError as error:
            self.tasks.tell(error.notice(), problem=True)
            pending = None
        if pending is None:
            self.update()
            return

        async def finish() -> None:
            try:
                await pending
            finally:
                if self.is_attached:
                    self.update()

        self.tasks.attempt(finish)

    def do(self, command: Command) -> None:
        if handler := self.commands().get(command):
            self.perform(handler)

    def action_do(self, number: int) -> None:
        self.do(_EVERY[number])

    def check_action(self, action: str, parameters: tuple[Any, ...]) -> bool:
        return action != "do" or bool(self.commands().get(_EVERY[parameters[0]]))

    def on_mount(self) -> None:
        self.update()
        if opening := self.activity.opening:
            self.perform(opening)

    def show_help(self) -> None:
        self.app.push_screen(help_report(self.commands(), [*self.GUIDE, *self.activity.guide]))

    def _switch_theme(self) -> None:
        self.app.theme = theme_for(not self.app.current_theme.dark, self.tasks.depth).name


def viewing(drawing: Callable[[], Drawing | None]) -> Commands:
    """Zoom and pan, for a page that has a drawing."""

    def on_it(action: Callable[..., None], *arguments: int) -> Handler:
        return lambda: action(shown, *arguments) if (shown := drawing()) else None

    return {
        Command.LIST_MOVES: on_it(Drawing.switch),
        Command.ZOOM_IN: on_it(Drawing.zoom, 1),
        Command.ZOOM_OUT: on_it(Drawing.zoom, -1),
        Command.FIT: on_it(Drawing.fit),
        Command.PAN_LEFT: on_it(Drawing.pan, -8, 0),
        Command.PAN_RIGHT: on_it(Drawing.pan, 8, 0),
        Command.PAN_UP: on_it(Drawing.pan, 0, -3),
        Command.PAN_DOWN: on_it(Drawing.pan, 0, 3),
    }


class HintBar(RowWidget):
    """The main keys of its page, each clickable. Those that do not fit go, except the app's own."""

    DEFAULT_CSS = "HintBar { height: 1; dock: bottom; }"

    @property
    def _page(self) -> Page[Any]:
        assert isinstance(self.screen, Page)
        return self.screen

    def draw(self, width: int, height: int) -> list[Row]:
        styles = self.text_styles
        hints: dict[Command, Row] = {}
        for command in self._page.offered():
            if command.hint:
                target = Target("action", (_EVERY.index(command),))
                hints[command] = [
                    Span(f" {command.key}", styles.accent + styles.band, target),
                    Span(f" {command.hint} ", styles.text + styles.band, target),
                ]
        optional = [command for command in hints if command.group != "App"]
        while optional and sum(map(length, hints.values())) > width:
            del hints[optional.pop()]
        row = [span for hint in hints.values() for span in hint]
        return [[*row, Span(" " * (width - length(row)), styles.text + styles.band)]]

    def on_row_widget_chosen(self, message: RowWidget.Chosen) -> None:
        message.stop()
        self._page.action_do(message.target.at[0])
