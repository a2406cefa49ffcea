"""``simviz convert``: write the same system in another format."""

import argparse
import io
import sys
from pathlib import Path

from simviz import formats
from simviz.cli import options
from simviz.files import refuse_overwriting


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


def run(args: argparse.Namespace) -> int:
    target = None if args.output == "-" else Path(args.output)
    format = args.to or (formats.format_to_write(target) if target else "sim")
    loaded = options.read(args, args.file)
    if target:
        refuse_overwriting(target, [loaded.path])
        warnings = formats.save(loaded.lts, target, format)
    else:
        text, warnings = formats.write(loaded.lts, format)
        if isinstance(sys.stdout, io.TextIOWrapper):
            # This is a file's content: the console's code page must not respell its names.
            sys.stdout.reconfigure(encoding="utf-8")
        sys.stdout.write(text)
    for warning in warnings:
        options.warn(warning)
    return 0
