"""Write DOT that Graphviz draws, and that AALpy's and AutomataLib's conventions explain."""

import re

from simviz.formats.builder import distinct
from simviz.formats.losses import fit, lost_preorder
from simviz.formats.typography import normalise
from simviz.lts import LTS

# Graphviz refuses a quoted string of more than 16,384 bytes, but joins strings with +.
_LONGEST = 2000


def write(lts: LTS) -> tuple[str, list[str]]:
    warnings = lost_preorder(lts, "DOT", holds_accepting=True)
    names = fit(lts.states, "state", "DOT", warnings, _holds)
    *states, start = map(_quote, distinct([*names, "__start0"]))
    labels = [
        # To other tools an empty label is no label, so the empty letter needs a mark of its own.
        f"label={_quote(letter)}" if letter else 'label="", simviz_letter=empty'
        for letter in fit(lts.letters, "letter", "DOT", warnings, _holds)
    ]
    lines = ["digraph simviz {", "  rankdir=LR;"]
    for q, state in enumerate(states):
        attributes = ["shape=doublecircle"] if q in lts.accepting else []
        if names[q].startswith("%"):  # Graphviz takes such a name for one that it made up.
            attributes.append(f"label={state}")
        lines.append(f"  {state} [{', '.join(attributes)}];" if attributes else f"  {state};")
    lines += (f"  {states[p]} -> {states[q]} [{labels[a]}];" for p, a, q in lts.transitions)
    lines.append(f'  {start} [label="", shape=none, width=0, height=0];')
    lines.append(f"  {start} -> {states[lts.initial]};")
    return "\n".join(lines) + "\n}\n", warnings


def _holds(name: str) -> bool:
    return re.sub("[\n\t]", " ", name).isprintable() and normalise(name) == name


def _quote(name: str) -> str:
    name = re.sub(r"&(?=#?\w*;)", "&amp;", name)
    pieces = (name[i : i + _LONGEST] for i in range(0, len(name) or 1, _LONGEST))
    return " + ".join(
        '"' + piece.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
        for piece in pieces
    )
