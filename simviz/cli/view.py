"""``simviz view``: step through a file in the terminal, or open the home screen."""

import argparse
import os
import stat
import sys

from simviz import formats, memory
from simviz.cli.options import reading, relations, runs
from simviz.controllers.paths import Defaults, can_create
from simviz.errors import InputError
from simviz.lts import LTS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help="a system; - is stdin, FILE.ccs:Name a process (default: the home screen)",
    )
    reading.add_reading(parser)
    runs.add_run(parser)
    relations.add_relation(parser)
    parser.add_argument("--step", type=int, default=0, metavar="N", help="open at this step")
    parser.add_argument("--theme", choices=("light", "dark"), help="default: SIMVIZ_THEME, or dark")


def run(args: argparse.Namespace) -> int:
    memory.collect_rarely()
    if args.file is None and has_terminal() and _piped():
        args.file = "-"
    if args.file is None or (has_terminal() and can_create(args.file)):
        return _without_system(args)
    try:
        loaded = reading.read(args, args.file)
    except formats.ChooseProcess:
        if args.file == "-" or not has_terminal():
            raise
        return _without_system(args)
    return step_through(args, loaded.lts, loaded)


def step_through(args: argparse.Namespace, lts: LTS, loaded: formats.Loaded | None = None) -> int:
    """Open the viewer on ``lts``, with the run's options taken from ``args``."""
    trace, index = runs.make_trace(args, lts), getattr(args, "step", 0)
    _require_terminal()
    if index < 0 or not trace.reach(index):
        raise InputError(f"the run has no step {index}", f"Choose from 0 to {len(trace) - 1}")
    from simviz.controllers.source import Source
    from simviz.controllers.viewer.viewer import Viewer
    from simviz.ui.app import run_app

    source = Source(loaded) if loaded else None
    return run_app(lambda host: Viewer(host, trace, source, index), getattr(args, "theme", None))


def _without_system(args: argparse.Namespace) -> int:
    _require_terminal()
    from simviz.controllers.home import Home
    from simviz.ui.app import run_app

    defaults = Defaults(runs.run_options(args), args.relation, args.tau, reading.options(args))
    return run_app(lambda host: Home(host, defaults, args.file), args.theme)


def _piped() -> bool:
    mode = os.fstat(0).st_mode
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode)


def has_terminal() -> bool:
    # Textual draws on stderr.
    return sys.stdout.isatty() and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def _require_terminal() -> None:
    if not has_terminal():
        raise InputError(
            "the app needs a terminal on both stdout and stderr",
            "Use 'simviz trace FILE' for the run as text",
        )
