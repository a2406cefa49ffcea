"""From a file or a text to a system, whatever its format."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from pathlib import Path, PurePath
from typing import TypedDict, Unpack

from simviz.errors import InputError
from simviz.formats import foreign, limits
from simviz.formats.catalogue import by_suffix, format_named
from simviz.formats.decoding import decode, file_name, read_decoded, too_large, unify_lines
from simviz.formats.detection import detect
from simviz.formats.document import NODE_LABELS, ChooseProcess, Document, Request
from simviz.formats.typography import normalise, plain
from simviz.lts import LTS
from simviz.text import listed, plural


class ReadOptions(TypedDict, total=False):
    """The keywords of `read` and `parse`. `Request` says what each means."""

    format: str | None
    max_states: int
    initial: Sequence[str] | None
    states: Sequence[str]
    node_labels: str | None


@dataclass(frozen=True)
class Loaded:
    """A system, with where it came from and what its reader has to say.

    ``text`` is what the user wrote. ``warnings`` tell of something odd in it, and of every guess
    that could change an answer. ``notes`` tell how the rest was understood.
    """

    lts: LTS
    format: str
    text: str
    path: Path | None = None
    process: str | None = None
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    unless_weak: str | None = None
    request: Request = field(default_factory=Request)

    def warnings_under(self, *, weak: bool) -> tuple[str, ...]:
        """The warnings, less the one that only asks for a weak relation if that is in force."""
        return tuple(w for w in self.warnings if not (weak and w == self.unless_weak))

    def again(self, text: str, name: str = "") -> "Loaded":
        """Read an edited text in the same way: its format, its process and every option."""
        request = replace(self.request, format=self.format, process=self.process)
        return _parse(text, name, request)


def read(source: str | os.PathLike[str], **options: Unpack[ReadOptions]) -> Loaded:
    """Read a file. ``-`` is stdin, and ``FILE.ccs:Name`` picks a process."""
    return read_all([source], **options)[0]


def read_all(
    sources: Iterable[str | os.PathLike[str]], **options: Unpack[ReadOptions]
) -> list[Loaded]:
    """Read files that are to be compared. A state in ``initial`` need be in only one of them."""
    files = []
    for source in sources:
        path, process = _split_process(os.fspath(source))
        text, warnings = read_decoded(path)
        loaded = _load(text, file_name(path), _request(process, options))
        warnings += loaded.warnings
        files.append(
            replace(loaded, path=None if path == "-" else Path(path), warnings=tuple(warnings))
        )
    _refuse_unknown_initial(files)
    return files


def parse(
    text: str | bytes, *, name: str = "", process: str | None = None, **options: Unpack[ReadOptions]
) -> Loaded:
    """Read a text, or bytes in any usual encoding, as if it were in a file called ``name``.

    >>> parse("p -a-> q").lts.triples()
    [('p', 'a', 'q')]
    >>> parse("Clock = tick.Clock;").format
    'ccs'
    """
    return _parse(text, name, _request(process, options))


def format_of(text: str) -> str | None:
    """The format that a text looks like, if any."""
    return detect(Document(unify_lines(text), ""))


def _parse(text: str | bytes, name: str, request: Request) -> Loaded:
    if len(text) > limits.MAX_BYTES:
        raise too_large(name or None)
    text, warnings = decode(text, name) if isinstance(text, bytes) else (unify_lines(text), [])
    loaded = _load(text, name, request)
    _refuse_unknown_initial([loaded])
    return replace(loaded, warnings=(*warnings, *loaded.warnings))


def _request(process: str | None, options: ReadOptions) -> Request:
    if unknown := sorted(options.keys() - ReadOptions.__optional_keys__):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    if (labels := options.get("node_labels")) not in (None, *NODE_LABELS):
        raise InputError(f"node labels cannot be {labels}", f"Use {listed(NODE_LABELS, 'or')}")
    initial = options.get("initial") or ()
    return Request(
        options.get("format"),
        process,
        options.get("max_states", limits.MAX_EXPLORED),
        (initial,) if isinstance(initial, str) else tuple(map(str, initial)),
        tuple(options.get("states", ())),
        labels,
    )


def _split_process(source: str) -> tuple[str, str | None]:
    """A process name has no dot or slash, so what follows a drive letter is rarely one."""
    path, _, process = source.rpartition(":")
    if not re.fullmatch(r"[^./\\]*", process) or os.path.lexists(source):
        return source, None
    if path == "-" or by_suffix(path) or os.path.lexists(path):
        return path, process or None
    return source, None


def _load(text: str, file: str, request: Request) -> Loaded:
    document = Document(text, file, PurePath(file).name, request)
    if not document.text or document.text.isspace():
        raise document.error("the file is empty", "Write a transition in it, such as p -a-> q")
    detected = detect(document) if request.format is None else request.format
    format = format_named("sim" if detected is None else detected)
    if by_suffix(file) not in (None, format.name):
        document.note(f"Read as .{format.name}, despite the file's name.")
    try:
        if request.process is not None and not format.has_processes:
            raise document.error(
                f"only a CCS file has processes to pick, and this is .{format.name}",
                f"Leave out :{request.process}",
            )
        lts: LTS = import_module(f"simviz.formats.{format.reader}").read(document)
    except ChooseProcess:
        raise
    except InputError as error:
        if detected is None:
            error.remedy += "" if error.remedy.endswith("?") else "."
            error.remedy += " The text looks like no other format, so it was read as .sim"
        raise foreign.refusal(document) or error from None
    if starts := [q for name in request.initial if (q := _state(lts, name)) is not None]:
        lts = lts.with_initials(starts)
    if 0 < len(lts.accepting) < len(lts.states):
        document.notes.append(
            f"The initial preorder comes from {plural(len(lts.accepting), 'accepting state')}: "
            "only an accepting state may simulate an accepting one."
        )
    said = tuple(document.warnings), tuple(document.notes), document.unless_weak
    return Loaded(lts, format.name, text, None, document.process, *said, request)


def _state(lts: LTS, name: str) -> int | None:
    spellings = (name, normalise(name), plain(normalise(name)))
    return next((lts.states.index(each) for each in spellings if each in lts.states), None)


def _refuse_unknown_initial(files: Sequence[Loaded]) -> None:
    for name in files[0].request.initial if files else ():
        if all(_state(loaded.lts, name) is None for loaded in files):
            try:
                files[0].lts.state_index(name)
            except InputError as error:
                error.problem += " to take as initial"
                raise
