"""The text behind the system on screen: its file, its edits, and whether they are saved."""

from __future__ import annotations

import codecs
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Unpack

from simviz import formats
from simviz.errors import InputError
from simviz.files import lessons_folder, write_atomically
from simviz.lts import LTS

STARTER = """\
# A line for each transition: a state, a letter, a state. Change these, or add more.
p0 -coin-> p1
p1 -tea-> p0

q0 -coin-> q1
q1 -tea-> q0
q1 -coffee-> q0

# The first state is initial, unless you say:  initial: q0
# For a Kripke structure, leave out every letter, and give propositions:
#   p0 -> p1
#   p1: {paid}
"""
"""The text of a new system."""


def read_typed(
    text: str, name: str = "", process: str | None = None, **options: Unpack[formats.ReadOptions]
) -> formats.Loaded:
    """Read a text when nobody can be asked which process is meant: all of them are."""
    try:
        return formats.parse(text, name=name, process=process, **options)
    except formats.ChooseProcess as several:
        options["states"] = several.names
        return formats.parse(text, name=name, **options)


class Source:
    """``text`` may be faulty; the run on screen is then that of the last good text."""

    def __init__(self, loaded: formats.Loaded) -> None:
        self.path = loaded.path
        self.name = loaded.path.name if loaded.path else loaded.lts.name
        if loaded.process:
            self.name = self.name.removesuffix(f":{loaded.process}")
        self.text = self.saved = loaded.text
        self.good = loaded
        """The last good text, as it was read."""
        self._stamp = self._read_stamp()
        self._missed = 0

    @classmethod
    def of(cls, lts: LTS) -> Source:
        """For a system that came from no file."""
        return cls(formats.Loaded(lts, "sim", formats.write(lts, "sim")[0]))

    @property
    def unsaved(self) -> bool:
        return self.text != self.saved

    @property
    def own_path(self) -> Path | None:
        """Where saving goes without asking: never into the bundled examples."""
        bundled = self.path and self.path.resolve().is_relative_to(lessons_folder())
        return None if bundled else self.path

    @property
    def suggested_name(self) -> str:
        return f"{PurePath(self.name).stem or 'system'}.{self.good.format}"

    def parse(self, text: str) -> formats.Loaded:
        """Read an edited text. One that belongs to no file may have turned to another format."""
        try:
            return self.good.again(text, self.name)
        except InputError as error:
            if self.own_path:
                raise
            try:
                loaded = read_typed(text)
            except InputError:
                if formats.format_of(text) in (None, self.good.format):
                    raise error from None
                raise
            return replace(loaded, lts=replace(loaded.lts, name=PurePath(self.name).stem))

    def _read_stamp(self) -> tuple[int, int, int] | None:
        with suppress(OSError):
            # A pipe or a device can be read only once.
            if self.path and self.path.is_file():
                status = self.path.stat()
                return status.st_mtime_ns, status.st_size, status.st_ino
        return None

    def touched(self) -> bool:
        """Has the file been written or deleted since this was last asked?

        Some editors save by deleting and writing anew, so a file must be missed twice.
        """
        stamp = self._read_stamp()
        self._missed = 0 if stamp else self._missed + 1
        if stamp == self._stamp or self._missed == 1:
            return False
        self._stamp = stamp
        return True

    @property
    def deleted(self) -> bool:
        return bool(self.path) and not self._read_stamp()

    @property
    def title(self) -> str:
        """What the system is called."""
        return f"{self.name}:{self.good.process}" if self.good.process else self.name

    def changed_on_disk(self) -> bool:
        """Would saving overwrite something other than the text that was read or last saved?"""
        try:
            return bool(self._read_stamp()) and formats.read_text(str(self.path)) != self.saved
        except InputError:
            return True

    def save(self, path: Path) -> None:
        """Write UTF-8, with the line ends and byte-order mark that the file had."""
        old = b""
        with suppress(OSError):
            old = path.read_bytes() if path.is_file() else b""
        text = self.text.replace("\n", "\r\n") if b"\r\n" in old or b"\r\0\n" in old else self.text
        write_atomically(path, codecs.BOM_UTF8 * old.startswith(codecs.BOM_UTF8) + text.encode())
        self.path, self.name, self.saved = path, path.name, self.text
        self._stamp = self._read_stamp()
