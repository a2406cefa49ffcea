"""The page in Chromium, run both ways."""

import json
import random

import pytest

from simviz.controllers.home import example_path
from simviz.controllers.match import Match
from simviz.course.lessons import catalogue
from simviz.course.questions.tasks import Choice, Play, Typed
from simviz.web import address
from tests.web.hosting import ENDLESS

pytestmark = pytest.mark.slow


def idle(page):
    page.locator("body[data-live][data-busy=false]").wait_for()
    return page


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
        idle(page)


def click(page, selector):
    page.locator(selector).first.click()
    idle(page)


def shows(page, selector, text):
    page.locator(selector, has_text=text).first.wait_for()


@pytest.fixture
def visit(browser, page_url):
    """Opens the page afresh. An error in its console, such as a broken policy, fails the test."""
    contexts, errors = [], []

    def opened(link="", size=(1366, 768), before="", **options):
        viewport = {"width": size[0], "height": size[1]}
        contexts.append(browser.new_context(viewport=viewport, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(120_000)
        page.add_init_script(before)
        page.on("pageerror", errors.append)
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        page.goto(page_url + link)
        return idle(page)

    yield opened
    for context in contexts:
        context.close()
    # A request to a session that has just been stopped is answered with 410.
    assert not [error for error in errors if "410 (Gone)" not in str(error)]


def test_the_narration_equals_the_trace_command_at_every_step(visit, cli):
    told = map(json.loads, cli("trace", example_path("drinks"), "--json")[1].splitlines())
    page = visit()
    for record in told:
        assert page.locator("#caption").text_content() == record["text"]
        assert page.locator("body").get_attribute("data-step") == str(record["step"])
        press(page, "ArrowRight")


def test_a_step_looks_the_same_however_it_was_reached(visit):
    def board(page):
        return page.evaluate("""() => [...document.querySelectorAll(".room > * > *, .key li")]
            .map((child) => child.outerHTML.replace('"lit new"', '"lit"'))""")

    page, rng = visit(), random.Random(2)
    page.select_option("#select-example", "mutex.sim")
    keys = ["ArrowRight"] * 4 + ["ArrowLeft", ".", ".", ",", "}", "{"]
    for _ in range(3):
        idle(page)
        # Keys come before, during and after the drawing of Python's guesses.
        for key in rng.choices(keys, k=25):
            page.keyboard.press(key, delay=rng.choice([0, 30, 60, 200]))
        idle(page)
        page.wait_for_url(f"**&step={page.get_attribute('body', 'data-step')}")
        reached = board(page)
        page.reload()
        assert len(reached) > 300 and reached == board(idle(page))


def answer(page, task):
    if isinstance(task, Choice) and task.yes_no:
        press(page, "yn"[task.yes_no.index(task.answer)])
    elif isinstance(task, Choice):
        click(page, f"#option-{task.answer}")
    elif isinstance(task, Typed):
        page.keyboard.insert_text(task.answer)
        press(page, "Enter")
    elif isinstance(task, Play):
        press(page, "Enter")
        twin = Match(None, task.game.arena, task.game.start, task.role)
        while not twin.game.ending:
            twin.play(option := twin.game.legal.index(twin.game.best()))
            click(page, f"#option-{option}")
        click(page, "#do-HAND_IN")
    else:
        for item in task.answer:
            click(page, f'[data-target="{task.kind} {" ".join(map(str, item))}"]')
        press(page, *["Enter"] * (1 if task.answer else 2))
    assert "Right." in page.locator("#text").text_content()


def test_every_lesson_is_finished_by_clicks_and_keys_and_progress_is_kept(visit):
    page, entries = visit("#course"), catalogue.course()
    for number, entry in enumerate(entries):
        click(page, f"#option-{number}")
        for each in entry.load().pages:
            assert page.locator("#text h2").text_content() == each.heading
            if each.task:
                answer(page, each.task)
            press(page, "Enter")
    page.reload()
    shows(page, "#place", f"{len(entries)} of {len(entries)} finished")


def test_typing_redraws_marks_a_faulty_line_and_survives_a_reload(visit):
    page = visit()
    page.fill("#source", "left -go-> right")
    shows(page, "#picture-graph", "right")
    page.locator("#source").press_sequentially("\nright go")
    shows(page, "#status", "Line 2:")
    assert page.locator("#numbers mark").text_content().strip() == "2"
    page.reload()
    shows(page, "#status", "Line 2:")
    assert page.input_value("#source") == "left -go-> right\nright go"
    shows(page, "#picture-graph", "right")


def test_the_address_reopens_the_system_options_and_step_and_back_returns(visit):
    page = visit()
    page.select_option("#select-example", "lift.sim")
    idle(page).select_option("#select-algorithm", "rt")
    idle(page).fill("#slider", "7")
    page.wait_for_url("**/*&algorithm=rt&step=7")
    other = visit("#" + page.url.partition("#")[2])
    assert other.text_content("#caption") == page.text_content("#caption")
    assert other.input_value("#select-algorithm") == "rt"
    page.go_back()
    shows(page, "#source-name", "drinks.sim")


def test_why_jumps_to_the_deletion_and_the_game_is_played_by_clicking_states(visit):
    page = visit()
    press(page, "w")
    page.keyboard.type("p0 q0\n")
    shows(page, "dialog", "<coin>(<tea>true && <milk>true)")
    press(page, "j")
    shows(page, "#position", "step 44 of 56")
    for _ in range(2):
        click(page, '[data-target="cell 1 4"]')
    assert page.locator("#picture-graph .selected").count() == 2
    press(page, "G")
    click(page, '[data-target="state 1"]')
    press(page, "h", "Enter")
    shows(page, "#place", "You win")


def test_a_command_is_searched_for_and_its_states_are_clicked_in_the_graph(visit):
    page = visit()
    press(page, ":", *"or", "Space", *"not", "Enter")
    box = page.locator('#picture-graph [data-target="state 0"]').bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    click(idle(page), "dialog button:text-is('q0')")
    shows(page, "dialog", "q0 does not simulate p0")


def test_back_leads_from_a_lesson_to_the_list_and_then_to_what_was_typed(visit):
    page = visit()
    page.fill("#source", "left -go-> right")
    click(page, "#sections [data-value=course]")
    click(page, "#option-0")
    page.go_back()
    shows(page, "#text h2", "The course")
    page.go_back()
    shows(page, "#picture-graph", "right")


def test_playing_stops_at_the_end_and_the_graph_zooms_and_pans(visit):
    page = visit()
    press(page, "End", ",", *">>>>>", "Space")
    shows(page, "#position", "step 56 of 56")
    graph = page.locator("#picture-graph")
    boxes = [graph.get_attribute("viewBox")]
    for key in "+", "Shift+ArrowRight", "0":
        press(page, key)
        boxes.append(graph.get_attribute("viewBox"))
    assert len(set(boxes)) == 3 and boxes[0] == boxes[3]


def test_a_file_is_opened_and_a_step_downloaded(visit, tmp_path):
    (file := tmp_path / "two.ccs").write_bytes(
        "Clock = tick.Clock;\nOnce = tick.0;\n".encode("utf-16")
    )
    page = visit()
    page.set_input_files("#file", file)
    click(page, "dialog button:has-text('Once')")
    shows(page, "#status", "2 states")
    press(page, "x", "ArrowDown", "Enter")
    with page.expect_download() as download:
        press(page, "Enter")
    assert download.value.suggested_filename == "two-0.svg"
    assert "tick" in download.value.path().read_text(encoding="utf-8")


@pytest.mark.parametrize("by_key", [False, True])
def test_a_runaway_system_is_stopped_and_what_was_typed_stays(visit, by_key):
    # The page offers to stop sooner, so that a fast machine does not finish first.
    hasty = "const every = setInterval; setInterval = (f, ms, x) => every(f, ms < 5e3 ? 99 : ms, x)"
    page = visit(before=hasty)
    page.fill("#source", ENDLESS)
    page.locator("#stop").wait_for()
    page.keyboard.press("Escape") if by_key else page.click("#stop")
    shows(page, "#status", "was stopped")
    assert page.input_value("#source") == ENDLESS
    page.click("#step-NEXT")
    shows(page, "#position", "step 1 of 56")


def test_a_half_typed_answer_survives_a_reload(visit):
    page = visit("#lesson=1")
    while not page.locator("#typed").count():
        press(page, "s")
    page.locator("#typed").press_sequentially("(p0, q")
    page.reload()
    assert idle(page).input_value("#typed") == "(p0, q"


def test_a_script_that_does_not_download_is_told(browser, page_url):
    with browser.new_context() as context:
        context.route("**/dialog.js", lambda route: route.abort())
        (page := context.new_page()).goto(page_url)
        shows(page, "#notices p", "did not download")


def test_blocked_storage_is_told_and_the_lesson_goes_on(visit):
    block = "Object.defineProperty(window, 'localStorage', {get() { throw new Error('blocked') }})"
    page = visit("#lesson=01-simulation", before=block)
    shows(page, "#messages", "does not let the page store")
    press(page, "s")
    shows(page, "#place", "page 2 of")


def test_a_links_text_stays_text(visit):
    name = "<img src=x onerror=alert(1)>"
    page = visit(address.written(("sim", f'"{name}" -a-> q'), ("name", name)))
    assert name in page.text_content("#picture-graph") and not page.locator("img").count()


def test_changes_ease_in_unless_motion_is_reduced(visit):
    for motion, animation in ("no-preference", "appear"), ("reduce", "none"):
        page = visit(reduced_motion=motion)
        press(page, ".")
        new = page.locator("#picture-graph .new").first
        assert new.evaluate("shape => getComputedStyle(shape).animationName") == animation
        assert not page.locator("#board text.new").count()


@pytest.mark.parametrize(("scheme", "size"), [("light", (1366, 768)), ("dark", (390, 800))])
def test_no_screen_has_a_serious_finding_under_axe_or_is_too_wide(visit, axe_path, scheme, size):
    page = visit(size=size, color_scheme=scheme, reduced_motion="reduce")
    page.evaluate(axe_path.read_text())

    def check(screen):
        found = page.evaluate("axe.run()")["violations"]
        serious = [
            (v["id"], v["nodes"][0]["html"])
            for v in found
            if v["impact"] in ("serious", "critical")
        ]
        assert not serious, screen
        assert page.evaluate("document.documentElement.scrollWidth") <= size[0], screen

    for keys in (
        ["End", ","],
        ["?"],
        ["Escape", "$"],
        ["Escape", "v"],
        ["Escape", "p", "Enter", "Enter"],
    ):
        press(page, *keys)
        check(keys)
    click(page, "#sections [data-value=course]")
    check("course")
    press(page, "ArrowDown", "Enter", "s")
    check("lesson")
