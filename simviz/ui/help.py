"""The help screen of a page: its keys, and how to read it."""

from itertools import groupby
from typing import Any

from textual.content import Content

from simviz.ui.actions import Page
from simviz.ui.dialogs import Report, plain


class HelpScreen(Report):
    def __init__(self, page: Page[Any]) -> None:
        super().__init__("Help", (), [("↑↓", "scroll")])
        self._page = page

    def content(self) -> Content:
        lines = []
        for group, actions in groupby(self._page.ACTIONS, key=lambda action: action.group):
            lines.append(plain(group or "Keys", "bold"))
            for action in actions:
                keys = " ".join(action.key_names) or "(palette)"
                lines.append(plain(f"  {keys:<14}", "bold $primary") + plain(action.title))
            lines.append(plain(""))
        for heading, paragraph in self._page.GUIDE:
            lines += plain(heading, "bold"), plain(paragraph), plain("")
        return Content("\n").join(lines[:-1])
