"""An app whose keys start tasks, which may wait for dialogs. Their errors become messages."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

from textual import events
from textual.app import App
from textual.screen import Screen

from simviz.errors import InputError
from simviz.text import printable
from simviz.ui.colours import Depth
from simviz.ui.typeahead import Typeahead

T = TypeVar("T")


class TaskApp(App[None]):
    depth: Depth = "truecolor"

    def __init__(self) -> None:
        super().__init__()
        self._typeahead = Typeahead(self)
        self._attempts: dict[object, object] = {}

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            if not self._typeahead.admits(event):
                return
            self._hush()
        await super().on_event(event)

    def _hush(self) -> None:
        if self._notifications:
            self.clear_notifications()

    def tell(self, message: str, *, problem: bool = False) -> None:
        """A message until the next key or message. It may hold users' text."""
        self._hush()
        text = "\n".join(map(printable, message.split("\n")))
        severity, seconds = ("error", 10.0) if problem else ("information", 5.0)
        self.notify(text, severity=severity, timeout=seconds, markup=False)  # type: ignore[arg-type]

    def attempt(self, work: Callable[[], Awaitable[object]]) -> None:
        """Run a task that may wait for dialogs. Bad input is a message, and the app goes on."""

        self._typeahead.busy.add(ticket := object())

        async def guarded() -> None:
            self._attempts[task := asyncio.current_task()] = ticket
            try:
                await work()
            except InputError as error:
                self.tell(error.notice(), problem=True)
            except MemoryError:
                self.tell("Out of memory. Try a smaller system.", problem=True)
            finally:
                self._typeahead.busy.discard(self._attempts.pop(task))

        self.run_worker(guarded)  # type: ignore[arg-type]

    async def push_screen_wait(self, screen: Screen[T] | str, *, mode: str | None = None) -> Any:
        """As in Textual. While an attempt waits for the user here, keys flow again."""
        ticket = self._attempts.get(asyncio.current_task())
        outcome = self.push_screen(screen, wait_for_dismiss=True, mode=mode)
        self._typeahead.busy.discard(ticket)
        result = await asyncio.shield(outcome)
        if ticket:
            self._typeahead.busy.add(ticket)
        return result
