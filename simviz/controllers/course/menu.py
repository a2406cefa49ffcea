"""The list of lessons, with how far the learner has come in each."""

from __future__ import annotations

from typing import NamedTuple

from simviz.controllers.activity import Activity, Commands, Host, confirmed
from simviz.controllers.commands import Command
from simviz.controllers.course.lesson import TakingLesson
from simviz.controllers.course.practice import Practice
from simviz.course.lessons import catalogue
from simviz.course.lessons.catalogue import Route


class Row(NamedTuple):
    """A lesson in the list. ``sign`` and ``state`` are empty until it has been begun."""

    sign: str
    number: str
    title: str
    state: str
    aim: str


class CourseMenu(Activity):
    """Shows one of ``routes`` at a time. A teacher's ``own`` comes first."""

    def __init__(self, host: Host, own: Route | None = None) -> None:
        super().__init__(host)
        self.routes = [*filter(None, [own]), *catalogue.routes()]
        self.show_route(0)
        self._tell_notices()

    def show_route(self, index: int) -> None:
        self.route = self.routes[index % len(self.routes)]
        self.entries = self.route.entries
        self.cursor = self._next_from(0)

    def point_at(self, name: str) -> bool:
        """Put the cursor on the lesson of this name; tell whether there is one."""
        for index, route in enumerate(self.routes):
            for place, entry in enumerate(route.entries):
                if entry.is_called(name):
                    self.show_route(index)
                    self.cursor = place
                    return True
        return False

    def commands(self) -> Commands:
        return {
            Command.START_LESSON: self.take,
            Command.OTHER_ROUTE: lambda: self.show_route(self.routes.index(self.route) + 1),
            Command.FORGET: self._forget,
            Command.PRACTISE: lambda: self.host.open(Practice(self.host)),
            Command.LEAVE: self.close,
        }

    @property
    def rows(self) -> list[Row]:
        rows = []
        for entry in self.entries:
            record, sign, state = self.host.progress.of(entry.key), "", ""
            if record.finished:
                sign, state = "✓", f"{record.first_tries}/{len(record.answers)} first time"
            elif record.page:
                sign, state = "…", "begun"
            rows.append(Row(sign, str(entry.number or ""), entry.title, state, entry.aim))
        return rows

    @property
    def tally(self) -> str:
        return (
            f"{sum(map(self._finished, range(len(self.entries))))} of {len(self.entries)} finished"
        )

    def _finished(self, at: int) -> bool:
        return self.host.progress.of(self.entries[at].key).finished

    def _next_from(self, start: int) -> int:
        """The first lesson from ``start`` on, and then from the top, that is not finished."""
        order = [*range(start, len(self.entries)), *range(start)]
        return next((at for at in order if not self._finished(at)), start)

    def _tell_notices(self) -> None:
        for notice in self.host.progress.notices():
            self.host.tell(notice, problem=True)

    async def take(self) -> None:
        entry = self.entries[self.cursor]
        await self.host.open(taking := TakingLesson(self.host, entry.load().sound(), entry.key))
        self.host.progress.reload()
        if taking.completed:
            self.cursor = self._next_from(self.cursor)
        self._tell_notices()

    async def _forget(self) -> None:
        entry = self.entries[self.cursor]
        prompt = f"Forget your progress in “{entry.title}”?"
        if await confirmed(self.host, "Forget", prompt, "Keep it", "Forget it"):
            self.host.progress.restart(entry.key)
            self._tell_notices()
