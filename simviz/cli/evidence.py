"""What the commands that give evidence have in common."""

import argparse
import json
from collections.abc import Iterable, Mapping

from simviz.cli import options
from simviz.cli.progress import progress
from simviz.engine.result import Result
from simviz.engine.solve import solve
from simviz.explain.arena import Arena
from simviz.lts import LTS


def add_solving(parser: argparse.ArgumentParser) -> None:
    """The relation, and the way to solve it."""
    options.add_relation(parser)
    options.add_run(parser, stepping=False)


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--all", action="store_true", help="list every pair, however many")
    options.add_json(parser)


def arena_of(args: argparse.Namespace, lts: LTS) -> Arena:
    """``lts`` under the options of `add_solving`."""

    def solver(system: LTS) -> Result:
        with progress() as show:
            return solve(system, options.solver_options(args), show)

    return Arena(lts, args.relation, options.internal(args), solver)


def print_lines(lines: Iterable[str]) -> None:
    print(*lines, sep="\n")


def print_json(data: Mapping[str, object]) -> None:
    print(json.dumps(data))
