import pytest

from simviz import formats
from simviz.controllers.commands import Command
from simviz.controllers.course.lesson import TakingLesson
from simviz.controllers.course.menu import CourseMenu
from simviz.controllers.course.practice import Practice
from simviz.controllers.course.predicting import Predicting
from simviz.controllers.home import example_path
from simviz.course.exercises import exercise
from simviz.course.lessons import catalogue, lesson
from simviz.course.progress import Progress
from simviz.course.questions.predictions import predictions
from simviz.course.questions.tasks import Choice, Play, Typed
from simviz.engine.options import Options
from simviz.engine.recording.trace import Trace
from simviz.frames.targets import Target
from tests.controllers.scripted import OFFERED, ScriptedHost, do, viewer, words

TINY = formats.parse("p -a-> q\nq -a-> r\nq -tau-> q").lts
LESSONS = len(catalogue.course())


@pytest.fixture(autouse=True)
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("SIMVIZ_DATA_DIR", str(tmp_path / "data"))
    return tmp_path / "data"


def at_page(name, heading):
    entry = catalogue.find(name)
    Progress().visit(entry.key, heading)
    return TakingLesson(ScriptedHost(), entry.load(), entry.key)


def win(match):
    while not match.game.ending:
        match.play(match.game.legal.index(match.game.best()))


def answer(answering):
    task = answering.open_task
    if isinstance(task, Play):
        do(answering, Command.START_GAME, win)
    elif isinstance(task, Choice):
        answering.choose(Target("option", (task.answer,)))
    elif isinstance(task, Typed):
        answering.attempt.typed = task.answer
        do(answering, Command.SUBMIT)
    else:
        for item in task.answer:
            answering.choose(Target(task.kind, item))
        for _ in range(1 if task.answer else 2):
            do(answering, Command.SUBMIT)
    assert "Right." in words(answering)


@pytest.mark.parametrize("number", range(LESSONS))
def test_every_lesson_is_finished(number):
    entry = catalogue.course()[number]
    taking = TakingLesson(ScriptedHost(), entry.load().sound(), entry.key)
    for page in taking.lesson.pages:
        assert taking.page is page
        if page.task:
            answer(taking)
        do(taking, Command.ONWARD)
    menu, asked = CourseMenu(ScriptedHost()), len(taking.lesson.questions)
    assert taking.completed and menu.tally == f"1 of {LESSONS} finished"
    assert f"{asked}/{asked} first time" in [row.state for row in menu.rows]


def test_submitting_with_nothing_marked_asks_before_it_counts():
    taking = at_page("1", "One letter, two moves")
    do(taking, Command.SUBMIT)
    assert "Nothing is marked" in words(taking)
    answer(taking)
    assert Progress().of("01-simulation").first_tries == 1


def test_y_and_n_answer_only_a_question_of_yes_or_no():
    assert not at_page("1", "One letter, two moves").commands()[Command.YES]
    taking = at_page("1", "Keeping up")
    do(taking, Command.NO)
    assert "Not yet." in words(taking)
    do(taking, Command.YES)
    assert "Right." in words(taking)


def test_a_set_that_is_asked_for_is_not_marked_until_it_is_answered():
    source = "---\nformat: 1\ntitle: T\n---\n```system s\np -a-> q\nq -a-> r\nr -b-> r\n```\n"
    source += "## One\n```show\nsystem: s\nat: the first pick\npanels: graph\n```\n"
    source += "```ask\nquestion: Mark U.\nselect: U\n```\n"
    taking = TakingLesson(ScriptedHost(), lesson.parse(source).sound(), "k")
    assert "U" not in [marked.label for marked in taking.exhibit.frame.marked]
    do(taking, Command.REVEAL)
    assert "U" in [marked.label for marked in taking.exhibit.frame.marked]


def test_sets_are_marked_on_the_states_only_where_the_page_shows_them():
    source = "---\nformat: 1\ntitle: T\n---\n```system s\np -a-> q\nq -a-> r\n```\n"
    source += (
        "## One\n```show\nsystem: s\nat: the first pick\npanels: graph\n```\n## Two\nWhat is U?"
    )
    taking = TakingLesson(ScriptedHost(), lesson.parse(source).sound(), "k")
    assert "U" in [marked.label for marked in taking.exhibit.frame.marked]
    do(taking, Command.ONWARD)
    assert not taking.exhibit.frame.marked


def test_the_short_path_leaves_out_the_papers_algorithm():
    menu = CourseMenu(ScriptedHost())
    do(menu, Command.OTHER_ROUTE)
    numbers = [row.number for row in menu.rows]
    assert "1" in numbers and "7" not in numbers and f"of {len(numbers)} " in menu.tally


