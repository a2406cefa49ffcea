"""Keys act in the order in which they were typed, however fast they come.

Textual hands each key to whatever has the focus when it arrives. So in a burst, the letters meant
for a dialog reach the screen behind it, and a key to save overtakes the text before it.
"""

from __future__ import annotations

import asyncio
from collections import deque
from contextlib import suppress
from typing import Any

from textual import events
from textual.app import App
from textual.message_pump import MessagePump

_PATIENCE = 1.0
"""The longest that one key holds up the next, in seconds."""


class Typeahead:
    """Holds keys back while the one before is still being acted on."""

    def __init__(self, app: App[Any]) -> None:
        self._app = app
        self._held: deque[events.Event] = deque()
        self._released: events.Event | None = None
        self._settling: asyncio.Task[None] | None = None
        self.busy: set[object] = set()
        """Work that a key has started, and that has not yet come to wait for the user."""

    def admits(self, event: events.Event) -> bool:
        """May this key or paste be handled now? If not, it is posted again in its turn."""
        if event is not self._released and self._settling:
            self._held.append(event)
            return False
        self._settling = asyncio.create_task(self._release_next())
        return True

    async def _release_next(self) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(_PATIENCE):
                await self._settled()
        if self._held:
            self._released = self._held.popleft()
            self._app.post_message(self._released)
        else:
            self._settling = None

    async def _settled(self) -> None:
        app, screen = self._app, None
        while app.screen_stack and (screen is not app.screen or self.busy):
            screen = app.screen
            await _caught_up(app)
            await _caught_up(screen)
            # A key bubbles up from the focus, and a binding then runs in the app.
            for node in (
                app.focused.ancestors_with_self if app.screen_stack and app.focused else [app]
            ):
                await _caught_up(node)
            await asyncio.sleep(0.005 * bool(self.busy))


async def _caught_up(node: MessagePump) -> None:
    """Wait until ``node`` has handled the messages that it has now, or has been removed."""
    reached = asyncio.Event()
    waiting = node.call_later(reached.set)
    while waiting and not reached.is_set():
        with suppress(TimeoutError):
            await asyncio.wait_for(reached.wait(), 0.02)
        waiting = node.is_attached
