"""Small modal screens: ask for a line, pick from a list, read a report, wait for work.

Await them with ``app.push_screen_wait`` inside `SimvizApp.attempt`. Escape gives None.
"""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar, TypeVar

from textual import events
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.suggester import Suggester
from textual.widgets import Input, OptionList, Static

from simviz.errors import InputError
from simviz.text import printable
from simviz.ui.background import in_background

T = TypeVar("T")


def plain(text: str, style: str = "") -> Content:
    """Text for a Textual widget, with no markup and no terminal escapes."""
    return Content.styled("\n".join(map(printable, text.split("\n"))), style)


class Dialog(ModalScreen[T | None]):
    DEFAULT_CSS = """
    Dialog { align: center middle; }
    Dialog > Vertical {
        width: 90; max-width: 100%; height: auto; max-height: 100%;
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
        suggester: Suggester | None = None,
    ) -> None:
        super().__init__(heading, "enter accept   esc cancel")
        self._prompt, self._parse = prompt, parse
        self._input = Input(printable(value), suggester=suggester)

    def body(self) -> ComposeResult:
        yield Static(plain(self._prompt))
        yield self._input
        yield Static(classes="problem")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            self.close(self._parse(event.value.strip()))
        except InputError as error:
            self.query_one(".problem", Static).update(plain(str(error)))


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


class Report(Dialog[str]):
    """Text to read. ``choices`` are keys with what they offer; it gives the key pressed."""

    def __init__(
        self, heading: str, lines: Sequence[str], choices: Sequence[tuple[str, str]] = ()
    ) -> None:
        offered = [*choices, ("esc", "close")]
        super().__init__(heading, "   ".join(f"{key} {what}" for key, what in offered))
        self._lines, self._choices = lines, dict(choices)

    def content(self) -> Content:
        first, *rest = self._lines
        return Content("\n").join([plain(first, "bold"), *map(plain, rest)])

    def body(self) -> ComposeResult:
        with VerticalScroll():
            yield Static(self.content())

    def on_key(self, event: events.Key) -> None:
        if event.key in self._choices or event.key in ("q", "enter", "question_mark"):
            event.stop()
            self.close(event.key if event.key in self._choices else None)


class Abandoned(InputError):
    """The user cancelled some work."""


class Progress:
    """What slow work reports to. Calling it raises `Abandoned` once the user has cancelled."""

    def __init__(self) -> None:
        self.text = ""
        self.cancelled = False

    def __call__(self, text: str) -> None:
        self.text = text
        if self.cancelled:
            raise Abandoned("Cancelled")


class _Waiting(Dialog[bool]):
    def __init__(self, heading: str, progress: Progress, task: asyncio.Future[Any]) -> None:
        super().__init__(heading, "esc cancel")
        self._progress, self._work = progress, task

    def body(self) -> ComposeResult:
        yield Static("Working…")

    def on_mount(self) -> None:
        self.set_interval(0.1, self._tick)

    def _tick(self) -> None:
        if self._work.done():
            self.close(True)
        elif self._progress.text:
            self.query_one(Static).update(plain(self._progress.text))


async def working(
    app: App[Any], heading: str, work: Callable[[Progress], T], *, tidies: bool = False
) -> T:
    """Do ``work`` off the UI thread. If it takes a while, show progress and let Escape cancel.

    Work that ``tidies`` up after itself when cancelled is waited for, even on quitting.
    """
    progress = Progress()
    task = asyncio.ensure_future(in_background(lambda: work(progress), awaited=tidies))
    try:
        await asyncio.wait([task], timeout=0.25)
        if not task.done() and not await app.push_screen_wait(_Waiting(heading, progress, task)):
            raise Abandoned("Cancelled")
        return task.result()
    finally:
        progress.cancelled = True
        task.cancel()
