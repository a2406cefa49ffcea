"""Write ``.sim``, which holds any system exactly."""

from collections.abc import Iterable, Iterator

from simviz.formats.builder import distinct
from simviz.formats.names import quote
from simviz.lts import LTS

_WIDTH = 96


def write(lts: LTS) -> tuple[str, list[str]]:
    states = [quote(state) for state in lts.states]
    letters = [quote(letter) for letter in lts.letters]
    moves = [f"{states[p]} -{letters[a]}-> {states[q]}" for p, a, q in lts.transitions]
    lines = [f"initial: {states[lts.initial]}"]
    # States are numbered as they are named, so list them first if the moves would reorder them.
    named = list(dict.fromkeys(q for move in lts.transitions for q in move[::2]))
    if named == list(range(len(named))):
        lines += [*moves, *_listing("states:", states[len(named) :])]
    else:
        lines += [*_listing("states:", states), *moves]
    lines += _listing("accepting:", (states[q] for q in sorted(lts.accepting)))

    members = [group for _, group in lts.blocks]
    if any(len(members) in pair for pair in lts.order):
        members.append(tuple(q for q, b in enumerate(lts.declared_block) if b == len(lts.blocks)))
    blocks = [quote(name) for name in distinct([*(name for name, _ in lts.blocks), "others"])]
    for block, group in zip(blocks, members, strict=False):
        heading = f"block {block}:"
        lines += _listing(heading, (states[q] for q in group)) if group else [heading]
    lines += (f"order: {blocks[low]} <= {blocks[high]}" for low, high in lts.order)
    return "\n".join(lines) + "\n", []


def _listing(heading: str, names: Iterable[str]) -> Iterator[str]:
    line = heading
    for name in names:
        if line != heading and len(line) + len(name) > _WIDTH:
            yield line
            line = heading
        line += " " + name
    if line != heading:
        yield line
