"""``simviz solve``: the simulation classes and their order."""

import argparse
import json
import sys
from collections.abc import Iterator, Sequence
from itertools import groupby, islice

from simviz.cli import options
from simviz.cli.progress import progress
from simviz.engine.bits import members_of
from simviz.engine.result import Result
from simviz.engine.solve import solve
from simviz.lts import LTS
from simviz.text import plural, printable, shown

MOST_LINES = 40
MOST_NAMES = 12

_TITLES = {"simulation": "Simulation", "ready": "Ready simulation", "weak": "Weak simulation"}


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    options.add_relation(parser)
    options.add_run(parser, stepping=False)
    parser.add_argument(
        "--all",
        action="store_true",
        help="list every class, state and covering pair, however many (JSON always does)",
    )
    options.add_json(parser)


def run(args: argparse.Namespace) -> int:
    lts = options.read(args, args.file).lts
    with progress() as show:
        result = solve(options.prepared(args, lts), options.solver_options(args), show)
    if args.json:
        sys.stdout.writelines(_json(lts, result))
    else:
        for line in _text(lts, result, args.relation, everything=args.all):
            print(line)
    return 0


def _json(lts: LTS, result: Result) -> Iterator[str]:
    """The document in pieces: as one list, the order could take far more memory than its bits."""
    head = {
        "format": 1,
        "states": len(lts.states),
        "transitions": len(lts.transitions),
        "classes": result.classes,
    }
    yield json.dumps(head).removesuffix("}") + ', "order": ['
    for i, row in enumerate(result.above):
        yield f"{', ' if i else ''}[{i}, " + f"], [{i}, ".join(map(str, members_of(row))) + "]"
    yield f'], "pairs": {result.pairs}}}\n'


def _text(lts: LTS, result: Result, relation: str, *, everything: bool) -> Iterator[str]:
    lines, names = (None, None) if everything else (MOST_LINES, MOST_NAMES)
    count = len(result.above)
    yield f"{printable(lts.name)}: {lts.summary()}" if lts.name else lts.summary()
    if (blocks := len(lts.preorder.above)) > 1:
        yield f"Within the file's initial preorder, which has {plural(blocks, 'block')}."
    yield (
        f"{_TITLES[relation]}: {plural(count, 'class', 'classes')}, "
        f"{plural(result.pairs, 'related pair')} of states."
    )
    yield ""
    yield "Classes:"
    for i, states in enumerate(result.classes[:lines]):
        yield f"  C{i} = {{{_some([shown(q) for q in states], names)}}}"
    yield ""
    yield "Order:"
    for i, pairs in islice(groupby(result.covers, key=lambda pair: pair[0]), lines):
        yield f"  C{i} ≼ {_some([f'C{j}' for _, j in pairs], names)}"


def _some(names: Sequence[str], most: int | None) -> str:
    if most is None or len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[:most])}, … {len(names) - most:,} more"
