"""The app: its themes, its palette, and how it starts and ends."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeAlias

from rich.console import Console
from textual.app import SystemCommand
from textual.constants import COLOR_SYSTEM
from textual.screen import Screen

from simviz import ending, memory
from simviz.controllers.activity import Activity, Host
from simviz.controllers.commands import Command
from simviz.errors import InputError
from simviz.ui.colours import Depth
from simviz.ui.dialogs import may_interrupt
from simviz.ui.host import TerminalHost, page_for
from simviz.ui.page import Page
from simviz.ui.styles import theme_for
from simviz.ui.tasks import TaskApp

Start: TypeAlias = Callable[[Host], Activity]


class SimvizApp(TaskApp):
    """Opens on the activity that ``first`` makes, and ends when that closes."""

    TITLE = "simviz"
    CSS = """
    Screen { background: $background; }
    ModalScreen { background: $background 60%; }
    ToastRack { margin-bottom: 5; }
    """

    def __init__(self, first: Start, theme: str | None = None, depth: Depth = "truecolor") -> None:
        super().__init__()
        self._first, self.host = first, TerminalHost(self)
        self.depth = "none" if self.no_color else depth
        light, dark = (theme_for(dark, self.depth) for dark in (False, True))
        self.register_theme(light)
        self.register_theme(dark)
        self.theme = light.name if (theme or _terminal_theme()) == "light" else dark.name
        self._quitting = False

    def on_mount(self) -> None:
        self.push_screen(page_for(self._first(self.host)), lambda _: self.exit())

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        if isinstance(screen, Page):
            for command in screen.offered():
                if command is not Command.PALETTE:
                    keys = " or ".join(command.key_names).replace("[", "\\[")
                    yield SystemCommand(command.title, f"Key: {keys}", partial(screen.do, command))

    async def action_quit(self) -> None:
        async def leave() -> None:
            try:
                if not await may_interrupt(self):
                    return
                for screen in reversed(self.screen_stack):
                    if isinstance(screen, Page) and not await screen.activity.may_leave():
                        return
                self.exit()
            finally:
                self._quitting = False

        if not self._quitting:
            self._quitting = True
            self.attempt(leave)


def _terminal_theme() -> str:
    """``SIMVIZ_THEME``, or else light if the terminal says that its background is."""
    light = os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")
    return os.environ.get("SIMVIZ_THEME") or ("light" if light else "dark")


def _terminal_depth() -> Depth:
    """As Textual will find it, from ``COLORTERM`` and ``TERM``."""
    found = Console(color_system=COLOR_SYSTEM, force_terminal=True).color_system  # type: ignore[arg-type]
    return "truecolor" if found == "truecolor" else "256" if found == "256" else "16"


def run_app(first: Start, theme: str | None = None) -> int:
    """Run the app on this terminal, and return an exit status."""
    if not sys.stdin.isatty():
        # The system came through a pipe, so keys must come from the terminal itself.
        try:
            os.dup2(os.open("CONIN$" if os.name == "nt" else "/dev/tty", os.O_RDWR), 0)
        except OSError as error:
            raise InputError(
                "there is no terminal to read keys from", "Use 'simviz trace'"
            ) from error
    app = SimvizApp(first, theme, _terminal_depth())
    memory.collect_rarely()
    ending.with_the_terminal()
    app.run()
    return app.return_code or 0
