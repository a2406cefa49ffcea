"""Pick a command, run it, and turn bad input into one line and exit status 2."""

import argparse
import errno
import io
import os
import stat
import sys
from collections.abc import Sequence
from contextlib import suppress
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from simviz import __version__, ending
from simviz.errors import InputError
from simviz.text import printable

# Each is a module of this package with ``configure(parser)`` and ``run(args) -> int``.
# Only the one that is asked for is imported, which keeps start-up short.
COMMANDS = {
    "view": "step through the algorithm in the terminal",
    "web": "step through it in a browser, or build a static site",
    "solve": "print the simulation classes and their order",
    "trace": "print the narrated run",
    "export": "write a picture or an animation of the run",
    "why": "does Q simulate P? With evidence",
    "compare": "does B simulate A? With evidence",
    "check": "is this relation a simulation? Where is a formula true?",
    "reduce": "write the smallest equivalent system",
    "convert": "write the same system in another format",
    "cost": "count the work and memory of each algorithm",
    "lesson": "take a lesson, or list or check lessons",
    "exercise": "make an exercise, on a fresh system or your own",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)}. See '{self.prog} --help'.\n")


def _overview() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="simviz",
        usage="simviz [FILE | COMMAND ...]",
        description="Learn, teach and debug simulation between labelled transition systems.\n"
        "Alone, it opens the home screen. 'simviz FILE' is short for 'simviz view FILE'.",
        epilog="commands:\n"
        + "\n".join(f"  {name:10}{job}" for name, job in COMMANDS.items())
        + "\n\n'simviz COMMAND --help' gives a command's options.\n"
        "Exit status: 0 done or yes, 1 no, 2 bad input.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"simviz {__version__}")
    return parser


def _dispatch(words: list[str]) -> int:
    first = words[0] if words else ""
    if first in ("-h", "--help", "--version", "help"):
        _overview().parse_args(["--help" if first == "help" else first])
    if first.isalpha() and first not in COMMANDS and not os.path.lexists(Path(first)):
        for close in get_close_matches(first, COMMANDS, 1):
            raise InputError(f"there is no command or file {first}", f"Did you mean {close}?")
    name, rest = (first, words[1:]) if first in COMMANDS else ("view", words)
    command = import_module(f"simviz.cli.{name}")
    job = COMMANDS[name]
    sentence = job[0].upper() + job[1:] + "." * (not job.endswith("?"))
    parser = _Parser(prog=f"simviz {name}", description=sentence)
    parser.add_argument("--version", action="version", version=f"simviz {__version__}")
    command.configure(parser)
    status: int = command.run(parser.parse_intermixed_args(rest))
    sys.stdout.flush()
    return status


def _reader_has_left(error: OSError) -> bool:
    """Is this a write to a closed pipe? Windows reports that as an invalid argument."""
    if error.errno != errno.EINVAL or error.filename or sys.stdout.isatty():
        return isinstance(error, BrokenPipeError)
    with suppress(OSError):
        return not stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    return True


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Windows would give a file or a pipe its legacy code page, which lacks most signs.
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        with ending.tidily():
            return _dispatch(list(sys.argv[1:] if argv is None else argv))
    except InputError as error:
        print(f"simviz: {error.report()}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("simviz: stopped.", file=sys.stderr)
        return 130
    except MemoryError:
        print("simviz: out of memory. Try a smaller system.", file=sys.stderr)
        return 2
    except OSError as error:
        if _reader_has_left(error):
            # Python flushes stdout again on exit; give it somewhere to go.
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        place = f"{error.filename}: " if error.filename else ""
        print(printable(f"simviz: {place}{error.strerror or error}."), file=sys.stderr)
        return 2
