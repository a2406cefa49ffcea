"""The part of the page's address after ``#``. A link is stored data: it must keep opening.

``sim`` is the system's text and ``step`` the step. The other fields are named as the options of
the command line are, and are left out when they have their defaults.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote, unquote

from simviz.controllers.source import Source, read_typed
from simviz.engine.options import Options
from simviz.engine.recording.trace import Trace
from simviz.engine.transforms.kinds import kind_of
from simviz.errors import InputError
from simviz.text import shown

MOST_CHARACTERS = 1_500_000
"""Chromium drops an address of over two million."""

Fields = Mapping[str, list[str]]

_FIELDS = {
    *("sim", "step", "name", "format", "process", "initial", "node-labels", "relation", "tau"),
    *("algorithm", "variant", "order", "seed", "as-printed", "picks"),
    *("course", "lesson", "practice", "size", "letters"),
}
_REMEDY = "Ask for the link again, and copy the whole of it"


def fragment(trace: Trace, source: Source, step: int) -> str:
    """The address of a step."""
    return f"{of_run(trace, source)}&step={step}"


def of_run(trace: Trace, source: Source) -> str:
    """The address of a run, with no step."""
    loaded = source.good
    request, format = loaded.request, loaded.format
    process = None if request.states else loaded.process
    options, usual = trace.options, Options()
    fields = [("sim", loaded.text), ("name", source.name), ("process", process or "")]
    fields += [("format", format)] * (format != "sim")
    fields += [("initial", state) for state in request.initial]
    fields += [("node-labels", request.node_labels or "")]
    fields += [("relation", trace.relation)] * (trace.relation != "simulation")
    fields += [("tau", letter) for letter in trace.tau or ()]
    for name in "algorithm", "variant", "order", "seed", "as_printed":
        if (value := getattr(options, name)) != getattr(usual, name):
            fields.append((name.replace("_", "-"), str(value)))
    fields.append(("picks", ",".join(map(str, options.picks))))
    return written(*((name, value) for name, value in fields if value))


def written(*fields: tuple[str, str]) -> str:
    return "#" + "&".join(f"{name}={quote(value, safe='')}" for name, value in fields)


def fields_of(address: str) -> Fields:
    """Each field with its values. ``+`` is a space only in a link that has no ``%20``.

    >>> fields_of("#sim=p+-a-%3E+q&step=3")
    {'sim': ['p -a-> q'], 'step': ['3']}
    """
    fields: dict[str, list[str]] = {}
    spaced = address if "%20" in address else address.replace("+", " ")
    for field in filter(None, spaced.removeprefix("#").split("&")):
        name, _, value = field.partition("=")
        try:
            fields.setdefault(name, []).append(unquote(value, errors="strict"))
        except UnicodeDecodeError:
            raise InputError(f"the link is damaged in {shown(name[:20])}", _REMEDY) from None
    return fields


def unknown(fields: Fields) -> list[str]:
    return [name for name in fields if name not in _FIELDS]


def explained(error: InputError) -> str:
    """What is wrong with a link, with each option spelt as its field.

    >>> explained(InputError("it is too large", "Leave --algorithm out"))
    'it is too large. Leave algorithm= out.'
    """
    said = str(error.placeless())
    if error.line:
        return f"in line {error.line} of its system, {said}"
    return re.sub(f"(?<!\\S)--({'|'.join(_FIELDS)})\\b", r"\1=", said)


def refuse_oversized(address: str) -> None:
    if len(address) > MOST_CHARACTERS:
        raise InputError(
            f"the link has over {MOST_CHARACTERS:,} characters", "Open the system as a file instead"
        )


def number(fields: Fields, name: str, default: int = 0) -> int:
    return _whole(fields[name][-1], name) if name in fields else default


def _whole(text: str, name: str) -> int:
    digits = text.removeprefix("-")
    if not (digits.isascii() and digits.isdigit() and len(digits) <= 18):
        raise InputError(f"the link's {name} is {shown(text[:20])}, not a whole number", _REMEDY)
    return int(text)


def last(fields: Fields, name: str) -> Any:
    """A field's value, or None. Whatever takes it checks it."""
    return fields[name][-1] if name in fields else None


def run_of(fields: Fields) -> tuple[Trace, Source]:
    """The run that an address names."""
    loaded = read_typed(
        last(fields, "sim"),
        last(fields, "name") or "",
        last(fields, "process"),
        format=last(fields, "format"),
        initial=fields.get("initial"),
        node_labels=last(fields, "node-labels"),
    )
    picks = last(fields, "picks")
    options = Options(
        last(fields, "variant") or "compromise",
        last(fields, "order") or "fifo",
        number(fields, "seed"),
        tuple(_whole(pick, "picks") for pick in picks.split(",")) if picks else (),
        last(fields, "as-printed"),
        algorithm=last(fields, "algorithm"),
    )
    relation: Any = kind_of(last(fields, "relation") or "simulation", steppable=True).name
    trace = Trace(loaded.lts, options, relation, fields.get("tau"))
    while len(trace.history.picks) < len(options.picks) and trace.reach(trace.known):
        pass  # A pick that cannot be made is refused now, and not in the middle of the run.
    return trace, Source(loaded)
