"""Answer the question on screen with real keys."""

from simviz.course.tasks import Choice, Play, Typed
from tests.ui.driving import type_text, until


async def mark(pilot, items):
    """Walk the cursor to each item, and press space on it."""
    board = pilot.app.screen.board
    for item in sorted(items):
        for axis, key in zip(range(len(item)), ("down", "right"), strict=False):
            for _ in range(30):
                if board.selection.at[axis] == item[axis]:
                    break
                await pilot.press(key)
        assert board.selection.at == item
        await pilot.press("space")


async def answer(pilot):
    desk = pilot.app.screen
    task = desk.attempt.task
    if isinstance(task, Choice):
        await pilot.press(*["down"] * ((task.answer - desk.attempt.cursor) % len(task.options)))
    elif isinstance(task, Typed):
        await type_text(pilot, task.answer)
    elif isinstance(task, Play):
        await pilot.press("enter")
        await until(pilot, "You are the")
        while not (game := pilot.app.screen.game).ending:
            await pilot.press(*["down"] * game.legal.index(game.best()), "enter")
    else:
        await mark(pilot, task.answer)
        if not task.answer:
            await pilot.press("enter")
    await pilot.press("enter")
    await until(pilot, lambda: not desk.open)


async def go_on(pilot):
    """Press Enter until the text has been read to its end, and once more."""
    desk = pilot.app.screen
    await pilot.pause()
    while desk.column.below:
        await pilot.press("enter")
        await pilot.pause()
    await pilot.press("enter")
