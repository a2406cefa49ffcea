"""The system, a step or the run, as a file that the browser saves."""

from pathlib import Path
from tempfile import TemporaryDirectory

from simviz import formats
from simviz.controllers.activity import Upload
from simviz.controllers.viewer.exporting import is_still, subjects
from simviz.controllers.viewer.open_run import OpenRun
from simviz.render.export import export
from simviz.render.settings import Settings
from simviz.text import capitalised
from simviz.web.host import PageHost

_FORMATS = {
    "svg": "SVG  for the web, or for slides",
    "html": "HTML  a player that works offline",
    "tex": "TikZ  for LaTeX",
    "png": "PNG  a picture",
    "pdf": "PDF  a page for each frame",
    "gif": "GIF  an animation",
    "mp4": "MP4  a film",
    "dot": "DOT  the graph, for Graphviz",
}
_STILL, _MOVING = ("svg", "tex", "png", "pdf", "dot"), ("html", "svg", "tex", "gif", "mp4", "pdf")
_IN_A_BROWSER = "svg", "html", "tex"
"""The others need native libraries."""


async def download(run: OpenRun, host: PageHost, local: bool) -> None:
    options: list[tuple[str, tuple[Settings | None, str]]] = [("The system", (None, ""))]
    options += [(label, (settings, stem)) for label, settings, stem in subjects(run)]
    if not (chosen := await host.choose("Download", options)):
        return
    settings, stem = chosen
    if settings is None:
        await _system(run, host)
        return
    kinds = _STILL if is_still(settings) else _MOVING
    offered = [(_FORMATS[kind], kind) for kind in kinds if local or kind in _IN_A_BROWSER]
    more = "" if local else "'simviz web', on your own machine, also writes PNG, PDF, GIF and MP4."
    if kind := await host.choose("Format", offered, more):
        with TemporaryDirectory(prefix="simviz-") as folder:
            path = Path(folder, f"export.{kind}")
            for warning in export(run.trace, path, settings).warnings:
                host.tell(capitalised(warning))
            host.download = Upload(f"{stem}.{kind}", path.read_bytes())


async def _system(run: OpenRun, host: PageHost) -> None:
    name = Path(run.source.suggested_name)
    others = [kind for kind in formats.WRITABLE if kind != run.source.good.format]
    options = [(f"{name}  as it stands in the editor", "typed")]
    options += [(f"{name.stem}.{kind}  converted", kind) for kind in others]
    if (kind := await host.choose("Format", options)) == "typed":
        host.download = Upload(name.name, run.source.text.encode(errors="replace"))
    elif kind:
        text, warnings = formats.write(run.trace.original, kind)
        for warning in warnings:
            host.tell(capitalised(warning))
        host.download = Upload(f"{name.stem}.{kind}", text.encode())
