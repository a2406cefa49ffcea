"""The lessons that come with simviz, and finding one by name, number or path."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from simviz import formats
from simviz.course.lessons.document import read_header, suggestion
from simviz.course.lessons.lesson import Lesson, parse
from simviz.errors import InputError
from simviz.files import lessons_folder
from simviz.text import printable

_SHORT_PATH = "simulation", "game", "equivalences", "naive", "bisimulation", "kripke", "using"


@dataclass(frozen=True)
class Entry:
    """A lesson that has been read, and not yet worked out. Progress is kept under ``key``."""

    key: str
    path: Path
    title: str
    aim: str
    text: str = field(repr=False)

    def load(self) -> Lesson:
        return parse(self.text, str(self.path))

    def is_called(self, wanted: str) -> bool:
        """By its key; or a bundled one, such as ``07-iteration``, as ``iteration`` or ``7``."""
        number, _, name = self.key.partition("-")
        short = (self.key, name, number, str(self.number)) if self.number else ()
        return wanted == self.key or wanted.lower() in short

    @property
    def number(self) -> int | None:
        """The number of a bundled lesson, by which the lessons speak of one another."""
        found = re.match(r"([0-9]+)-[^/\\]*$", self.key)
        return int(found[1]) if found else None


@dataclass(frozen=True)
class Route:
    """Lessons in an order in which they can be taken. Progress is shared between routes."""

    title: str
    about: str
    entries: tuple[Entry, ...]


def _entry(key: str, path: Path) -> Entry:
    try:
        document, _ = read_header(text := formats.read_text(path))
    except InputError as error:
        error.file = str(path)
        raise
    aim = " ".join(document.aim.text.split()) if document.aim else ""
    return Entry(key, path, printable(document.title), printable(aim), text)


def course() -> list[Entry]:
    """The bundled lessons, in order."""
    return [_entry(path.stem, path) for path in sorted(lessons_folder().glob("[0-9]*.md"))]


def routes() -> list[Route]:
    """The ways through the bundled lessons: all of them, and then the short path."""
    entries = course()
    named = {entry.key.partition("-")[2]: entry for entry in entries}
    return [
        Route(
            "The whole course",
            "Simulation, then the paper's algorithm line by line, then its neighbours.",
            tuple(entries),
        ),
        Route(
            "The short path",
            "Simulation, bisimulation and their uses, without the paper's algorithm.",
            tuple(named[name] for name in _SHORT_PATH if name in named),
        ),
    ]


def own(folder: Path) -> Route:
    """A teacher's lessons: each ``.md`` file but a README, by name, with 2 before 10.

    A key is ``own/NAME``. It names no path, so progress outlives a move to another machine.
    """
    try:
        paths = [
            path
            for path in folder.iterdir()
            if path.suffix.lower() == ".md"
            and path.stem.lower() != "readme"
            and not path.name.startswith(".")
        ]
    except OSError as error:
        problem = f"the lessons cannot be listed: {error.strerror}"
        raise InputError(problem, "Name a folder of lessons", file=str(folder)) from None
    if not paths:
        remedy = "Put each lesson in it as a file NAME.md"
        raise InputError("the folder has no lesson", remedy, file=str(folder))
    paths.sort(key=lambda path: re.sub("[0-9]+", lambda n: n[0].zfill(20), path.name.casefold()))
    entries = tuple(_entry(f"own/{path.stem}", path) for path in paths)
    return Route("Your teacher's lessons", "Written for this class.", entries)


def find(wanted: str) -> Entry:
    """A file; or a bundled lesson, by any of its names."""
    entries, path = course(), Path(wanted)
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file can raise)
        for entry in entries:
            if entry.is_called(wanted):
                return entry
        if not os.path.lexists(path) and not path.suffix and path.name == wanted:
            names = [entry.key.partition("-")[2] for entry in entries]
            remedy = suggestion(wanted, names, "See 'simviz lesson --list'")
            raise InputError(f"there is no lesson or file {wanted}", remedy)
    real = os.path.realpath(path)
    bundled = (entry for entry in entries if os.path.realpath(entry.path) == real)
    return _entry(next((entry.key for entry in bundled), real), path)
