"""``simviz convert``: write the same system in another format."""

import argparse
import io
import sys
from pathlib import Path

from simviz import formats
from simviz.cli import options
from simviz.cli.output import Destination, add_destination
from simviz.files import refuse_overwriting


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    add_destination(parser)


def run(args: argparse.Namespace) -> int:
    destination = Destination(args)
    loaded = options.read(args, args.file)
    destination.spare(loaded.path)
    destination.write(loaded.lts)
    return 0
