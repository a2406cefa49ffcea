"""The whole page for the activity on show, and what of it has changed since the last reply."""

from __future__ import annotations

import base64
from collections.abc import Mapping, Sequence
from typing import TypeVar

from simviz.controllers.commands import Command
from simviz.controllers.course.answering import Answering
from simviz.controllers.course.menu import CourseMenu
from simviz.controllers.match import Match
from simviz.controllers.stepping import SPEEDS
from simviz.controllers.viewer.viewer import Viewer
from simviz.course.questions.predictions import Marking
from simviz.engine.recording.step import block_name
from simviz.frames.targets import Target
from simviz.render.picture.panels.pairs import Round
from simviz.render.writers.html import controls
from simviz.web import address, course_view, navigation, run_view
from simviz.web.board import Board, View
from simviz.web.markup import Html, button, joined
from simviz.web.screen import Screen

_T = TypeVar("_T")
_PRIMARY = Command.SUBMIT, Command.ONWARD, Command.START_GAME, Command.HAND_IN
_WITHOUT_BUTTON = Command.MARK, Command.MOVE, Command.YES, Command.NO, Command.HELP
_LAST = Command.BACK, Command.BACK_TYPING, Command.SKIP, Command.NEW_EXERCISE, Command.LEAVE
"""These buttons come after the others, in this order on every kind of page."""
_BLANK = (
    "tools",
    "text",
    "answer",
    "actions",
    "warning",
    "dialog",
    "slot-main",
    "slot-row",
    "slot-side",
)


class PageView:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.sent = View()
        """What the page holds."""
        self._linked: tuple[object, object, str] = None, None, ""
        self._visited: tuple[object, int] = None, 0
        self._entries = 0

    def has_text(self, text: str) -> None:
        """The editor's text came from the page, so it is not sent back."""
        self.sent.state["text"] = text

    def changes(self, screen: Screen) -> dict[str, object]:
        host, (reply, view) = screen.host, self.news(screen)
        reply |= {
            "messages": host.messages,
            "progress": host.store.unsent,
            "effect": screen.effect and screen.effect.name,
        }
        if file := host.download:
            reply["download"] = {"name": file.name, "data": base64.b64encode(file.data).decode()}
        host.messages, host.store.unsent, host.download, screen.effect = [], [], None, None
        self.sent = view
        return reply

    def news(self, screen: Screen) -> tuple[dict[str, object], View]:
        """What the page lacks, and all that it then holds."""
        view, sent = self._view(screen), self.sent
        if any(view.html[slot] != sent.html.get(slot) for slot in _BLANK if "slot" in slot):
            # New cards are empty.
            kept = {name: it for name, it in sent.html.items() if name in _BLANK}
            sent = View(kept, state=sent.state)
        news: dict[str, object] = {
            "html": _differing(view.html, sent.html),
            "lists": {
                name: _reusing(now, sent.lists.get(name, ()))
                for name, now in _differing(view.lists, sent.lists).items()
            },
            "pictures": _differing(view.pictures, sent.pictures),
            "state": _differing(view.state, sent.state),
        }
        view.state = sent.state | view.state
        return news, view

    def _view(self, screen: Screen) -> View:
        activity, host = screen.activity, screen.host
        view = View(
            dict.fromkeys(_BLANK, Html()), state={"position": None, "computing": False, "marks": ""}
        )
        view.html["controls"] = Html(controls.markup(SPEEDS))
        focus = "caption"
        if isinstance(activity, Viewer):
            kind = "run"
            run_view.run(view, activity, self.board, screen.invariants, screen.filling)
            run_view.editor(view, screen.editing, screen.stopped, screen.blurbs)
            back = len(host.activities) > 1 and button(Command.RESTORE, "back")
            view.html["tools"] = joined(back or None, run_view.tools(activity, screen.blurbs))
        else:
            kind, focus = self._page(view, screen)
            view.html["actions"] = _actions(screen, typing=bool(view.html["answer"]))
        if dialog := host.dialog:
            view.html |= {"dialog": dialog.markup(), "dialog-problem": joined(dialog.problem)}
        view.html["pointed"] = joined(_pointed(screen))
        view.state |= {
            "kind": kind,
            "section": screen.section,
            "link": self._link(screen),
            "linkedStep": screen.viewer.stepping.index
            if self._linked[2].startswith("#sim")
            else None,
            "systems": screen.systems,
            "entry": self._entry(screen),
            "keys": screen.keys(),
            "page": [id(activity), getattr(activity, "turned", 0), focus],
            "title": f"{screen.viewer.source.name} · simviz" if kind == "run" else "simviz",
        }
        return view

    def _page(self, view: View, screen: Screen) -> tuple[str, str]:
        """Text, perhaps beside panels. Gives the kind of page, and the id of what to focus."""
        activity = screen.activity
        if isinstance(activity, CourseMenu):
            view.html["text"] = course_view.menu(activity)
            return "text", "text"
        if isinstance(activity, Match):
            view.html["text"] = course_view.game(activity)
            self.board.game(view, activity)
            return "beside", "text"
        assert isinstance(activity, Answering)
        selection, exhibit = activity.selection, activity.exhibit
        if exhibit and selection.marking and not selection.target:
            selection.target = activity.marked(exhibit).neighbour(selection.marking, 0, 0)
        view.html |= {
            "text": course_view.page(activity),
            "answer": course_view.answer_field(activity),
        }
        task = activity.attempt and activity.attempt.task
        view.state["marks"] = task.kind if isinstance(task, Marking) else ""
        focus = "typed" if view.html["answer"] else "text"
        if not exhibit:
            return "text", focus
        view.html["warning"] = joined(exhibit.frame.warning)
        panels, marked = exhibit.roomy_panels or exhibit.panels, activity.marked(exhibit)
        self.board.frame(view, marked, panels, exhibit.round and Round(*exhibit.round))
        return "beside", focus

    def _entry(self, screen: Screen) -> int:
        """Counts the moves that Back undoes: to another system or place, or into an activity."""
        place = screen.systems, navigation.place_in_course(screen)
        depth = len(screen.host.activities)
        self._entries += place != self._visited[0] or depth > self._visited[1]
        self._visited = place, depth
        return self._entries

    def _link(self, screen: Screen) -> str:
        """The address, less its step. A run's is long, so it is made only when the run changes."""
        viewer = screen.viewer
        if place := navigation.place_in_course(screen):
            self._linked = None, None, place
        elif self._linked[0] is not viewer.trace or self._linked[1] is not viewer.source.good:
            link = address.of_run(viewer.trace, viewer.source)
            if len(link) > address.MOST_CHARACTERS:
                link = ""
                screen.host.tell(
                    "This system is too large for a link: the address does not hold it."
                )
            self._linked = viewer.trace, viewer.source.good, link
        return self._linked[2]


