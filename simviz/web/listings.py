"""The panels that are lines of text, and no picture."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from simviz.controllers.selection import MarkedFrame
from simviz.web.markup import Html, tag


class Listing(NamedTuple):
    looks: str
    """Its class in the style sheet."""
    lines: Callable[[MarkedFrame], tuple[str, list[Html]]]
    """Gives its title, and its items."""


def _code(marked: MarkedFrame) -> tuple[str, list[Html]]:
    lines, current = [], marked.frame.current_line
    for i, line in enumerate(marked.frame.listing):
        looks = [f"depth{line.depth}", *["stop"] * (i in marked.stop_lines)]
        looks += ["cursor"] * (marked.selection == ("line", (i,)))
        lines += [_code_line(line.text, " ".join(looks), i == current, i if line.labels else None)]
    return "Pseudocode", lines


@lru_cache(maxsize=256)
def _code_line(text: str, looks: str, current: bool, number: int | None) -> Html:
    target = None if number is None else f"line {number}"
    return tag("li", text, class_=looks, aria_current=current and "step", data_target=target)


def _invariants(marked: MarkedFrame) -> tuple[str, list[Html]]:
    frame, step = marked.frame, marked.frame.step
    if not (verdicts := step.trace.invariants(step.index)):
        note = "They are checked between the iterations of the paper's algorithm."
        return "Invariants", [tag("li", note, class_="faint")]
    when = "at the end" if step.event.kind == "done" else f"before iteration {step.iteration}"
    return f"Invariants {when}", [
        tag(
            "li",
            "✗ " if broken else "✓ ",
            frame.invariant(name, broken),
            class_="bad" if broken else None,
        )
        for name, broken in sorted(verdicts.items(), key=lambda item: not item[1])
    ]


LISTINGS = {"code": Listing("listing", _code), "invariants": Listing("invariants", _invariants)}
