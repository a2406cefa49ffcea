import pytest

from simviz import formats
from simviz.engine.options import Options
from simviz.ui.home import example_path
from tests.ui.driving import (
    click,
    drawn,
    driven,
    lines,
    prose,
    running,
    screen,
    type_text,
    until,
    viewer_app,
)


async def answer(pilot, key, prompt, text):
    await pilot.press(key)
    await until(pilot, prompt)
    await type_text(pilot, text + "\n")


@driven
async def test_why_gives_a_formula_a_jump_and_the_converse():
    async with running(app := viewer_app()) as pilot:
        await answer(pilot, "w", "Type P, then Q", "p0 q00")
        await until(pilot, "Did you mean q0?")
        await pilot.press("backspace", "enter")
        await until(pilot, "<coin>(<tea>true && <milk>true)")
        await pilot.press("s")
        await until(pilot, "p0 simulates q0")
        assert "(q1, p1)" in screen(app)
        await pilot.press("s")
        await until(pilot, "j jump")
        await pilot.press("j")
        await until(pilot, "step 44/56")
        await click(pilot, "✗")
        await pilot.press("enter")
        await until(pilot, "q0 does not simulate p0")


@driven
async def test_the_attacker_wins_with_hints_and_can_undo():
    async with running(app := viewer_app()) as pilot:
        await answer(pilot, "a", "Type P, then Q", "p0 q0")
        await until(pilot, "Which side?")
        await pilot.press("enter")
        await until(pilot, "[p0 A ]")
        await pilot.press("enter", "h")
        await until(pilot, "Hint. Play p1 -milk-> p0")
        await pilot.press("enter")
        await until(pilot, "The attacker wins: q1 has no answer to p1 -milk-> p0")
        assert "You win" in screen(app)
        await pilot.press("u")
        await until(pilot, "At (p1, q1)")
        await click(pilot, "tea,", app.screen.drawing())
        await until(pilot, "The defender wins")
        assert "the attacker could have won" in prose(app)
        await pilot.press("s")
        await until(pilot, "The attacker played p0 -coin-> p1")
        await click(pilot, "q2", app.screen.drawing())
        await until(pilot, "q2 has no answer to p1 -tea-> p0")
        await pilot.press("escape")
        await until(pilot, "step 0/56")


@driven
async def test_compare_with_a_file_and_step_through_the_joint_run(tmp_path):
    (left := tmp_path / "left.sim").write_text("p -a-> p\n")
    (right := tmp_path / "right.sim").write_text("p -a-> p\np -a-> stop\n")
    async with running(app := viewer_app(left)) as pilot:
        await pilot.press("c")
        await until(pilot, "Is another file equivalent")
        await pilot.press("down", "enter")
        await until(pilot, "Compare with")
        await type_text(pilot, f"{right}\n")
        await until(pilot, "but are not bisimilar")
        await pilot.press("v")
        await until(pilot, "B.stop B0")
        await pilot.press("escape")
        await until(pilot, lambda: "B.stop" not in screen(app))


@driven
async def test_check_names_the_unmatched_move_then_what_is_missing():
    async with running(viewer_app()) as pilot:
        await answer(pilot, "k", "Pairs such as", "(q0, p0) (q1, p1)")
        await until(pilot, "p0 cannot match the move q0 -coin-> q2")
        await pilot.press("k")
        await until(pilot, "Pairs such as")
        await pilot.press("end")
        await type_text(pilot, " (q2, p1)\n")
        await until(pilot, "The coarsest simulation adds 5 pairs")


@driven
async def test_breakpoints_stop_forwards_backwards_and_while_playing():
    async with running(app := viewer_app()) as pilot:
        await pilot.press("n")
        await until(pilot, "Press b to set one")
        await pilot.press("b")
        await until(pilot, "Stop when two states")
        await pilot.press("down", "down", "down", "enter")
        await until(pilot, "Two states.")
        await type_text(pilot, "p0 q0\n")
        await until(pilot, "1 stop")
        await pilot.press("n")
        await until(pilot, "step 43/56")
        await pilot.press("2")
        await click(pilot, "empty B.NotRel")
        await until(pilot, "5 stops")
        assert any("●" in line and "empty B.NotRel" in line for line in lines(app))
        await pilot.press("N", "N")
        await until(pilot, "step 33/56")
        await pilot.press("space", *">>>>")
        await until(pilot, lambda: "step 41/56" in screen(app) and "/s" not in lines(app)[-2])


