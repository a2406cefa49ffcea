"""A run with the text behind it: what each of the viewer's commands works on."""

from __future__ import annotations

import re
from dataclasses import replace

from simviz.controllers.activity import Activity, Host, Reporter
from simviz.controllers.commands import Command
from simviz.controllers.source import Source
from simviz.controllers.stepping import Stepping
from simviz.engine.recording.trace import Trace
from simviz.engine.transforms.kinds import KINDS
from simviz.errors import InputError
from simviz.formats.names import quote
from simviz.formats.relation import parse_relation
from simviz.lts import LTS
from simviz.text import capitalised, listed

SETTLE = f"Press {Command.SETTLE.key} to change that."
_KEYS_FOR_FLAGS = {
    r"Use --[\w -]+ to settle it\.": SETTLE,
    "--relation weak": "the weak relation",
}
"""A reader's remedies name the command line's options, which a user of the app has left behind."""


class OpenRun(Activity):
    def __init__(
        self, host: Host, trace: Trace, source: Source | None = None, index: int = 0
    ) -> None:
        super().__init__(host)
        self.source = source or Source.of(trace.original)
        self.stepping = Stepping(trace, index)
        self.typed: dict[str, str] = {}
        """The last answer to each question, offered again."""

    @property
    def trace(self) -> Trace:
        return self.stepping.trace

    @property
    def remarks(self) -> tuple[str, ...]:
        """What the reader guessed, and how it understood the rest."""
        loaded = self.source.good
        said = [*loaded.warnings_under(weak=KINDS[self.trace.relation].weak), *loaded.notes]
        for flag, key in _KEYS_FOR_FLAGS.items():
            said = [re.sub(flag, key, remark) for remark in said]
        if initial := loaded.request.initial:
            said.append(f"Initial, by your choice: {listed(map(quote, initial))}. {SETTLE}")
        if labels := loaded.request.node_labels:
            said.append(f"Node labels are {labels}, by your choice. {SETTLE}")
        return tuple(map(capitalised, said))

    def same_run(self, lts: LTS) -> Trace:
        """A run on another system, with the choices of this one."""
        trace = self.trace
        return Trace(lts, replace(trace.options, picks=()), trace.relation, trace.tau)

    async def step_through(self, trace: Trace, source: Source | None = None) -> None:
        """Open another run over this one."""
        await self.host.open(type(self)(self.host, trace, source))

    async def finish(self) -> None:
        """Compute the whole run. A trace is not shared between threads, so it is a new one."""
        if not self.trace.finished:
            trace = self.trace.afresh()

            def compute(report: Reporter) -> None:
                while trace.reach(trace.known + 500):
                    report(f"{trace.known:,} steps so far")

            await self.host.work("Finishing the run", compute)
            self.stepping.load(trace, self.stepping.index)

    def selected_pair(self) -> tuple[list[int], list[int]] | None:
        """The states of the selected cell's row and column."""
        blocks, selection = self.stepping.frame.step.blocks, self.stepping.selection.target
        if selection and selection.kind == "cell" and max(selection.at) < len(blocks):
            return blocks[selection.at[0]], blocks[selection.at[1]]
        return None

    async def ask_pair(self, heading: str, prompt: str) -> tuple[int, int] | None:
        """Two states by name. The selection, or else the last answer, is filled in."""
        lts, selection = self.trace.lts, self.stepping.selection.target
        value = self.typed.get("pair", "")
        if cell := self.selected_pair():
            value = f"{quote(lts.states[cell[0][0]])} {quote(lts.states[cell[1][-1]])}"
        elif selection and selection.kind == "state":
            value = f"{quote(lts.states[selection.at[0]])} "

        def parse(text: str) -> tuple[int, int]:
            try:
                pairs = parse_relation(text, lts) if text else []
            except InputError as error:
                raise error.placeless() from error
            if len(pairs) != 1:
                raise InputError("that is not one pair of states", f"Type two, such as {example}")
            self.typed["pair"] = text
            return pairs[0]

        example = f"{quote(lts.states[0])} {quote(lts.states[-1])}"
        words = [quote(name) for name in lts.states]
        return await self.host.ask(heading, f"{prompt} For example: {example}", parse, value, words)
