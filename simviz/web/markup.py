"""HTML in which text is escaped unless it is known to be markup."""

import re
from collections.abc import Iterable
from functools import cache
from html import escape
from typing import TypeAlias

from simviz.controllers.commands import Command
from simviz.text import printable


class Html(str):
    """Markup. Only `tag`, `joined` and the SVG writer make it."""


Child: TypeAlias = "str | Iterable[Child] | None"
_VOID = "input", "hr"
_BROWSERS_OWN = "ctrl+t", "ctrl+n", "ctrl+r", "ctrl+p"
"""A page cannot have the first two, and must not take reloading and printing."""


def joined(*children: Child) -> Html:
    def text(child: Child) -> str:
        if isinstance(child, Html):
            return child
        if isinstance(child, str):
            return escape("\n".join(map(printable, child.split("\n"))), quote=False)
        return "".join(map(text, child or ()))

    return Html(text(children))


def tag(element: str, /, *children: Child, **attributes: str | int | bool | None) -> Html:
    """An attribute that is None or False is left out. ``class_`` is class, and ``a_b`` is a-b.

    >>> tag("p", "<b>", tag("i", "x"), class_='"', hidden=True, title=None)
    '<p class="&quot;" hidden>&lt;b&gt;<i>x</i></p>'
    """
    written = "".join(
        f" {name.rstrip('_').replace('_', '-')}"
        + ("" if value is True else f'="{escape(printable(str(value)))}"')
        for name, value in attributes.items()
        if value is not None and value is not False
    )
    inside = "" if element in _VOID else f"{joined(children)}</{element}>"
    return Html(f"<{element}{written}>{inside}")


def text_field(**attributes: str | int | bool | None) -> Html:
    """A field for names and formulas, which a browser must not correct."""
    return tag("input", autocomplete="off", autocapitalize="off", spellcheck="false", **attributes)


def prose(text: str) -> Html:
    """Text in which no line ends inside a short move, or inside the arrow of a long one.

    >>> prose("so p -a-> q -b-> r")
    'so <span class="arrow">p -a-&gt; q</span> <span class="arrow">-b-&gt;</span> r'
    """
    move = r"\S{1,8} -\S{0,10}> \S{1,9}|-\S{0,24}>"
    pieces = enumerate(re.split(rf"(?<!\S)({move})(?!\S)", text))
    return joined(tag("span", piece, class_="arrow") if i % 2 else piece for i, piece in pieces)


@cache
def keys_of(command: Command) -> dict[str, str]:
    """The keys that a command has in a browser, each with the name that is shown."""
    named = zip(command.keys, command.key_names, strict=True)
    return {key: name for key, name in named if key not in _BROWSERS_OWN}


@cache
def button(command: Command, label: str, *, primary: bool = False, typing: bool = False) -> Html:
    """A button for a command, with its key. While ``typing``, a letter is no key."""
    keys = [name for name in keys_of(command).values() if len(name) > 1 or not typing]
    return tag(
        "button",
        label[0].upper() + label[1:],
        keys and tag("kbd", keys[0], aria_hidden="true"),
        type="button",
        id=f"do-{command.name}",
        class_="primary" if primary else None,
        title=command.title,
        data_do="command",
        data_value=command.name,
    )