@driven
async def test_choosing_b_changes_the_steps_and_not_the_result():
    async with running(app := viewer_app()) as pilot:
        result = app.screen.trace.result
        await pilot.press("B")
        await until(pilot, "B for iteration 1")
        await pilot.press("down", "down", "down", "enter")
        await until(pilot, "Pick B = B3 {p1}")
        await pilot.press("end")
        await until(pilot, "{q0} ≼ {p0}, {q1} ≼ {p1} and {q2} ≼ {p1}")
        assert app.screen.trace.result == result and app.screen.trace.history.splits[-1] < 43
        await pilot.press("B")
        await until(pilot, "no block is picked from here on")


@driven
async def test_as_printed_is_marked_wrong_and_stops_at_the_broken_invariant(tmp_path):
    (file := tmp_path / "lost.sim").write_text("0 -a-> 3\n1 -b-> 1\n2 -a-> 2\n3 -b-> 2\n")
    async with running(app := viewer_app(file), (120, 36)) as pilot:
        await pilot.press("i", "end")
        await until(pilot, "✓ A block is in S exactly when")
        assert "WRONG" not in screen(app)
        await pilot.press("D")
        await until(pilot, "the correct algorithm")
        await pilot.press("down", "enter")
        await until(pilot, "✗ A block is in S exactly when")
        assert "WRONG ON PURPOSE" in lines(app)[0] and "Stopped" in screen(app)
        await pilot.press("4", "home")
        assert "WRONG ON PURPOSE" in lines(app)[0]


@driven
async def test_invariants_of_a_larger_system_are_checked_in_the_background(tmp_path):
    (file := tmp_path / "chain.sim").write_text("".join(f"{i} -a-> {i + 1}\n" for i in range(50)))
    async with running(viewer_app(file, Options("time")), (120, 36)) as pilot:
        await pilot.press("i", "}", "}")
        await until(pilot, "before iteration 2")
        await until(pilot, "✓ Every block is in its own Rel")


@driven
async def test_a_choice_that_cannot_work_is_a_message():
    async with running(app := viewer_app(options=Options("space"))) as pilot:
        await pilot.press("D")
        await until(pilot, "the correct algorithm")
        await pilot.press("down", "enter")
        await until(pilot, "neither defect")
        assert app.is_running


@driven
async def test_weak_simulation_makes_the_two_buffers_one():
    async with running(app := viewer_app(example_path("buffer")), (120, 36)) as pilot:
        await pilot.press("end", "r")
        await until(pilot, "internal moves may be skipped")
        await pilot.press("down", "down", "enter")
        await until(pilot, "coarsest weak simulation. It has 3 classes")
        await drawn(pilot)
        assert "{00, none}" in screen(app)


@driven
async def test_cost_sets_the_versions_side_by_side():
    async with running(app := viewer_app()) as pilot:
        await pilot.press("$")
        await until(pilot, "compromise time space")
        assert "O(|P|·|→|) 5·7 = 35" in prose(app)


@driven
async def test_reduce_saves_the_smallest_system(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with running(viewer_app(example_path("twins"))) as pilot:
        await pilot.press("m")
        await until(pilot, "The quotient")
        await pilot.press("enter")
        await until(pilot, "Reduced to 2 states, 2 transitions")
        await pilot.press("s")
        await until(pilot, "twins-reduced.sim")
        await pilot.press("enter")
        await until(pilot, "Wrote")
    assert formats.read("twins-reduced.sim").lts.triples() == [("p", "a", "p1"), ("p1", "b", "p")]


@pytest.mark.parametrize(("downs", "name"), [(0, "drinks-44.svg"), (1, "drinks.html")])
@driven
async def test_export_asks_before_it_replaces_a_file(tmp_path, monkeypatch, downs, name):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_text("mine")
    async with running(viewer_app(index=44)) as pilot:
        await pilot.press("x")
        await until(pilot, "The whole run")
        await pilot.press(*["down"] * downs, "enter")
        await until(pilot, name)
        await pilot.press("enter")
        await until(pilot, "exists already")
        assert (tmp_path / name).read_text() == "mine"
        await pilot.press("down", "enter")
        await until(pilot, f"Wrote {name}")
    assert "q0 cannot simulate p0" in (tmp_path / name).read_text(encoding="utf-8")
