"""One learner's go at one question, and how it reads."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from simviz.controllers.course.text import Part, said
from simviz.course.progress import Outcome
from simviz.course.questions.predictions import Item, Marking, Verdict
from simviz.course.questions.tasks import Choice, Play, Task, Typed
from simviz.errors import InputError


@dataclass
class Attempt:
    """It is open until it has an ``outcome``. ``remark`` is a message that costs no try."""

    task: Task
    cursor: int = 0
    helped: bool = False
    hinted: bool = False
    remark: str = ""
    verdict: Verdict | None = None
    outcome: Outcome | None = None
    typed: str = ""
    none_meant: bool = False
    """Nothing is marked, and the learner has been asked whether that is the answer."""

    def submit(self, marks: Collection[Item]) -> None:
        """Judge the marks, the option under the cursor, or what was typed."""
        task = self.task
        if isinstance(task, Marking) and not marks and not self.none_meant:
            self.remark = "Nothing is marked. If your answer is “none”, check again."
            self.none_meant = True
        elif isinstance(task, Marking):
            self.judged(task.judge(marks))
        elif isinstance(task, Choice):
            self.judged(task.judge(self.cursor))
        elif isinstance(task, Typed) and not self.typed.strip():
            self.remark = f"Type your answer below. It has the form: {task.example}"
        elif isinstance(task, Typed):
            try:
                self.judged(task.judge(self.typed))
            except InputError as error:
                problem = str(error.placeless())
                self.verdict, self.remark = None, f"I cannot read that: {problem}"

    def judged(self, verdict: Verdict) -> None:
        self.verdict, self.remark, self.hinted = verdict, "", False
        if verdict.right:
            self.outcome = "later" if self.helped else "first try"
        self.helped = True

    def hint(self) -> None:
        self.hinted = self.helped = True
        self.remark = ""

    def reveal(self) -> None:
        task = self.task
        self.judged(task.judge(task.answer) if isinstance(task, Typed) else _solved(task))
        self.outcome = "shown"
        if isinstance(task, Choice):
            self.cursor = task.answer

    def parts(self, marked: str) -> Iterator[Part]:
        """``marked`` names what has been marked so far."""
        task, verdict = self.task, self.verdict
        yield Part(said(task.prompt), "strong")
        if isinstance(task, Choice):
            for i, option in enumerate(task.options):
                here = i == self.cursor
                if here or not self.outcome:
                    text, follow = said(option.text, "► " if here else "  "), here and self.helped
                    open_option = None if self.outcome else i
                    yield Part(text, "accent" if here else "text", False, follow, open_option)
        if self.outcome and verdict:
            opening = "Answer. " if self.outcome == "shown" else "Right. "
            yield Part(said(verdict.text, "✓ ", opening), "good", wanted=True)
            return
        if marked:
            yield Part(said(marked, opening="Marked: "), spaced=False)
        elif not isinstance(task, Choice):
            yield Part(said(_how(task)), "faint", spaced=False)
        if verdict:
            yield Part(said(verdict.text, "✗ ", "Not yet. "), "bad", wanted=not self.hinted)
        if self.hinted:
            yield Part(said(task.hint, opening="Hint. "), wanted=True)
        elif verdict:
            offer = "Try again, or ask for a hint or the answer."
            yield Part(said(offer), "faint", spaced=False, wanted=True)
        if self.remark:
            yield Part(said(self.remark), "accent", wanted=True)


def _solved(task: Marking | Choice | Play) -> Verdict:
    return Verdict(True, task.solution)


def _how(task: Marking | Typed | Play) -> str:
    if isinstance(task, Marking):
        return f"Click {task.kind}s to mark them, or use the arrows and space."
    return (
        "Type below, then press enter."
        if isinstance(task, Typed)
        else "Choose “play” to start the game."
    )
