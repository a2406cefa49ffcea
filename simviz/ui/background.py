"""Slow work, off the UI thread."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")


async def in_background(work: Callable[[], T], *, awaited: bool = False) -> T:
    """Await ``work`` on a thread. Unlike a pool's, it delays quitting only if ``awaited``."""
    outcome: Future[T] = Future()
    outcome.set_running_or_notify_cancel()

    def run() -> None:
        try:
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=not awaited).start()
    return await asyncio.wrap_future(outcome)
