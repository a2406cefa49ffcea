"""The session under Pyodide, with what it is handed in place of processes and native libraries."""

from collections.abc import Callable
from pathlib import Path

from simviz import memory
from simviz.render.fonts import dejavu
from simviz.render.layout import runner
from simviz.web.session import Session

ALLOWANCE = 500_000_000
"""Bytes. A browser does not tell how many it will give, and a phone gives few."""


def start(graphviz: runner.Graphviz) -> Callable[[str], str]:
    """The function that answers the page."""
    here = Path(__file__).parent
    memory.allow(ALLOWANCE)
    memory.collect_rarely()
    runner.use(graphviz)
    dejavu.use_ready_made((here / "font.woff").read_bytes())
    course = here / "course"
    return Session(local=False, course=course if course.exists() else None).respond
