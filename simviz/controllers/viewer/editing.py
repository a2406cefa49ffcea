"""Edit the system's text. Each good text reruns; a faulty one keeps the last good run."""

from __future__ import annotations

from functools import partial
from typing import TypeAlias

from simviz.controllers.activity import Activity, Commands, Guide
from simviz.controllers.commands import Command
from simviz.controllers.viewer import saving
from simviz.controllers.viewer.open_run import SETTLE, OpenRun
from simviz.engine.recording.trace import Trace
from simviz.errors import InputError
from simviz.formats import Loaded

MOST_EDITED = 1_000_000
"""In characters."""

Reading: TypeAlias = tuple[Loaded, Trace] | InputError

SYNTAX = (
    "A .sim file",
    "p -a-> q          a transition; or p -> q, with no letters anywhere\n"
    "p: {pay, ready}   the propositions of a state\n"
    "initial: p q      the initial states\n"
    "internal: log     the letters that weak relations skip\n"
    "states: r         states with no transition\n"
    "accepting: p      only an accepting state may simulate an accepting one\n"
    "block low: p q    a block of the initial partition\n"
    "order: low <= high",
)
_GUIDE = (
    SYNTAX,
    (
        "Saving",
        "Nothing is written until you save. ctrl+z undoes, ctrl+y redoes, ctrl+a selects all.",
    ),
)


class Editing(Activity):
    """A view sets the source's text as it is typed. At each pause, it has it `read` and taken."""

    def __init__(self, run: OpenRun) -> None:
        super().__init__(run.host)
        self.run, self.source = run, run.source
        self.error: InputError | None = None

    def commands(self) -> Commands:
        return {Command.LEAVE_EDITOR: self.leave, Command.SAVE_TEXT: partial(saving.save, self.run)}

    @property
    def guide(self) -> Guide:
        return _GUIDE

    @property
    def summary(self) -> str:
        return self.source.good.lts.summary()

    @property
    def remarks(self) -> tuple[str, ...]:
        """The run's, but for the key that settles a guess: here it would type a letter."""
        return tuple(remark.removesuffix(f" {SETTLE}") for remark in self.run.remarks)

    @property
    def guessed(self) -> bool:
        return self.remarks != self.run.remarks

    def read(self, text: str) -> Reading:
        """This changes nothing, so it may run on another thread."""
        try:
            loaded = self.source.parse(text)
            return loaded, self.run.same_run(loaded.lts)
        except InputError as error:
            return error

    def take(self, reading: Reading) -> None:
        if isinstance(reading, InputError):
            self.error = reading
            return
        loaded, trace = reading
        self.error = None
        self.source.good = loaded
        if loaded.lts != self.run.trace.original:
            self.run.stepping.rerun(trace)

    async def apply(self) -> None:
        self.take(await self.host.work("Reading", lambda _: self.read(self.source.text)))

    async def leave(self) -> None:
        await self.apply()
        if self.error:
            self.host.tell("The text has an error, so this is the last good run.")
        self.close()


async def edit(run: OpenRun) -> None:
    if len(run.source.text) > MOST_EDITED:
        raise InputError(
            "the text is too long to edit here", "Use another editor: saving there reruns it here"
        )
    await run.host.open(Editing(run))


async def reload(run: OpenRun) -> None:
    """Rerun on what another editor has saved."""
    if await saving.take_from_disk(run):
        await (editing := Editing(run)).apply()
        if editing.error:
            run.host.tell(f"{editing.error} This is still the last good run.", problem=True)
        else:
            run.host.tell(" ".join((f"Reloaded {run.source.name}.", *editing.remarks)))
