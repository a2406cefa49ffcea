"""End tidily when the terminal closes or the process is killed, so no half-written file stays."""

import atexit
import os
import select
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_PATIENCE = 10
"""Seconds that tidying may take. Writing to a terminal that has gone can block it."""


def _unwind(number: int, _: object) -> None:
    """Run every ``finally``, and then end as the signal would have ended the process."""
    _swap(_unwind, signal.SIG_IGN)
    signal.alarm(_PATIENCE)
    atexit.register(signal.raise_signal, number)
    atexit.register(signal.signal, number, signal.SIG_DFL)
    raise SystemExit(128 + number)


def _swap(old: object, new: Callable[[int, object], None] | signal.Handlers) -> None:
    for number in signal.SIGHUP, signal.SIGTERM:
        if signal.getsignal(number) == old:
            signal.signal(number, new)


def _await_hang_up() -> None:
    (terminal := select.poll()).register(0, 0)
    if terminal.poll()[0][1] & select.POLLHUP:
        ignored = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
        os.kill(os.getpid(), signal.SIGTERM if ignored else signal.SIGHUP)


@contextmanager
def tidily() -> Iterator[None]:
    """Inside, a hang-up or ``kill`` unwinds as Ctrl-C does. A signal that is ignored stays so."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    _swap(signal.SIG_DFL, _unwind)
    try:
        yield
    finally:
        _swap(_unwind, signal.SIG_DFL)


def with_the_terminal() -> None:
    """End when the terminal on stdin does. A parent such as ``make`` may hold back its signal."""
    if hasattr(select, "poll"):
        threading.Thread(target=_await_hang_up, daemon=True).start()
