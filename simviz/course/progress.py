"""What the learner has done, as a log of JSON lines that is only ever appended to.

Each line goes in with one write, so a kill loses nothing that was recorded, and two open copies
cannot undo each other's work. A line of a later format is left alone.
"""

from __future__ import annotations

import json
import os
import secrets
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, TypeAlias, cast, get_args

from platformdirs import user_data_path

FORMAT = 1

Outcome: TypeAlias = Literal["first try", "later", "shown"]
_OUTCOMES = get_args(Outcome)


def data_folder() -> Path:
    return Path(os.environ.get("SIMVIZ_DATA_DIR") or user_data_path("simviz", appauthor=False))


@dataclass
class Record:
    """One lesson's progress. Pages go by heading, so it survives an edit of the lesson."""

    page: str | None = None
    answers: dict[str, Outcome] = field(default_factory=dict)
    finished: bool = False

    @property
    def first_tries(self) -> int:
        return sum(outcome == "first try" for outcome in self.answers.values())


class Progress:
    """Never raises for a bad file or folder: it carries on in memory, and leaves a notice."""

    def __init__(self, folder: Path | None = None) -> None:
        self.path = (folder or data_folder()) / "progress.jsonl"
        self._records: dict[str, Record] = {}
        self._unsaved: list[bytes] = []
        self._notices: dict[str, bool] = {}
        self.reload()

    def of(self, lesson: str) -> Record:
        return self._records.get(lesson) or Record()

    def visit(self, lesson: str, page: str) -> None:
        if self.of(lesson).page != page:
            self._log(lesson, "visit", page=page)

    def answer(self, lesson: str, page: str, outcome: Outcome) -> None:
        """The first outcome of a question stands, until the lesson is restarted."""
        self._log(lesson, "answer", page=page, outcome=outcome)

    def finish(self, lesson: str) -> None:
        if not self.of(lesson).finished:
            self._log(lesson, "finish")

    def restart(self, lesson: str) -> None:
        self._log(lesson, "restart")

    def notices(self) -> list[str]:
        """What the user should be told. Each is given once."""
        new = [text for text, told in self._notices.items() if not told]
        self._notices = dict.fromkeys(self._notices, True)
        return new

    def reload(self) -> None:
        """Read the file again, with whatever another copy has added."""
        self._records = {}
        try:
            lines = _lines(self.path)
        except (FileNotFoundError, NotADirectoryError):
            lines = []
        except OSError as error:
            lines = []
            self._notice(f"Progress cannot be read from {self.path}: {error.strerror}.")
        if not all([self._apply(line) for line in lines]):  # noqa: C419 (every line must apply)
            self._set_aside()
        for line in self._unsaved:
            self._apply(line)

    def _apply(self, line: bytes) -> bool:
        """Take in one line; false if it is damaged."""
        match _decoded(line):
            case {"format": int(later)} if later > FORMAT:
                self._notice("Some progress was saved by a later simviz. It is kept, not shown.")
            case {"format": 1, "lesson": str(lesson), "did": str(did), **rest}:
                record = self._records.setdefault(lesson, Record())
                match did, rest:
                    case "visit", {"page": str(page)}:
                        record.page = page
                    case "answer", {"page": str(page), "outcome": how} if how in _OUTCOMES:
                        record.answers.setdefault(page, cast(Outcome, how))
                    case "finish", _:
                        record.finished = True
                    case "restart", _:
                        self._records[lesson] = Record()
                    case _:
                        return False
            case _:
                return False
        return True

    def _set_aside(self) -> None:
        aside = self.path.with_name(f"progress-damaged-{secrets.token_hex(4)}.jsonl")
        try:
            self.path.rename(aside)
            self._records = {}
            self._append(line for line in _lines(aside) if self._apply(line))
        except OSError as error:
            self._notice(f"{self.path} is damaged, and cannot be mended: {error.strerror}.")
        else:
            self._notice(
                f"The progress file was damaged. What could be read is kept, "
                f"and the file is now {aside}."
            )

    def _log(self, lesson: str, did: str, **details: str) -> None:
        line = json.dumps({"format": FORMAT, "lesson": lesson, "did": did, **details}).encode()
        self._apply(line)
        self._unsaved.append(line)
        try:
            self._append(self._unsaved)
            self._unsaved = []
        except OSError as error:
            self._notice(
                f"Progress cannot be saved in {self.path.parent}: {error.strerror}. "
                "The lesson goes on. Set SIMVIZ_DATA_DIR to a folder that you can write to."
            )

    def _append(self, lines: Iterable[bytes]) -> None:
        data = b"".join(line + b"\n" for line in lines)
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.path.open("a+b") as file:
            # A line that a full disk cut short must not spoil this one.
            if file.seek(0, os.SEEK_END):
                file.seek(-1, os.SEEK_END)
                data = data if file.read(1) == b"\n" else b"\n" + data
            file.write(data)
            file.flush()
            os.fsync(file.fileno())

    def _notice(self, text: str) -> None:
        self._notices.setdefault(text, False)


def _lines(path: Path) -> list[bytes]:
    return [line for line in path.read_bytes().splitlines() if line.strip()]


def _decoded(line: bytes) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None
