"""The Textual apps that stepping is measured against: an empty one, and one that rewrites."""

import sys

from textual.app import App, ComposeResult
from textual.widgets import Static


class Empty(App[None]):
    def compose(self) -> ComposeResult:
        yield Static("ready")


class Rewriting(Empty):
    """Each key fills the one ``Static`` with new unstyled text."""

    presses = 0

    def on_key(self) -> None:
        self.presses += 1
        width, height = self.size
        rows = [(f"{self.presses + y} " * width)[: width - 1] for y in range(height - 1)]
        self.query_one(Static).update("\n".join([*rows, f"step {self.presses:,}/"]))


if __name__ == "__main__":
    (Rewriting if "rewrite" in sys.argv else Empty)().run()
