"""The page in headless Chromium: the static site's size and start, and a step both ways."""

import gzip
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import accumulate, cycle, islice, product
from pathlib import Path
from threading import Thread
from typing import NamedTuple

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.markdown import print_table
from benchmarks.terminal import Terminal, p95
from simviz import formats
from simviz.controllers.source import Source
from simviz.engine.recording.trace import Trace
from simviz.files import lessons_folder
from simviz.web.address import fragment
from simviz.web.site import npm
from simviz.web.site.build import build

MUTEX = lessons_folder() / "examples" / "mutex.sim"
STARTS, PRESSES = 3, 100
TURN = 10
"""Keys that one front end takes before the next has its turn, so that all meet the same load."""


class Pace(NamedTuple):
    pause: float
    """Seconds from a key to the next. Only at 0.4 does a step ease in."""
    moves: tuple[int, ...] = (1,)
    """They repeat."""
    interrupted: bool = False
    """A key that does nothing comes before each, so that the page must guess anew."""


PACES = {
    "in quick succession": Pace(0.15),
    "unhurried": Pace(0.4),
    "turning round": Pace(0.4, (1, 1, -1)),
    "after another key": Pace(0.4, interrupted=True),
}
Press = Callable[[int, int, Pace], float]
"""Moves by one to a step, and pauses. Gives the milliseconds until that step was shown."""
FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]

BARE = {
    "index.html": '<body><script>new Worker("worker.js", {type: "module"}).onmessage = () => '
    '{ document.body.dataset.live = "true" }</script>',
    "worker.js": 'import { loadPyodide } from "./pyodide.mjs";'
    'postMessage((await loadPyodide()).runPython("1"))',
}
CLOCK = """
window.times = {steps: {}};
window.painted = () => new Promise((done) => requestAnimationFrame(() => {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => done(performance.now());
  port2.postMessage(0);
}));
addEventListener("keydown", ({timeStamp}) => {
  Object.assign(times, {key: timeStamp, steps: {}});
}, true);
new MutationObserver(() => {
  const { live, step } = document.body?.dataset ?? {};
  if (document.querySelector("#body-graph svg text")) times.picture ??= painted();
  if (live) times.live ??= painted();
  if (step) times.steps[step] ??= painted();
}).observe(document, {subtree: true, childList: true, attributeFilter: ["data-live", "data-step"]});
"""
"""The page's own clock. A message that is posted in a frame's callback arrives after its paint."""


class _Files(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def _file_server(folder: str) -> Iterator[str]:
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Files, directory=folder)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_address[1]}/"
        finally:
            server.shutdown()


