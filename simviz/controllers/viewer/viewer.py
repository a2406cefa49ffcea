"""The viewer: a run, and every command that works on it."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import partial

from simviz.controllers.activity import Commands, Guide, Handler, when
from simviz.controllers.commands import Command
from simviz.controllers.paths import Defaults, read_run
from simviz.controllers.viewer import breakpoints, choices, editing, saving, settling
from simviz.controllers.viewer.open_run import OpenRun
from simviz.frames.targets import Target


class Viewer(OpenRun):
    def commands(self) -> Commands:
        stepping, paused, files = self.stepping, self._paused, self.host.has_files
        return {
            Command.NEXT: partial(stepping.step, 1),
            Command.PREVIOUS: partial(stepping.step, -1),
            Command.NEXT_CHANGE: partial(stepping.skip, "change", 1),
            Command.PREVIOUS_CHANGE: partial(stepping.skip, "change", -1),
            Command.FIRST: partial(stepping.go, 0),
            Command.LAST: stepping.last,
            Command.NEXT_LETTER: partial(stepping.skip, "letter", 1),
            Command.PREVIOUS_LETTER: partial(stepping.skip, "letter", -1),
            Command.NEXT_ITERATION: partial(stepping.skip, "iteration", 1),
            Command.PREVIOUS_ITERATION: partial(stepping.skip, "iteration", -1),
            Command.GO_TO: paused(choices.go_to),
            Command.PLAY: stepping.toggle_playing,
            Command.FASTER: partial(self._change_speed, 1),
            Command.SLOWER: partial(self._change_speed, -1),
            Command.WHY: self._asking(Command.WHY),
            Command.PREDICT: paused(_predict),
            Command.GAME: self._asking(Command.GAME),
            Command.COMPARE: self._asking(Command.COMPARE),
            Command.CHECK: self._asking(Command.CHECK),
            Command.FORMULA: self._asking(Command.FORMULA),
            Command.COST: self._asking(Command.COST),
            Command.EDIT: paused(editing.edit),
            Command.SAVE: when(files, paused(saving.save)),
            Command.SETTLE: paused(settling.settle),
            Command.EXPORT: when(files, paused(_export)),
            Command.REDUCE: self._asking(Command.REDUCE),
            Command.OPEN_FILE: paused(_open_another),
            Command.ALGORITHM: paused(partial(choices.switch, name="algorithm")),
            Command.ORDER: paused(partial(choices.switch, name="order")),
            Command.RELATION: paused(partial(choices.switch, name="relation")),
            Command.CHOOSE_BLOCK: paused(choices.choose_block),
            Command.AS_PRINTED: paused(partial(choices.switch, name="pseudocode")),
            Command.BREAKPOINTS: paused(breakpoints.edit),
            Command.NEXT_BREAKPOINT: paused(partial(breakpoints.run_to, direction=1)),
            Command.PREVIOUS_BREAKPOINT: paused(partial(breakpoints.run_to, direction=-1)),
        }

    @property
    def guide(self) -> Guide:
        return self.stepping.frame.guide

    @property
    def note(self) -> str:
        """A word or two on what is going on, to stand by the timeline."""
        stepping = self.stepping
        if stepping.playing:
            return f"► {stepping.speed:g}/s"
        return "unsaved" if self.source.unsaved else "computing" * stepping.computing

    def _paused(self, dialog: Callable[[OpenRun], Awaitable[object]]) -> Handler:
        def start() -> Awaitable[object]:
            self.stepping.playing = False
            return dialog(self)

        return start

    def _asking(self, question: Command) -> Handler:
        return self._paused(partial(_ask, question))

    def _change_speed(self, by: int) -> None:
        self.stepping.change_speed(by)
        if not self.stepping.playing:
            self.host.tell(f"Steps a second, when playing: {self.stepping.speed:g}")

    def choose(self, target: Target) -> Awaitable[object] | None:
        """A click, or Enter. A line takes a breakpoint, and a cell chosen twice asks why."""
        stepping = self.stepping
        if target.kind == "step":
            stepping.go(target.at[0])
            return None
        again = stepping.selection.choose(target, stepping.frame)
        if target.kind == "line":
            return self._paused(partial(breakpoints.toggle_line, line=target.at[0]))()
        return self._asking(Command.WHY)() if target.kind == "cell" and again else None

    async def may_leave(self) -> bool:
        return await saving.settle(self)

    async def leave(self) -> None:
        if await self.may_leave():
            self.close()


async def _open_another(run: OpenRun) -> None:
    defaults = Defaults(replace(run.trace.options, picks=(), as_printed=None), run.trace.relation)
    file = await run.host.pick_file("Open a file")
    if file and (opened := await read_run(run.host, file, defaults)):
        await run.step_through(*opened)


# The answers, the pictures and the course are imported late, so that the first frame comes sooner.


async def _ask(question: Command, run: OpenRun) -> None:
    from simviz.controllers.viewer.questions import QUESTIONS

    await QUESTIONS[question](run)


async def _export(run: OpenRun) -> None:
    from simviz.controllers.viewer.exporting import export

    await export(run)


async def _predict(run: OpenRun) -> None:
    from simviz.controllers.course.predicting import Predicting

    await run.host.open(predicting := Predicting(run.host, run.trace, run.stepping.index))
    run.stepping.go(predicting.exhibit.frame.step.index)
