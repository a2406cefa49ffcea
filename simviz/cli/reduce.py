"""``simviz reduce``: write the smallest simulation-equivalent system."""

import argparse
import io
import sys
from pathlib import Path

from simviz import formats
from simviz.cli import evidence, options
from simviz.engine.reduce import quotient, smallest
from simviz.errors import InputError
from simviz.files import refuse_overwriting
from simviz.lts import LTS
from simviz.text import plural, printable


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    parser.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="OUT",
        help="the file to write, ending in .sim, .aut or .dot (default: stdout)",
    )
    parser.add_argument(
        "--to",
        choices=formats.WRITABLE,
        type=str.lower,
        help="the output's format (default: told from OUT's name; sim on stdout)",
    )
    parser.add_argument(
        "--quotient",
        action="store_true",
        help="only merge the states of each class; keep every move and unreachable class",
    )
    evidence.add_solving(parser)
    options.add_json(parser)


def run(args: argparse.Namespace) -> int:
    target = None if args.output == "-" else Path(args.output)
    if args.json and not target:
        raise InputError("the system and the JSON cannot both go to stdout", "Add -o OUT")
    format = args.to or (formats.format_to_write(target) if target else "sim")
    loaded = options.read(args, args.file)
    if target:
        refuse_overwriting(target, [loaded.path])
    arena = evidence.arena_of(args, loaded.lts)
    reduced = (quotient if args.quotient else smallest)(arena.lts, arena.result, arena.internal)
    if target:
        warnings = formats.save(reduced, target, format)
    else:
        text, warnings = formats.write(reduced, format)
        if isinstance(sys.stdout, io.TextIOWrapper):
            # This is a file's content: the console's code page must not respell its names.
            sys.stdout.reconfigure(encoding="utf-8")
        sys.stdout.write(text)
    for warning in warnings:
        options.warn(warning)
    if args.json:
        evidence.print_json({"format": 1, **_sizes(reduced), "before": _sizes(arena.lts)})
    elif target:
        print(printable(f"Wrote {target}: {_size(reduced)}, from {_size(arena.lts)}."))
    return 0


def _sizes(lts: LTS) -> dict[str, int]:
    return {"states": len(lts.states), "transitions": len(lts.transitions)}


def _size(lts: LTS) -> str:
    return f"{plural(len(lts.states), 'state')} and {plural(len(lts.transitions), 'transition')}"
