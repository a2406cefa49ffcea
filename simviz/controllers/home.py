"""The first screen: the examples, the course, and a way to open a file."""

from __future__ import annotations

import re
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from simviz import formats
from simviz.controllers.activity import Activity, Commands, Handler, Host, Upload
from simviz.controllers.commands import Command
from simviz.controllers.paths import Defaults, can_create, read_run
from simviz.controllers.source import STARTER, Source
from simviz.controllers.viewer.viewer import Viewer
from simviz.errors import InputError
from simviz.files import lessons_folder
from simviz.text import printable

EXAMPLES = (
    *("drinks.sim", "ladder.sim", "twins.sim", "lift.sim", "kripke.sim"),
    *("automaton.sim", "suffix.dot", "buffer.sim", "mutex.sim"),
)
"""In the order of the menu. Each file opens with a comment: a title, then a description."""


class Entry(NamedTuple):
    """A line of the menu. An example has a ``path``."""

    title: str
    description: str
    start: Handler
    path: Path | None = None


def example_path(name: str) -> Path:
    """A bundled example. Without a suffix, it is a ``.sim`` file."""
    return lessons_folder() / "examples" / (name if "." in name else f"{name}.sim")


def blurb(path: Path) -> tuple[str, str]:
    """The title and the description in a file's opening comment. With none, its name."""
    lines = formats.read_text(path).split("\n")
    comments = takewhile(bool, (re.match(r"(?:#|//|\*) *(\S.*)", line) for line in lines))
    title, *rest = [printable(found[1]) for found in comments if found] or [printable(path.name)]
    return title, " ".join(rest)


class Home(Activity):
    """A ``file`` that cannot open without a question is opened in place of the menu."""

    def __init__(
        self, host: Host, defaults: Defaults | None = None, file: str | None = None
    ) -> None:
        super().__init__(host)
        self.opening = partial(self._open_only, file) if file else None
        self._defaults = defaults or Defaults()
        self.cursor = 0
        self.entries = [
            *(
                Entry(*blurb(path), partial(self.open_file, str(path)), path)
                for path in map(example_path, EXAMPLES)
            ),
            Entry(
                "Take the course",
                "Short lessons, in which you predict, build and play.",
                self._course,
            ),
            Entry(
                "Practise",
                "A fresh small system. Predict each step before it is shown.",
                self._practise,
            ),
            Entry("New system", "Type your own, with a few lines to start from.", self._new),
            Entry(
                "Open a file…",
                "A .sim, .aut, DOT, JFLAP or CCS file, a table of transitions, and more.",
                self._pick,
            ),
        ]

    def commands(self) -> Commands:
        return {
            Command.OPEN_ENTRY: self.entries[self.cursor].start,
            Command.COURSE: self._course,
            Command.PRACTISE: self._practise,
            Command.NEW_SYSTEM: self._new,
            Command.OPEN_FILE: self._pick,
        }

    async def _new(self, path: Path | None = None) -> None:
        """Open the editor on the starter text, which is written to ``path`` if there is one."""
        loaded = formats.parse(STARTER, name="untitled.sim" if path is None else path.name)
        source = Source(loaded)
        if path:
            source.save(path)
        viewer = Viewer(self.host, self._defaults.trace(loaded.lts), source)
        viewer.opening = viewer.commands()[Command.EDIT]
        await self.host.open(viewer)

    async def open_file(self, file: str | Upload) -> None:
        """Step through a file, until the user comes back."""
        if opened := await read_run(self.host, file, self._defaults):
            await self.host.open(Viewer(self.host, *opened))

    async def _open_only(self, file: str) -> None:
        """After a fault, ask again."""
        while not self.closed:
            try:
                if not can_create(file):
                    await self.open_file(file)
                elif await self.host.choose(
                    "New system", [("Create it", True), ("Quit", False)], f"{file} does not exist."
                ):
                    await self._new(Path(file))
                self.close()
            except InputError as error:
                self.host.tell(error.notice(), problem=True)

    async def _pick(self) -> None:
        if file := await self.host.pick_file("Open a file"):
            await self.open_file(file)

    async def _course(self) -> None:
        from simviz.controllers.course.menu import CourseMenu

        await self.host.open(CourseMenu(self.host))

    async def _practise(self) -> None:
        from simviz.controllers.course.practice import Practice

        await self.host.open(Practice(self.host))
