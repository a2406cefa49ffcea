"""A line on stderr that says how far a long piece of work is."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic

from simviz.text import printable, width

DELAY = 0.5
"""Seconds of work before anything shows."""

INTERVAL = 0.1
"""Seconds between two redraws."""


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Yield a callback that shows its text on a terminal, once the work has taken a while.

    It is cheap to call often. The line is cleared however the block ends.
    """
    stream = sys.stderr
    if not stream.isatty():
        yield lambda text: None
        return
    start = monotonic()
    due = start + DELAY
    drawn = 0

    def show(text: str) -> None:
        nonlocal due, drawn
        now = monotonic()
        if now < due:
            return
        due = now + INTERVAL
        room = 79
        with suppress(OSError):
            room = (os.get_terminal_size(stream.fileno()).columns or 80) - 1
        # A line that wrapped could not be taken back with a carriage return.
        line = printable(f"{text} ({now - start:.0f} s)")[:room]
        while width(line) > room:
            line = line[:-1]
        drawn = min(max(drawn, width(line)), room)
        stream.write(f"\r{line}{' ' * (drawn - width(line))}\r")
        stream.flush()

    try:
        yield show
    finally:
        if drawn:
            stream.write(f"\r{' ' * drawn}\r")
            stream.flush()
