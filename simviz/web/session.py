"""The page's Python. Each request is one input, and its reply is what has changed on the page."""

from __future__ import annotations

import base64
import json
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias, get_args

from simviz.controllers.activity import Upload
from simviz.controllers.commands import Command
from simviz.controllers.course.answering import Answering
from simviz.controllers.course.menu import CourseMenu
from simviz.controllers.stepping import SPEEDS
from simviz.controllers.viewer import choices
from simviz.errors import InputError
from simviz.frames.targets import Kind, Target
from simviz.web import navigation
from simviz.web.board import Board
from simviz.web.foresight import Foresight
from simviz.web.page_view import PageView
from simviz.web.screen import Screen

Request: TypeAlias = dict[str, Any]
_SLICE = 0.015
"""Seconds of a long run that one request computes. A key waits no longer than this."""
_LARGEST_ROOM = 8_000


class Session:
    """``local`` says that Python has its native libraries. ``course`` is a teacher's folder."""

    def __init__(self, local: bool, course: Path | None = None) -> None:
        self._new_screen = partial(Screen, local=local, course=course)
        self._screen: Screen | None = None
        self._view = PageView(Board())
        self._foresight: Foresight | None = None

    def respond(self, request: str) -> str:
        """JSON in and out. ``do`` names the input; see ``static/input.js``."""
        try:
            reply = self._reply(json.loads(request))
        except MemoryError:
            reply = {"messages": [["Out of memory. Try a smaller system.", True]]}
        except (LookupError, TypeError, ValueError, AttributeError, RecursionError) as error:
            said = f"simviz could not do that ({type(error).__name__}). Reload the page."
            reply = {"messages": [[said, True]], "fault": repr(error)}
        return json.dumps(reply, separators=(",", ":"))

    def _reply(self, request: Request) -> dict[str, object]:
        if request["do"] == "open" or not self._screen:
            # A move into the course keeps the system that is open, as a click on Course does.
            if not (self._screen and navigation.names_the_course(str(request.get("address")))):
                self._screen = self._new_screen(request.get("progress", []))
            self._screen.host.keep(1)
            self._view = PageView(self._view.board)
            navigation.open_address(self._screen, request)
        screen = self._screen
        given = f"{request['do']} {request.get('value')}"
        if self._foresight and request.get("foreseen"):
            self._foresight.came_true(given)
            self._foresight = Foresight(screen, self._view, given)
        if self._foresight and (request.get("foreseen") or request["do"] == "foresee"):
            return self._foresight.guess() | {"foreseeable": bool(self._foresight.likely)}
        self._take(screen, request)
        if self._foresight and request["do"] in ("measure", "compute"):
            given = self._foresight.last_input
        self._foresight = Foresight(screen, self._view, given)
        return self._view.changes(screen) | {"foreseeable": bool(self._foresight.likely)}

    def _take(self, screen: Screen, request: Request) -> None:
        if rooms := request.get("rooms"):
            self._view.board.rooms |= {
                name: (_side(width), _side(height)) for name, (width, height) in rooms.items()
            }
        screen.focused = request.get("panel")
        if (
            isinstance(screen.activity, Answering)
            and screen.activity.attempt
            and request.get("typed") is not None
        ):
            screen.activity.attempt.typed = str(request["typed"])
        if request["do"] != "open":
            screen.host.perform(partial(_INPUTS[request["do"]], screen, request))
        if request["do"] == "text":
            self._view.has_text(request["value"])


def _side(length: float) -> float:
    return max(60, min(round(length), _LARGEST_ROOM))


def _upload(request: Request) -> Upload:
    return Upload(str(request["name"]), base64.b64decode(request["data"]))


def _command(screen: Screen, request: Request) -> Awaitable[object] | None:
    handler = None if screen.host.dialog else screen.commands().get(Command[request["value"]])
    return handler() if handler else None


def _choose(screen: Screen, request: Request) -> Awaitable[object] | None:
    kind, *at = request["value"].split()
    if kind not in get_args(Kind) or not at or not "".join(at).isdecimal():
        return None
    if not (dialog := screen.host.dialog):
        return screen.choose(Target(kind, tuple(map(int, at))))
    if kind == "state" and (reply := dialog.point(int(at[0]), request.get("entered") or "")):
        screen.host.answer(reply)
    return None


def _text(screen: Screen, request: Request) -> None:
    screen.stopped, screen.editing.source.text = False, str(request["value"])
    screen.editing.take(screen.editing.read(screen.editing.source.text))


def _setting(screen: Screen, request: Request) -> Awaitable[object]:
    setting = choices.settings(screen.viewer.trace)[request["name"]]
    if request["value"] not in setting.alternatives:
        raise InputError("this run has no such choice")
    return choices.take(screen.viewer, setting.alternatives[request["value"]])


def _speed(screen: Screen, request: Request) -> None:
    screen.viewer.stepping.speed = SPEEDS[SPEEDS.index(float(request["value"]))]


def _route(screen: Screen, request: Request) -> None:
    if isinstance(screen.activity, CourseMenu):
        screen.activity.show_route(int(request["value"]))


def _answer(screen: Screen, request: Request) -> None:
    screen.host.answer(_upload(request) if "data" in request else str(request["value"]))


_INPUTS: dict[str, Callable[[Screen, Request], Awaitable[object] | None]] = {
    "key": lambda screen, request: screen.press(request["value"]),
    "command": _command,
    "choose": _choose,
    "answer": _answer,
    "dismiss": lambda screen, request: screen.host.answer(None),
    "text": _text,
    "setting": _setting,
    "speed": _speed,
    "route": _route,
    "example": lambda screen, request: screen.open_file(screen.example(request["value"])),
    "upload": lambda screen, request: screen.open_file(_upload(request)),
    "section": lambda screen, request: navigation.open_section(screen, request["value"]),
    "tick": lambda screen, request: screen.viewer.stepping.tick(),
    "compute": lambda screen, request: screen.viewer.stepping.compute(_SLICE),
    "measure": lambda screen, request: None,
}