def _actions(screen: Screen, typing: bool) -> Html:
    def order(command: Command) -> int:
        return _LAST.index(command) if command in _LAST else -2 if command in _PRIMARY else -1

    commands = screen.commands()
    buttons = [
        button(command, command.hint, primary=command in _PRIMARY, typing=typing)
        for command in sorted(commands, key=order)
        if commands[command] and command.hint and command not in _WITHOUT_BUTTON
        if not (typing and command is Command.BACK)
    ]
    # Without a keyboard, only the palette leads to the commands that have no button.
    more = isinstance(screen.activity, Answering) and button(Command.PALETTE, "more", typing=typing)
    return joined(buttons, more or None)


def _pointed(screen: Screen) -> str:
    """What the cursor is on, for a screen reader."""
    if not (found := screen.marked()) or not (target := found[0].selection):
        return ""
    marked, frame = found[0], found[0].frame
    match target:
        case Target("state" | "pair", at):
            said = ", ".join(map(frame.names.state, at))
        case Target("block", (block,)):
            said = block_name(block)
        case Target("cell", (c, d)) if max(c, d) < len(frame.step.blocks):
            said = frame.cell_name(c, d)
        case Target("line", (line,)):
            said = frame.listing[line].text
        case _:
            return ""
    return f"{target.kind} {said}{', marked' * (target in marked.marks)}"


def _differing(now: Mapping[str, _T], before: Mapping[str, _T]) -> dict[str, _T]:
    return {
        name: value for name, value in now.items() if name not in before or before[name] != value
    }


def _reusing(now: Sequence[str], before: Sequence[str]) -> list[str | int]:
    """``now``, with its old place for each child that the page has.

    >>> _reusing(["<b/>", "<c/>", "<b/>"], ["<a/>", "<b/>"])
    [1, '<c/>', '<b/>']
    """
    places = {child: place for place, child in enumerate(before)}
    return [places.pop(child, child) for child in now]
