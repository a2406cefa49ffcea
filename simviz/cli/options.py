"""Options that several commands share, and what they mean."""

import argparse
import sys

from simviz import formats
from simviz.engine.options import DEFECTS, ORDERS, VARIANTS, Options
from simviz.engine.relations import RELATIONS, prepare
from simviz.engine.trace import Trace
from simviz.lts import LTS
from simviz.text import printable


def warn(message: str) -> None:
    """Tell the user of something odd that does not stop the command."""
    print(f"simviz: warning: {printable(message)}", file=sys.stderr)


def add_file(parser: argparse.ArgumentParser) -> None:
    """The positional FILE, with the options for reading it."""
    parser.add_argument(
        "file", metavar="FILE", help="a system; - is stdin, FILE.ccs:Name a process"
    )
    add_reading(parser)


def add_reading(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        choices=formats.FORMATS,
        type=str.lower,
        help="the input's format (default: told from its name and content)",
    )
    parser.add_argument(
        "--max-states",
        type=int,
        default=formats.MAX_EXPLORED,
        metavar="N",
        help="stop exploring a CCS process past N states (default: %(default)s)",
    )


def read(args: argparse.Namespace, file: str) -> formats.Loaded:
    """Read ``file`` as the options of `add_reading` say, and print its warnings."""
    loaded = formats.read(file, format=args.format, max_states=args.max_states)
    for warning in loaded.warnings:
        warn(warning)
    return loaded


def add_relation(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--relation",
        choices=RELATIONS,
        default="simulation",
        help="the kind of simulation (default: %(default)s)",
    )
    parser.add_argument(
        "--tau",
        action="append",
        metavar="LABEL",
        help="an internal letter for --relation weak; may be repeated (default: tau and i)",
    )


def internal(args: argparse.Namespace) -> list[str] | None:
    """The letters that ``--tau`` names."""
    letters: list[str] | None = args.tau
    if letters and args.relation != "weak":
        warn("--tau has no effect without --relation weak.")
    return letters


def prepared(args: argparse.Namespace, lts: LTS) -> LTS:
    """The system whose plain simulation is the relation that `add_relation`'s options ask for."""
    return prepare(lts, args.relation, internal(args))


def add_run(parser: argparse.ArgumentParser, *, stepping: bool = True) -> None:
    """The version and the order. A command that only solves has no default version."""
    parser.add_argument(
        "--variant",
        choices=VARIANTS,
        default="compromise" if stepping else None,
        help="the paper's version (default: %(default)s)"
        if stepping
        else "run this version of the paper's algorithm (default: the fastest way)",
    )
    add_order(parser)
    if stepping:
        parser.add_argument(
            "--as-printed",
            choices=DEFECTS,
            help="run WITH a defect of the printed pseudocode, up to the first broken invariant",
        )


def add_order(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--order",
        choices=ORDERS,
        default="fifo",
        help="how B is picked from the worklist (default: %(default)s)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="seed for --order random")


def run_options(args: argparse.Namespace) -> Options:
    """The options of `add_run`."""
    return Options(
        args.variant or "compromise",
        args.order,
        args.seed,
        as_printed=getattr(args, "as_printed", None),
    )


def solver_options(args: argparse.Namespace) -> Options | None:
    """Like `run_options`, but None when no version was named and the fastest way will do."""
    return run_options(args) if args.variant else None


def make_trace(args: argparse.Namespace, lts: LTS) -> Trace:
    """The run that the options of `add_run` and `add_relation` ask for."""
    return Trace(lts, run_options(args), args.relation, internal(args))


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")
