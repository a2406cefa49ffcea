"""The home screen: the examples, the course, and a way to open a file."""

from __future__ import annotations

from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from simviz import formats
from simviz.files import lessons_folder
from simviz.ui.actions import COMMON, Action, HintBar, Page, bindings
from simviz.ui.app import app_of
from simviz.ui.dialogs import plain
from simviz.ui.opening import Defaults, FilePicker, open_file
from simviz.ui.panels.graph import SystemDrawing

EXAMPLES = "drinks", "ladder", "twins", "automaton", "kripke", "buffer", "mutex"
"""In the order of the menu. Each file opens with a comment: a title, then a description."""

_ELSEWHERE = {
    "course": ("Take the course", "Twelve short lessons, in which you predict, build and play."),
    "practice": ("Practise", "A fresh small system. Predict each step before it is shown."),
    "open": ("Open a file…", "A .sim, .aut, .dot, .fsm, .ba, .jff or .ccs file."),
}


def example_path(name: str) -> Path:
    return lessons_folder() / "examples" / f"{name}.sim"


def _blurb(name: str) -> tuple[str, str]:
    opening = formats.read_text(example_path(name)).partition("\n\n")[0]
    title, *rest = (line.removeprefix("# ") for line in opening.split("\n"))
    return title, " ".join(rest)


class HomeScreen(Page[None]):
    DEFAULT_CSS = """
    HomeScreen #title { height: 3; padding: 1 2 0 2; }
    HomeScreen OptionList, HomeScreen OptionList:focus {
        width: 32; height: 1fr; max-height: 100%; border: none; padding: 0 1;
        background: $background; background-tint: $background 0%;
    }
    HomeScreen SystemDrawing { height: 1fr; }
    HomeScreen #blurb { height: 5; padding: 0 1; }
    """
    ACTIONS = (
        Action("choose", "enter", "Open what is highlighted", "Home", "open"),
        Action("go('course')", "l", "Take the course", "Home", "lessons"),
        Action("go('practice')", "p", "Practise on a fresh exercise", "Home", "practise"),
        Action("go('open')", "o", "Open a file", "Home", "file"),
        *COMMON,
    )
    BINDINGS: ClassVar[list[BindingType]] = bindings(ACTIONS)

    def __init__(self, defaults: Defaults | None = None) -> None:
        super().__init__()
        self._defaults = defaults or Defaults()
        self._entries = {name: _blurb(name) for name in EXAMPLES} | _ELSEWHERE
        self._preview = SystemDrawing()
        self._preview.can_focus = False

    def compose(self) -> ComposeResult:
        tagline = "  Simulation between labelled transition systems, step by step"
        yield Static(plain("simviz", "bold $primary") + plain(tagline), id="title")
        options = [Option(plain(f"  {title}"), name) for name, (title, _) in self._entries.items()]
        options.insert(len(EXAMPLES), Option(plain("\nDo it yourself", "bold"), disabled=True))
        with Horizontal():
            yield OptionList(Option(plain("Watch an example", "bold"), disabled=True), *options)
            with Vertical():
                yield self._preview
                yield Static(id="blurb")
        yield HintBar()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        name = event.option_id or ""
        title, description = self._entries[name]
        self.query_one("#blurb", Static).update(plain(description))
        self._preview.display = name in EXAMPLES
        if name in EXAMPLES:
            self._preview.show(formats.read(example_path(name)).lts, title)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.action_go(event.option_id or "")

    def action_choose(self) -> None:
        self.query_one(OptionList).action_select()

    def action_go(self, name: str) -> None:
        app_of(self).attempt(lambda: self._go(name))

    async def _go(self, name: str) -> None:
        if name == "course":
            from simviz.ui.course.menu import CourseScreen

            self.app.push_screen(CourseScreen())
        elif name == "practice":
            from simviz.ui.course.practice import PracticeScreen

            self.app.push_screen(PracticeScreen())
        elif name in EXAMPLES:
            await open_file(self.app, str(example_path(name)), self._defaults)
        elif file := await self.app.push_screen_wait(FilePicker()):
            await open_file(self.app, file, self._defaults)
