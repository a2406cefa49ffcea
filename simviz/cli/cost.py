"""``simviz cost``: the work and memory of the three versions on one system."""

import argparse
import json
import textwrap
from collections.abc import Iterator
from dataclasses import asdict

from simviz.cli import options
from simviz.cli.progress import progress
from simviz.explain.cost import NOTES, Cost, measure
from simviz.text import printable


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    options.add_relation(parser)
    options.add_order(parser)
    options.add_json(parser)


def run(args: argparse.Namespace) -> int:
    lts = options.prepared(args, options.read(args, args.file).lts)
    with progress() as show:
        cost = measure(lts, args.order, args.seed, show)
    if args.json:
        versions = {
            v.variant: asdict(v.work)
            | {"time_bound": asdict(v.time), "space_bound": asdict(v.space)}
            for v in cost.versions
        }
        print(json.dumps({"format": 1, **asdict(cost.sizes), "versions": versions}))
        return 0
    prepared = "" if args.relation == "simulation" else f", prepared for {args.relation} simulation"
    print(f"{printable(lts.name) or 'The system'}{prepared}, with B picked in {args.order} order\n")
    print("\n".join(_text(cost)))
    return 0


def _text(cost: Cost) -> Iterator[str]:
    yield from _table(
        [["", *(v.variant for v in cost.versions)]]
        + [[title, *(f"{number:,}" for number in numbers)] for title, numbers in cost.rows()],
        "<>>>",
    )
    for title, bounds in (
        ("Time bounds", [(v.variant, v.time) for v in cost.versions]),
        ("Space bounds", [(v.variant, v.space) for v in cost.versions]),
    ):
        yield f"\n{title}"
        yield from _table(
            [[variant, b.formula, f"{b.numbers} = {b.value:,}"] for variant, b in bounds], "<<<"
        )
    yield "\nwhere"
    yield from _table([[s, f"{value:,}", what] for s, value, what in cost.sizes.legend()], "<><")
    for note in NOTES:
        yield "\n" + textwrap.fill(note, 79)


def _table(rows: list[list[str]], aligns: str) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (f"{c:{align}{w}}" for c, align, w in zip(row, aligns, widths, strict=True))
        yield "  " + "  ".join(cells).rstrip()
