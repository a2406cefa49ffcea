"""One tab's state: which activity is on show, the commands that work there, and how it looks."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path

from simviz.controllers.activity import Activity, Commands, Upload, when
from simviz.controllers.commands import Command
from simviz.controllers.course.answering import Answering
from simviz.controllers.course.lesson import TakingLesson
from simviz.controllers.course.menu import CourseMenu
from simviz.controllers.course.practice import Practice
from simviz.controllers.home import EXAMPLES, blurb, example_path
from simviz.controllers.match import Match
from simviz.controllers.paths import Defaults, read_run
from simviz.controllers.selection import MarkedFrame, Selection
from simviz.controllers.source import STARTER, Source
from simviz.controllers.viewer.editing import SYNTAX, Editing
from simviz.controllers.viewer.viewer import Viewer
from simviz.engine.recording.trace import Trace
from simviz.errors import InputError
from simviz.formats import read_text
from simviz.frames.targets import Kind, Target
from simviz.web import course_folder, dialogs
from simviz.web.host import PageHost
from simviz.web.markup import keys_of
from simviz.web.run_view import Blurb

IN_THE_PAGE = (
    *(
        Command.EDIT,
        Command.OPEN_FILE,
        Command.THEME,
        Command.ZOOM_IN,
        Command.ZOOM_OUT,
        Command.FIT,
    ),
    *(Command.PAN_LEFT, Command.PAN_RIGHT, Command.PAN_UP, Command.PAN_DOWN),
)
"""The commands that change only what the browser holds. The page is told to do them."""
_POINTS_AT: dict[str, Kind] = {
    **dict.fromkeys(("graph", "system", "sets"), "state"),
    **dict.fromkeys(("tree", "array", "hasse"), "block"),
    "rel": "cell",
    "pairs": "pair",
    "code": "line",
}
_FILLS = {
    Command.FILL_GRAPH: "graph",
    Command.FILL_CODE: "code",
    Command.FILL_TREE: "tree",
    Command.FILL_REL: "rel",
    Command.FILL_SETS: "sets",
}
_ARROWS = {"up": (-1, 0), "down": (1, 0), "left": (0, -1), "right": (0, 1)}
_GUIDE = (
    "Selecting",
    "Click a state, block or cell to light it in every panel. A second click on a cell asks why, "
    "and a click on a line of the pseudocode sets a breakpoint. With keys: tab to a panel, move "
    "with ↑ ↓ (in Rel, with shift+← and shift+→ too), and press enter.",
)


class Screen:
    """``local`` says that Python has its native libraries. ``course`` is a teacher's folder."""

    def __init__(self, stored: list[str] | None, local: bool, course: Path | None) -> None:
        self.host, self.local, self._course = PageHost(stored), local, course
        own = course_folder.examples(course) if course else []
        self.examples = {path.name: path for path in own}
        for path in map(example_path, EXAMPLES):
            self.examples.setdefault(path.name, path)
        self.filling: str | None = None
        self.invariants = False
        self.focused: str | None = None
        """The panel that has the keyboard's focus."""
        self.effect: Command | None = None
        """One of `IN_THE_PAGE`, for the next reply."""
        self.stopped = False
        """The editor's text ran away, and has not been run again."""
        self.systems = 0
        """How many have been shown."""
        self._editing: Editing | None = None

    @property
    def activity(self) -> Activity:
        return self.host.activities[-1]

    @property
    def viewer(self) -> Viewer:
        """The run on show, or the one under whatever is."""
        return next(it for it in reversed(self.host.activities) if isinstance(it, Viewer))

    @property
    def editing(self) -> Editing:
        if not self._editing or self._editing.run is not self.viewer:
            self._editing = Editing(self.viewer)
        return self._editing

    @cached_property
    def blurbs(self) -> dict[str, Blurb]:
        return {name: Blurb(*blurb(path), read_text(path)) for name, path in self.examples.items()}

    def show_run(self, trace: Trace, source: Source, index: int = 0) -> None:
        self.host.keep(0)
        self.host.activities.append(Viewer(self.host, trace, source, index))
        self.filling, self.stopped, self.systems = None, False, self.systems + 1

    async def open_file(self, file: Upload) -> None:
        """In place of the system on show, with the same algorithm and relation if they fit."""
        trace = self.viewer.trace
        options = replace(trace.options, picks=(), as_printed=None)
        try:
            opened = await read_run(self.host, file, Defaults(options, trace.relation))
        except InputError:
            opened = await read_run(self.host, file, Defaults())
        if opened:
            if self.viewer.source.unsaved:
                self.host.tell("The browser's Back button returns to what you typed.")
            self.show_run(*opened)

    def example(self, name: str) -> Upload:
        if name not in self.examples:
            raise InputError(f"there is no example {name}", "Pick one from the list")
        return Upload(name, self.examples[name].read_bytes())

    def course_menu(self) -> CourseMenu:
        return CourseMenu(self.host, course_folder.lessons(self._course) if self._course else None)

    def commands(self) -> Commands:
        activity = self.activity
        commands = activity.commands()
        if isinstance(activity, Viewer):
            commands |= {
                Command.EXPORT: partial(self._download, activity),
                Command.NEW_SYSTEM: self._new_system,
                **{command: partial(self._fill, name) for command, name in _FILLS.items()},
                Command.ENLARGE: lambda: self._fill(self.filling or self.focused or "graph"),
                Command.INVARIANTS: self._toggle_invariants,
                Command.RESTORE: partial(self._restore, activity),
            }
            del commands[Command.SAVE]
        here = IN_THE_PAGE if isinstance(activity, Viewer) else IN_THE_PAGE[2:]
        return commands | {
            **{command: partial(setattr, self, "effect", command) for command in here},
            Command.HELP: self._help,
            Command.PALETTE: self._palette,
        }

    def keys(self) -> list[str]:
        """The keys that may do something now, and so are not the browser's."""
        if dialog := self.host.dialog:
            return list(dialog.keys)
        keys = [key for command, do in self.commands().items() if do for key in keys_of(command)]
        pointing = isinstance(self.activity, Answering) and not self.activity.selection.marking
        arrows = [] if pointing else [*_ARROWS, "enter"]
        return list(dict.fromkeys([*keys, *arrows]))

    def press(self, key: str) -> Awaitable[object] | None:
        """A key goes to the dialog, or else moves the cursor, or else runs a command."""
        if dialog := self.host.dialog:
            if key in dialog.keys:
                self.host.answer(dialog.keys[key])
            return None
        if pointing := self._pointing(key):
            return pointing()
        usable = (do for command, do in self.commands().items() if do and key in keys_of(command))
        return next(usable, lambda: None)()

    def _pointing(self, key: str) -> Callable[[], Awaitable[object] | None] | None:
        """What a key does to the cursor, if anything."""
        activity, arrow = self.activity, _ARROWS.get(key.removeprefix("shift+"))
        if isinstance(activity, Match | CourseMenu) and key in ("up", "down") and arrow:
            count = len(activity.options if isinstance(activity, Match) else activity.entries)
            return when(
                count, lambda: setattr(activity, "cursor", (activity.cursor + arrow[0]) % count)
            )
        if not (found := self.marked()):
            return None
        marked, selection = found
        kind = marked.marking or (
            _POINTS_AT.get(self.focused or "") if isinstance(activity, Viewer) else None
        )
        if kind and key == "enter" and not marked.marking and selection.target:
            return partial(self.choose, selection.target)
        across = ("shift+left", "shift+right") if kind == "cell" else ()
        keys = _ARROWS if marked.marking else ("up", "down", *across)
        if kind and arrow and key in keys:
            return partial(setattr, selection, "target", marked.neighbour(kind, *arrow))
        return None

    def marked(self) -> tuple[MarkedFrame, Selection] | None:
        activity = self.activity
        if isinstance(activity, Viewer):
            return activity.stepping.marked, activity.stepping.selection
        if isinstance(activity, Answering) and (exhibit := activity.exhibit):
            return activity.marked(exhibit), activity.selection
        return None

    def choose(self, target: Target) -> Awaitable[object] | None:
        activity, found = self.activity, self.marked()
        if isinstance(activity, CourseMenu):
            if target.kind == "option" and target.at[0] < len(activity.entries):
                activity.cursor = target.at[0]
                return activity.take()
        elif isinstance(activity, Match):
            activity.choose(target)
        elif (
            isinstance(activity, Viewer)
            and found
            and (target.kind == "step" or found[0].knows(target))
        ):
            return activity.choose(target)
        elif isinstance(activity, Answering) and (
            target.kind == "option" or (found and found[0].knows(target))
        ):
            activity.choose(target)
        return None

    @property
    def section(self) -> str:
        """Which of the page's three parts this is."""
        second = self.host.activities[1:2]
        if any(isinstance(it, CourseMenu | TakingLesson) for it in second):
            return "course"
        return "practice" if any(isinstance(it, Practice) for it in second) else "run"

    async def _new_system(self) -> None:
        await self.open_file(Upload("untitled.sim", STARTER.encode()))
        self.effect = Command.EDIT

    def _fill(self, panel: str) -> None:
        self.filling = None if panel == self.filling else panel

    def _toggle_invariants(self) -> None:
        self.invariants, self.filling = not self.invariants, None

    def _restore(self, viewer: Viewer) -> None:
        if self.filling:
            self.filling = None
        elif viewer.stepping.selection.target:
            viewer.stepping.selection.target = None
        elif viewer is not self.host.activities[0]:
            viewer.close()

    async def _download(self, viewer: Viewer) -> None:
        from simviz.web.downloads import download

        viewer.stepping.playing = False
        await download(viewer, self.host, self.local)

    async def _help(self) -> None:
        guide = self.activity.guide
        if isinstance(self.activity, Viewer):
            guide = [_GUIDE, *guide, SYNTAX]
        await self.host.show(dialogs.help_on(self.commands(), guide))

    async def _palette(self) -> None:
        commands = {c: do for c, do in self.commands().items() if do and c is not Command.PALETTE}
        rare = sorted(commands, key=lambda command: command.group in ("Stepping", "Graph"))
        options = [
            (f"{command.title}  {next(iter(keys_of(command).values()), '')}", commands[command])
            for command in rare
        ]
        if (do := await self.host.show(dialogs.palette(options))) and (pending := do()):
            await pending
