"""Small modal screens: ask for a line, pick from a list, read a report, wait for work."""

from __future__ import annotations

import asyncio
import math
from collections.abc import Callable, Iterable, Mapping
from itertools import groupby
from typing import Any, ClassVar, TypeVar

from rich.cells import cell_len
from textual import events
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from simviz.controllers.activity import Cancelled, Chart, Guide, Reporter
from simviz.controllers.commands import Command
from simviz.errors import InputError
from simviz.text import printable
from simviz.ui.background import in_background
from simviz.ui.widgets.spans import wrapped

T = TypeVar("T")

_WIDEST, _FRAME = 90, 6
"""The width of a dialog, and what its border, padding and scroll bar take of it."""


def plain(text: str, style: str = "") -> Content:
    """Text for a Textual widget, with no markup and no terminal escapes."""
    return Content.styled("\n".join(map(printable, text.split("\n"))), style)


class Dialog(ModalScreen[T | None]):
    DEFAULT_CSS = """
    Dialog { align: center middle; }
    Dialog > Vertical {
        max-width: 100%; height: auto; max-height: 100%;
        border: round $primary; background: $surface; padding: 0 1;
        border-title-style: bold; border-title-color: $foreground;
        border-subtitle-color: $foreground;
    }
    Dialog OptionList, Dialog OptionList:focus { border: none; max-height: 16; padding: 0; }
    Dialog VerticalScroll { height: auto; max-height: 85vh; }
    Dialog .problem { color: $error; text-style: bold; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "close", "Close", id="dialog.close")]

    def __init__(self, heading: str, keys: str) -> None:
        super().__init__()
        self._heading, self._keys = heading, keys

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with Vertical() as box:
            box.styles.width = _WIDEST
            box.border_title, box.border_subtitle = plain(self._heading), plain(self._keys)
            yield from self.body()

    def close(self, result: T | None) -> None:
        if self.is_active:
            self.dismiss(result)

    def action_close(self) -> None:
        self.close(None)


class Ask(Dialog[T]):
    """One line of input. If ``parse`` raises `InputError`, it is shown and the dialog stays."""

    def __init__(
        self,
        heading: str,
        prompt: str,
        parse: Callable[[str], T],
        value: str = "",
    ) -> None:
        super().__init__(heading, "enter accept   esc cancel")
        self._prompt, self._parse = prompt, parse
        self._input = Input(printable(value))

    def body(self) -> ComposeResult:
        yield Static(plain(self._prompt))
        yield self._input
        yield Static(classes="problem")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            self.close(self._parse(event.value.strip()))
        except InputError as error:
            self.query_one(".problem", Static).update(plain(error.notice()))


class Choose(Dialog[T]):
    """One of ``options``, each a label with its value."""

    def __init__(
        self, heading: str, options: Iterable[tuple[str, T]], prompt: str = "", current: int = 0
    ) -> None:
        super().__init__(heading, "↑↓ move   enter choose   esc cancel")
        self._options, self._prompt, self._current = list(options), prompt, current

    def body(self) -> ComposeResult:
        if self._prompt:
            yield Static(plain(self._prompt + "\n"))
        options = OptionList(*(plain(label) for label, _ in self._options))
        options.highlighted = self._current
        yield options

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.close(self._options[event.option_index][1])


class Report(Dialog[Command]):
    """Text to read. It gives the one of ``offers`` whose key is pressed."""

    def __init__(self, heading: str, text: Content, offers: Mapping[Command, str]) -> None:
        offered = [f"{command.key} {what}" for command, what in offers.items()]
        super().__init__(heading, "   ".join([*offered, "esc close"]))
        self._text = text
        self._offers = {key: command for command in offers for key in command.keys}

    def body(self) -> ComposeResult:
        with VerticalScroll():
            yield Static(self._text)

    def on_key(self, event: events.Key) -> None:
        if event.key in self._offers or event.key in ("q", "enter", "question_mark"):
            event.stop()
            self.close(self._offers.get(event.key))


def hanging(line: str, screen_width: int) -> list[str]:
    """A line of a report, broken so that an indented one, or an item of a list, stays indented."""
    room = min(screen_width, _WIDEST) - _FRAME
    text = printable(line).lstrip(" ").removeprefix("- ")
    lead = printable(line).removesuffix(text)
    if not lead or cell_len(lead + text) <= room or 2 * len(lead) > room:
        return [line]
    first, *rest = wrapped(text, room - len(lead))
    return [lead + first, *(" " * len(lead) + more for more in rest)]


def bars(chart: Chart, width: int = 40) -> list[Content]:
    """A chart, to an eighth of a cell. Only zero has no bar."""
    top = max((value or 0 for _, value in chart.bars), default=0) or 1
    labels = max((cell_len(label) for label, _ in chart.bars), default=0)
    lines = [plain(chart.title, "bold")]
    for label, value in chart.bars:
        whole, eighths = divmod(math.ceil(8 * width * (value or 0) / top), 8)
        bar = "█" * whole + " ▏▎▍▌▋▊▉"[eighths].strip()
        number = "not finished" if value is None else f"{value:,}"
        lines.append(plain(f"  {label:<{labels}} ") + plain(bar, "$primary") + plain(f" {number}"))
    return [*lines, plain("")]


def help_report(commands: Iterable[Command], guide: Guide) -> Report:
    """The keys of a page, and how to read it."""
    lines, commands = [], list(commands)
    groups = list(dict.fromkeys(command.group for command in commands))
    commands.sort(key=lambda command: groups.index(command.group))
    for group, members in groupby(commands, key=lambda command: command.group):
        lines.append(plain(group, "bold"))
        for command in members:
            keys = " ".join(command.key_names)
            lines.append(plain(f"  {keys:<14}", "bold $primary") + plain(command.title))
        lines.append(plain(""))
    for heading, paragraph in guide:
        lines += plain(heading, "bold"), plain(paragraph), plain("")
    return Report("Help: ↑ ↓ scroll", Content("\n").join(lines[:-1]), {})


class _Reporter:
    """What slow work reports to. Calling it raises `Cancelled` once the user has cancelled."""

    def __init__(self) -> None:
        self.text = ""
        self.cancelled = False

    def __call__(self, text: str) -> None:
        self.text = text
        if self.cancelled:
            raise Cancelled("Cancelled")


class _Waiting(Dialog[bool]):
    def __init__(
        self, heading: str, progress: _Reporter, task: asyncio.Future[Any], writes: bool
    ) -> None:
        super().__init__(heading, "esc cancel")
        self._progress, self._work, self._writes = progress, task, writes

    @property
    def unfinished(self) -> str:
        """The heading of work that would be lost by quitting now, or nothing."""
        return self._heading if self._writes and not self._work.done() else ""

    async def on_key(self, event: events.Key) -> None:
        if event.key in (Command.QUIT.key, Command.QUIT_TYPING.key):
            await self.app.action_quit()

    def body(self) -> ComposeResult:
        yield Static("Working…")

    def on_mount(self) -> None:
        self.set_interval(0.1, self._tick)

    def _tick(self) -> None:
        if self._work.done():
            self.close(True)
        elif self._progress.text:
            self.query_one(Static).update(plain(self._progress.text))


async def may_interrupt(app: App[Any]) -> bool:
    """Ask before quitting while a file is being written."""
    for screen in app.screen_stack:
        if isinstance(screen, _Waiting) and screen.unfinished:
            options = [("Let it finish", False), ("Quit, and abandon it", True)]
            prompt = f"{screen.unfinished} is still under way."
            return bool(await app.push_screen_wait(Choose("Quit?", options, prompt)))
    return True


async def working(
    app: App[Any], heading: str, work: Callable[[Reporter], T], *, tidies: bool = False
) -> T:
    """Do ``work`` off the UI thread. If it takes a while, show progress and let Escape cancel.

    Work that ``tidies`` up after itself when cancelled is waited for, even on quitting.
    """
    progress = _Reporter()
    task = asyncio.ensure_future(in_background(lambda: work(progress), awaited=tidies))
    try:
        await asyncio.wait([task], timeout=0.25)
        if not task.done() and not await app.push_screen_wait(
            _Waiting(heading, progress, task, tidies)
        ):
            raise Cancelled("Cancelled")
        return task.result()
    finally:
        progress.cancelled = True
        task.cancel()