def test_a_lost_game_does_not_count_and_sides_cannot_be_swapped():
    def lose(match):
        assert Command.SWAP not in match.commands() and not match.commands()[Command.HAND_IN]
        match.play(0)
        match.play(0)
        assert match.standing == "You lose" and match.commands()[Command.HAND_IN]

    taking = at_page("2", "Attack")
    do(taking, Command.START_GAME, lose)
    assert "Not yet." in words(taking) and "the attacker could have won" in words(taking)
    assert taking.open_task


def test_skipped_questions_keep_a_lesson_unfinished():
    taking = at_page("3", catalogue.find("3").load().pages[-2].heading)
    do(taking, Command.SKIP)
    assert f"{len(taking.lesson.questions)} questions left" in words(taking)
    do(taking, Command.ONWARD)
    assert "page 1 of" in words(taking) and not Progress().of("03-equivalences").finished


def test_the_viewer_opens_on_the_step_of_the_page():
    opened = []
    do(at_page("7", "Pick a block"), Command.STEP_THROUGH, opened.append)
    assert "Pick B = B1 {q} from S" in opened[0].stepping.frame.text


def test_a_home_that_cannot_be_written_does_not_stop_a_lesson(data):
    data.write_text("a file, where a folder should be")
    menu = CourseMenu(ScriptedHost())
    assert "Progress cannot be saved" in do(menu, Command.START_LESSON, lambda it: it.turn(1))
    assert menu.rows[0].state == "begun"


def test_forgetting_a_lesson_asks_first():
    Progress().finish("01-simulation")
    menu = CourseMenu(ScriptedHost())
    assert menu.cursor == 1
    menu.cursor = 0
    assert "Forget your progress" in do(menu, Command.FORGET, "Keep it")
    assert Progress().of("01-simulation").finished
    do(menu, Command.FORGET, "Forget it")
    assert menu.tally == f"0 of {LESSONS} finished"


def test_a_lesson_resumes_after_an_answered_page_which_says_that_it_was_done():
    Progress().answer("01-simulation", "Keeping up", "later")
    taking = at_page("1", "Keeping up")
    assert "page 4 of" in words(taking) and "done before" not in words(taking)
    do(taking, Command.BACK)
    assert "page 3 of 8, done before" in words(taking)


@pytest.mark.parametrize(
    ("variant", "relation"), [("compromise", "simulation"), ("time", "ready"), ("space", "weak")]
)
def test_a_whole_run_is_predicted(variant, relation):
    trace = Trace(TINY, Options(variant), relation)
    predicting, count = Predicting(ScriptedHost(), trace), len(list(predictions(trace)))
    for _ in range(count):
        answer(predicting)
        do(predicting, Command.ONWARD)
    assert f"You answered {count} questions: {count} right first time" in words(predicting)


def test_the_viewer_goes_on_from_the_step_reached():
    def predict(predicting):
        assert "coin.Remove?" in words(predicting)
        predicting.skip_iteration()
        predicting.reveal()

    do(opened := viewer(), Command.PREDICT, predict)
    step = opened.stepping.frame.step
    assert (step.iteration, step.event.kind) == (1, "remove")


@pytest.mark.parametrize(
    ("algorithm", "topic", "roles"),
    [("cece", "remove", {"upper", "picked"}), ("naive", "cells", set())],
)
def test_an_open_question_shows_no_set_of_the_one_before(algorithm, topic, roles):
    lts = formats.read(example_path("mutex")).lts
    predicting, seen = Predicting(ScriptedHost(), Trace(lts, Options(algorithm=algorithm))), []
    while question := predicting.question:
        if question.topic == topic:
            seen.append({each.role.value for each in predicting.exhibit.frame.marked})
        predicting.turn(1)
    assert len(seen) > 1 and set().union(*seen) == roles


def test_at_the_last_step_there_is_nothing_to_predict():
    trace = Trace(TINY)
    assert "Nothing is left" in words(Predicting(ScriptedHost(), trace, len(trace) - 1))


def test_practice_runs_to_its_end_and_offers_another_size():
    practice = Practice(ScriptedHost(), first := exercise.make(1, 4))
    for _ in first.questions():
        answer(practice)
        do(practice, Command.ONWARD)
    assert "for a new exercise" in words(practice)
    do(practice, Command.RESIZE, "5 states")
    assert len(practice.exercise.lts.states) == 5
    assert "Which cells" in words(practice) and "first time" not in words(practice)


def test_practice_exports_a_worksheet_and_overwrites_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (taken := tmp_path / "exercise-1-solution.pdf").write_text("mine")
    practice = Practice(ScriptedHost(), exercise.make(1))
    assert "this file exists" in do(practice, Command.WORKSHEET, OFFERED, "a.pdf")
    assert (tmp_path / "a-solution.pdf").read_bytes().startswith(b"%PDF")
    assert taken.read_text() == "mine"