@contextmanager
def _local_server() -> Iterator[str]:
    command = [sys.executable, "-m", "simviz", "web", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        assert server.stdout
        try:
            yield server.stdout.readline().decode().strip()
        finally:
            server.terminate()


@contextmanager
def _first_visit(browser: Browser, address: str) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.set_default_timeout(300_000)
        context.add_init_script(CLOCK)
        (page := context.new_page()).goto(address)
        page.wait_for_function("() => 'live' in times", polling=250)
        yield page


def _start(browser: Browser, address: str) -> tuple[float, float]:
    """Milliseconds from navigation to the first picture, and to Python's first answer."""
    with _first_visit(browser, address) as page:
        return page.evaluate("() => times.picture ?? 0"), page.evaluate("() => times.live")


@contextmanager
def _page(browser: Browser, address: str) -> Iterator[Press]:
    wait = """async (step) => {
        while (!times.steps[step]) await new Promise((done) => setTimeout(done, 20));
        return (await times.steps[step]) - times.key;
    }"""

    def press(move: int, step: int, pace: Pace) -> float:
        if pace.interrupted:
            page.keyboard.press("~")
            time.sleep(0.15)
        page.keyboard.down(key := "ArrowRight" if move > 0 else "ArrowLeft")
        # Whatever the driver asked of the page now would be timed as part of the step.
        time.sleep(pace.pause)
        took: float = page.evaluate(wait, step)
        page.keyboard.up(key)
        return took

    with _first_visit(browser, address) as page:
        page.wait_for_timeout(3000)
        page.locator("body[data-busy=false]").wait_for()
        yield press


@contextmanager
def _terminal(first: int, last: int) -> Iterator[Press]:
    def press(move: int, step: int, pace: Pace) -> float:
        took = terminal.latency("\x1b[C" if move > 0 else "\x1b[D", rf"step +{step:,}/")
        time.sleep(max(0, pace.pause - took))
        return 1000 * took

    with Terminal(["-m", "simviz", "view", str(MUTEX), "--step", str(first)], {}) as terminal:
        terminal.settle(terminal.wait_for(rf"/{last:,} "), quiet=3)
        yield press


def _against(ours: float, other: float) -> list[str]:
    return [f"{ours:,.1f}", f"{other:,.1f}", f"{ours / other:.2f}×"]


def _starts(browser: Browser, host: str) -> Iterator[list[str]]:
    runs = [
        (*_start(browser, f"{host}site/"), _start(browser, f"{host}bare/")[1])
        for _ in range(STARTS)
    ]
    picture, live, bare = map(statistics.median, zip(*runs, strict=True))
    yield ["First picture", *_against(picture, bare), "under 1×"]
    yield ["Live", *_against(live, bare), "2×"]


def _steps(browser: Browser, addresses: dict[str, str]) -> Iterator[list[str]]:
    trace = Trace((loaded := formats.read(MUTEX)).lts)
    link = fragment(trace, Source(loaded), first := len(trace) // 3)
    for what, pace in PACES.items():
        moves = list(islice(cycle(pace.moves), PRESSES))
        keys = [(move, first + gone) for move, gone in zip(moves, accumulate(moves), strict=True)]
        with ExitStack() as stack:
            ends = {way: _page(browser, address + link) for way, address in addresses.items()}
            ends["terminal"] = _terminal(first, len(trace) - 1)
            presses = {name: stack.enter_context(end) for name, end in ends.items()}
            times: dict[str, list[float]] = {name: [] for name in ends}
            for at, name in product(range(0, PRESSES, TURN), ends):
                times[name] += (presses[name](*key, pace) for key in keys[at : at + TURN])
        for way in addresses:
            row = [f"{what.capitalize()}, {way}"]
            for summary in statistics.median, p95:
                row += _against(summary(times[way]), summary(times["terminal"]))
            yield row


def _write_bare(folder: Path) -> None:
    folder.mkdir()
    for name, content in npm.fetch(folder)[npm.PYODIDE].items():
        (folder / name).write_bytes(content)
    for name, text in BARE.items():
        (folder / name).write_text(text, encoding="utf-8")


def main() -> None:
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    if not chromium or not shutil.which("npm"):
        print("The page's benchmark needs Chromium and npm, so it is skipped.", file=sys.stderr)
        return
    print("## The page\n")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        build(site := Path(folder, "site"), None, lambda _: None)
        _write_bare(Path(folder, "bare"))
        size = sum(len(gzip.compress(f.read_bytes(), 6)) for f in site.rglob("*") if f.is_file())
        print(f"The static site is {size / 1e6:.2f} MB gzipped. The goal is under 8.5 MB.\n")
        with (
            _file_server(folder) as host,
            _local_server() as local,
            playwright.chromium.launch(executable_path=chromium, args=FLAGS) as browser,
        ):
            ways = {"local server": local, "static site": f"{host}site/"}
            starts, steps = [*_starts(browser, host)], [*_steps(browser, ways)]
    print_table(["Static site", "simviz, ms", "Bare Pyodide, ms", "Ratio", "Goal"], starts)
    beside = ["Terminal", "Ratio"]
    print_table(["Key to paint", "Median, ms", *beside, "95th percentile, ms", *beside], steps)
