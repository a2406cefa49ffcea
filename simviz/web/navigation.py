"""From an address to what the page shows, and back."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

from simviz.controllers.course.lesson import TakingLesson
from simviz.controllers.course.menu import CourseMenu
from simviz.controllers.course.practice import Practice
from simviz.controllers.source import Source, read_typed
from simviz.course.exercises import exercise
from simviz.engine.recording.trace import Trace
from simviz.errors import InputError
from simviz.formats.decoding import read_text
from simviz.text import shown
from simviz.web import address
from simviz.web.screen import Screen


def open_address(screen: Screen, request: Mapping[str, Any]) -> None:
    """Show what a link names. A broken one gives the first example, and says what is wrong.

    ``draft`` is text that was typed, and may not have been run. After a runaway, ``stopped`` says
    which of the two must not be run again: ``draft``, or ``address``.
    """
    link, draft, stopped = (
        str(request.get("address", "")),
        request.get("draft"),
        request.get("stopped"),
    )
    host = screen.host
    fields: address.Fields = {}
    try:
        if not (screen.local and request.get("given")):
            # The local server may hand over a file that no link could hold.
            address.refuse_oversized(link)
        fields = address.fields_of(link)
        if "sim" in fields and stopped != "address":
            _open_run(screen, fields)
        elif fields and not fields.keys() & {"sim", "course", "lesson", "practice"}:
            raise InputError(
                "it names no system", "Ask for the link again, and copy the whole of it"
            )
    except InputError as error:
        host.tell(f"This link has a fault: {address.explained(error)}", problem=True)
    else:
        for name in address.unknown(fields)[:3]:
            host.tell(f"The link has {shown(name[:20])}=, which means nothing here.", problem=True)
    if not host.activities:
        first = next(iter(screen.examples.values()))
        loaded = read_typed(read_text(first), first.name)
        screen.show_run(Trace(loaded.lts), Source(loaded))
        if "sim" in fields:
            screen.viewer.source.name = address.last(fields, "name") or ""
            draft = address.last(fields, "sim") if draft is None else draft
    if draft is not None and draft != (editing := screen.editing).source.text:
        editing.source.text, screen.stopped = str(draft), bool(stopped)
        if not stopped:
            editing.take(editing.read(editing.source.text))
    host.perform(partial(_open_course, screen, fields))


def names_the_course(link: str) -> bool:
    return link.startswith(("#course", "#lesson=", "#practice=")) and "sim=" not in link


def _open_run(screen: Screen, fields: address.Fields) -> None:
    step = address.number(fields, "step")
    screen.show_run(*address.run_of(fields), step)
    if (index := screen.viewer.stepping.index) != step:
        screen.host.tell(
            f"The link names step {step:,}, which this run lacks. This is step {index:,}."
        )


def _open_course(screen: Screen, fields: address.Fields) -> None:
    host = screen.host
    if "practice" in fields:
        seed, size = (
            address.number(fields, "practice"),
            address.number(fields, "size", exercise.DEFAULT_SIZE),
        )
        made = exercise.make(
            seed, size, address.number(fields, "letters", exercise.DEFAULT_LETTERS)
        )
        host.perform(partial(host.open, Practice(host, made)))
    elif "course" in fields or "lesson" in fields:
        host.perform(partial(host.open, menu := screen.course_menu()))
        if key := address.last(fields, "lesson"):
            if not menu.point_at(key):
                raise InputError(f"there is no lesson {shown(key[:60])}", "Pick one from the list")
            host.perform(menu.take)


def open_section(screen: Screen, name: str) -> None:
    host = screen.host
    host.keep(1)
    if name != "run":
        host.perform(
            partial(host.open, screen.course_menu() if name == "course" else Practice(host))
        )


def place_in_course(screen: Screen) -> str | None:
    """The address of the lesson, the exercise or the list on show; None over a run."""
    for activity in reversed(screen.host.activities):
        if activity is screen.viewer:
            break
        if isinstance(activity, TakingLesson):
            return address.written(("lesson", activity.key))
        if isinstance(activity, CourseMenu):
            return "#course"
        if isinstance(activity, Practice):
            lts, seed = activity.exercise.lts, activity.exercise.seed
            sizes = ("size", str(len(lts.states))), ("letters", str(len(lts.letters)))
            return address.written(("practice", str(seed)), *sizes)
    return None
