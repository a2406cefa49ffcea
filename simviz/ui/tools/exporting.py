"""Export the step on screen, or the run."""

from pathlib import Path

from simviz.render.export import Exported, Settings
from simviz.render.export import export as write
from simviz.text import plural
from simviz.ui.app import app_of
from simviz.ui.dialogs import Choose, Progress, working
from simviz.ui.tools.files import ask_path
from simviz.ui.viewer import ViewerScreen

_STILL = "A name ending in .svg, .png, .pdf, .tex or .dot:"
_MOVING = "A name ending in .html, .gif, .svg, .mp4, .pdf or .tex, or a folder for frames:"


async def export(viewer: ViewerScreen) -> None:
    app, trace, index = app_of(viewer), viewer.trace.afresh(), viewer.stepper.index
    stem = Path(viewer.source.suggested_name).stem
    choices = [
        ("This step", (Settings(step=index), _STILL, f"{stem}-{index}.svg")),
        ("The whole run", (Settings(), _MOVING, f"{stem}.html")),
        ("The run, a frame a letter", (Settings(granularity="letter"), _MOVING, f"{stem}.html")),
        (
            "The run, a frame an iteration",
            (Settings(granularity="iteration"), _MOVING, f"{stem}.html"),
        ),
        ("The result, as a Hasse diagram", (Settings(hasse=True), _STILL, f"{stem}-hasse.svg")),
    ]
    more = "'simviz export' has more options: steps, panels, theme, size and speed."
    if not (chosen := await app.push_screen_wait(Choose("Export", choices, more))):
        return
    settings, prompt, name = chosen
    if not (path := await ask_path(viewer, "Export", prompt, name)):
        return

    def run(show: Progress) -> Exported:
        return write(
            trace,
            path,
            settings,
            inputs=[viewer.source.path],
            progress=lambda done, total: show(f"{done:,} of {plural(total, 'frame')} drawn"),
            cancelled=lambda: show.cancelled,
        )

    exported = await working(app, "Exporting", run, tidies=True)
    app.tell(" ".join((f"Wrote {path}: {plural(exported.frames, 'frame')}.", *exported.warnings)))
