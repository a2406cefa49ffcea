"""What the controllers ask of a front end, done one request at a time.

There is no event loop. A controller's coroutine runs until it needs the user, and waits here for
the request that brings the answer.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, TypeVar

from simviz.controllers.activity import Activity, Chart, Handler, Reporter, Upload
from simviz.controllers.commands import Command
from simviz.course.progress import Progress
from simviz.course.progress_stores import Store, StoreError
from simviz.errors import InputError
from simviz.web import dialogs
from simviz.web.dialogs import Dialog

T = TypeVar("T")
_Paused: TypeAlias = Generator[Any, Any, object]


class _Pause(NamedTuple):
    until: Dialog[Any] | Activity

    def __await__(self) -> Generator[Any, Any, Any]:
        return (yield self.until)


class BrowserStore(Store):
    """The lines that the page found in its storage, or None if that is blocked."""

    def __init__(self, lines: list[str] | None) -> None:
        self._lines = lines
        self.unsent: list[str] = []

    def read(self) -> list[str]:
        return self._lines or []

    def append(self, lines: Sequence[str]) -> None:
        if self._lines is None:
            raise StoreError(
                "This browser does not let the page store anything, so your progress will be lost "
                "when you leave. Allow site data to keep it."
            )
        self._lines += lines
        self.unsent += lines


class PageHost:
    """``activities`` are those open, the one on show last."""

    has_files = False

    def __init__(self, stored: list[str] | None) -> None:
        self.store = BrowserStore(stored)
        self.progress = Progress(self.store)
        self.activities: list[Activity] = []
        self.messages: list[tuple[str, bool]] = []
        self.dialog: Dialog[Any] | None = None
        self.download: Upload | None = None
        self._paused: dict[object, _Paused] = {}

    def perform(self, handler: Handler) -> None:
        """Call a controller, and run it until it ends or needs the user."""
        try:
            if (pending := handler()) is not None:
                self._resume(pending.__await__(), None)
        except InputError as error:
            self._refuse(error)
        while len(self.activities) > 1 and self.activities[-1].closed:
            self._resume(self._paused.pop(self.activities.pop()), None)

    def answer(self, reply: str | Upload | None) -> None:
        """Take the reply to the dialog on show. None backs out."""
        if dialog := self.dialog:
            try:
                value = None if reply is None else dialog.read(reply)
            except InputError as error:
                place = f"Column {error.column}: " if error.column else ""
                dialog.problem = place + error.sentence()
                return
            self.dialog = None
            self.perform(lambda: self._resume(self._paused.pop(dialog), value))

    def keep(self, count: int) -> None:
        """Abandon the dialog, and all but the first ``count`` activities."""
        for waiting in self.dialog, *self.activities[count:]:
            if paused := self._paused.pop(waiting, None):
                paused.close()
        self.dialog, self.activities = None, self.activities[:count]

    def _resume(self, paused: _Paused, value: object) -> None:
        try:
            until = paused.send(value)
        except StopIteration:
            return
        except InputError as error:
            self._refuse(error)
            return
        self._paused[until] = paused
        if isinstance(until, Activity):
            self.activities.append(until)
        else:
            self.dialog = until

    def _refuse(self, error: InputError) -> None:
        self.tell(error.notice(), problem=True)

    async def show(self, dialog: Dialog[T]) -> T | None:
        value: T | None = await _Pause(dialog)
        return value

    def tell(self, message: str, *, problem: bool = False) -> None:
        self.messages.append((message, problem))

    async def ask(
        self,
        heading: str,
        prompt: str,
        parse: Callable[[str], T],
        value: str = "",
        words: Sequence[str] = (),
    ) -> T | None:
        return await self.show(dialogs.Ask(heading, prompt, parse, value, words))

    async def choose(
        self, heading: str, options: Iterable[tuple[str, T]], prompt: str = "", current: int = 0
    ) -> T | None:
        return await self.show(dialogs.choose(heading, list(options), prompt, current))

    async def report(
        self,
        heading: str,
        lines: Sequence[str],
        offers: Mapping[Command, str] | None = None,
        charts: Sequence[Chart] = (),
    ) -> Command | None:
        return await self.show(dialogs.report(heading, lines, offers or {}, charts))

    async def pick_file(self, heading: str) -> Upload | None:
        return await self.show(dialogs.pick_file(heading))

    async def work(self, heading: str, job: Callable[[Reporter], T], *, tidies: bool = False) -> T:
        """At once: the page stays alive meanwhile, and stops a runaway from outside."""
        return job(lambda text: None)

    async def open(self, activity: Activity) -> None:
        await _Pause(activity)
