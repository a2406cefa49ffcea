"""``simviz convert``: write the same system in another format."""

import argparse

from simviz.cli import options
from simviz.cli.output import Destination, add_destination


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    add_destination(parser)


def run(args: argparse.Namespace) -> int:
    destination = Destination(args)
    loaded = options.read(args, args.file)
    destination.spare(loaded.path)
    destination.write(loaded.lts)
    return 0
