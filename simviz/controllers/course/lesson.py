"""Taking one lesson."""

from __future__ import annotations

from functools import partial

from simviz.controllers.activity import Commands, Guide, Host, when
from simviz.controllers.commands import Command
from simviz.controllers.course.answering import Answering, Exhibit
from simviz.controllers.course.attempt import Attempt
from simviz.controllers.course.text import PageText, Part, parts_of, said
from simviz.controllers.viewer.viewer import Viewer
from simviz.course.lessons.lesson import Lesson, Page
from simviz.course.progress import Progress
from simviz.course.questions.predictions import Marking, Prediction
from simviz.course.questions.tasks import Built, Typed
from simviz.engine.recording.trace import Trace
from simviz.frames.frame import Frame
from simviz.text import plural

_ANSWERING = (
    "To mark states, blocks or cells, click them, or move with the arrows and press space. "
    "A wrong answer costs nothing: you are told why, and may try again."
)


class TakingLesson(Answering):
    """Opens where the learner left off. ``completed`` says that they went on from its end."""

    def __init__(
        self, host: Host, lesson: Lesson, key: str, progress: Progress | None = None
    ) -> None:
        super().__init__(host)
        self.lesson, self.key, self._progress = lesson, key, progress or host.progress
        self.completed = False
        self._attempts = [Attempt(page.task) if page.task else None for page in lesson.pages]
        record, headings = self._progress.of(key), [page.heading for page in lesson.pages]
        resumed = record.page in headings and not record.finished
        self.index = headings.index(record.page or "") if resumed else 0
        if resumed and record.page in record.answers and not self._on_last:
            self.index += 1
        self.turn(0)

    def commands(self) -> Commands:
        return super().commands() | {
            Command.BACK: partial(self.turn, -1),
            Command.BACK_TYPING: when(isinstance(self.open_task, Typed), partial(self.turn, -1)),
            Command.LEAVE: self.close,
            Command.SKIP: partial(self.turn, 1),
            Command.STEP_THROUGH: when(self.page.view.context.system, self._step_through),
        }

    @property
    def guide(self) -> Guide:
        return [("Answering", _ANSWERING)]

    @property
    def page(self) -> Page:
        return self.lesson.pages[self.index]

    @property
    def _unanswered(self) -> list[int]:
        answers, pages = self._progress.of(self.key).answers, enumerate(self.lesson.pages)
        return [i for i, page in pages if page.task and page.heading not in answers]

    @property
    def _on_last(self) -> bool:
        return self.index == len(self.lesson.pages) - 1

    def turn(self, by: int) -> None:
        if 0 <= self.index + by < len(self.lesson.pages):
            self.index += by
            self.begin(self._attempts[self.index])
            self._progress.visit(self.key, self.page.heading)
            self._take_stock()

    def advance(self) -> None:
        if not self._on_last:
            self.turn(1)
        elif self._unanswered:
            self.turn(self._unanswered[0] - self.index)
        else:
            self.completed = True
            self.close()

    def settled(self, attempt: Attempt) -> None:
        assert attempt.outcome
        self._progress.answer(self.key, self.page.heading, attempt.outcome)
        self._take_stock()

    def _take_stock(self) -> None:
        if self._on_last and not self._unanswered:
            self._progress.finish(self.key)
        for notice in self._progress.notices():
            self.host.tell(notice, problem=True)

    @property
    def exhibit(self) -> Exhibit | None:
        view, task = self.page.view, self.page.task
        context, verdict = view.context, self.attempt and self.attempt.verdict
        if isinstance(verdict, Built) and verdict.right:
            return Exhibit(Frame(Trace(verdict.system)[0]), ("system",), True)
        if context.system is None or not view.panels:
            return None
        frame, quiet = Frame(context.step), not view.lit
        if isinstance(task, Prediction) and self.open_task:
            frame, quiet = Frame(task.before), True
        elif isinstance(task, Prediction):
            frame, quiet = task.revealed, task.after.index == task.before.index
        elif view.panels == ("system",):
            # The moves as written, without those that weak simulation adds.
            frame, quiet = Frame(context.using("relation", "simulation").step), True
        if quiet and "sets" not in view.panels:
            frame.marked = []  # A mark must not give away a set that the page keeps back.
        elif isinstance(task, Marking) and not isinstance(task, Prediction) and self.open_task:
            frame.marked = [it for it in frame.marked if {(q,) for q in it.states} != task.answer]
        if (number := view.round) is None:
            return Exhibit(frame, view.panels, quiet)
        before, after = context.round(max(number - 1, 0)), context.round(number)
        return Exhibit(frame, view.panels, quiet, round=(number, before, after))

    @property
    def text(self) -> PageText:
        lesson, page = self.lesson, self.page
        parts = []
        if not self.index:
            parts.append(Part(said(lesson.title), "accent"))
            if lesson.aim:
                parts.append(Part(said(lesson.aim, opening="Aim. "), "faint", spaced=False))
        parts += *parts_of(page.before), *self.question_parts()
        if not self.open_task:
            parts += parts_of(page.after, wanted=True)
            if self._on_last:
                parts.append(self._ending())
        place = f"page {self.index + 1} of {len(lesson.pages)}"
        if self.open_task and page.heading in self._progress.of(self.key).answers:
            place += ", done before"
        return PageText(page.heading, place, parts)

    def _ending(self) -> Part:
        if left := len(self._unanswered):
            return Part(said(f"{plural(left, 'question')} left. Go on to get there."), "accent")
        answers, asked = self._progress.of(self.key).answers, self.lesson.questions
        first = sum(answers[heading] == "first try" for heading in asked)
        score = f" {first} of {len(asked)} right first time." if asked else ""
        return Part(said(f"Finished.{score}", "✓ "), "good")

    async def _step_through(self) -> None:
        context = self.page.view.context
        await self.host.open(Viewer(self.host, context.trace.afresh(), index=context.index))
