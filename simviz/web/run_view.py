"""A run on the page: its settings, its editor, its panels and its timeline."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from simviz.controllers.commands import Command
from simviz.controllers.source import Source
from simviz.controllers.viewer import choices
from simviz.controllers.viewer.editing import MOST_EDITED, Editing
from simviz.controllers.viewer.viewer import Viewer
from simviz.frames.frame import extra_name
from simviz.render.writers.html import controls
from simviz.web.board import Board, View
from simviz.web.markup import Child, Html, button, joined, prose, tag

_TOOLS = {
    Command.WHY: "why?",
    Command.COMPARE: "compare",
    Command.GAME: "game",
    Command.PREDICT: "predict",
    Command.EXPORT: "download",
    Command.PALETTE: "more",
}
_STALE = "Until then, the panels show another system."
_STOPPED = "This text was stopped, and is not the system on show. Change it to run it again."


class Blurb(NamedTuple):
    """An example: what its opening comment says, and its whole text."""

    title: str
    description: str
    text: str


def _example(source: Source, examples: Mapping[str, Blurb]) -> Blurb | None:
    """A link or a file may have an example's name, and another text."""
    found = examples.get(source.name)
    return found if found and found.text == source.text else None


def _select(label: str, do: str, options: Child) -> Html:
    return tag(
        "label",
        tag("span", label),
        tag("select", options, id=f"select-{do.split()[-1]}", data_do=do),
    )


def tools(viewer: Viewer, examples: Mapping[str, Blurb]) -> Html:
    shown = _example(viewer.source, examples)
    systems = [
        tag("option", each.title, value=file, selected=each is shown)
        for file, each in examples.items()
    ]
    if not shown:
        systems.insert(0, tag("option", "Your own", value="", selected=True))
    selects = [_select("System", "example", systems)]
    for key, (heading, alternatives, current) in choices.settings(viewer.trace).items():
        if key in ("algorithm", "relation"):
            options = (
                tag("option", value, title=to.meaning, selected=value == current)
                for value, to in alternatives.items()
            )
            selects.append(_select(heading, f"setting {key}", options))
    return joined(
        tag("div", selects, class_="selects"),
        tag("div", (button(*tool) for tool in _TOOLS.items()), class_="buttons"),
    )


def editor(view: View, editing: Editing, stopped: bool, examples: Mapping[str, Blurb]) -> None:
    source, error = editing.source, editing.error
    too_long = len(source.text) > MOST_EDITED
    if stopped:
        status = tag("p", _STOPPED, class_="bad")
    elif error:
        place = f"Line {error.line}: " if error.line else ""
        status = joined(tag("p", place, prose(error.sentence()), class_="bad"), tag("p", _STALE))
    else:
        remarks = [*["It is too long to edit here."] * too_long, *editing.remarks]
        # The editor is too narrow to show an example's opening comment.
        if example := _example(source, examples):
            remarks.insert(0, example.description)
        status = joined(
            tag("p", f"✓ {editing.summary}", class_="good"),
            (tag("p", remark) for remark in remarks),
            button(Command.SETTLE, "change that") if editing.guessed else None,
        )
    view.html |= {"status": status, "source-name": joined(source.name or "Your system")}
    view.state |= {
        "text": None if too_long else source.text,
        "faultyLine": error and error.line,
        "stale": bool(stopped or error),
    }


def run(view: View, viewer: Viewer, board: Board, invariants: bool, filling: str | None) -> None:
    stepping, trace, frame = viewer.stepping, viewer.trace, viewer.stepping.frame
    names = ["graph", "tree", "rel", "hasse" if frame.hasse else "sets"]
    names += ["extras"] * (bool(extra_name(trace)) and not frame.hasse)
    names += ["invariants" if invariants else "code"]
    board.frame(view, stepping.marked, [filling] if filling else names)
    last, history = trace.known - 1, trace.history
    view.html |= {
        "warning": joined(frame.warning),
        "phase": joined(frame.phase),
        "caption": prose(frame.text),
        "marks": Html(controls.marks(history.splits, history.deletions, last)),
    }
    view.state |= {
        "position": {
            "at": stepping.index,
            "last": last,
            "label": f"step {stepping.index:,} of {last:,}{'' if trace.finished else '…'}",
            "playing": stepping.playing,
            "speed": stepping.speed,
        },
        "computing": stepping.computing,
    }
