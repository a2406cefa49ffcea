"""The two ways of running the page, and their faults, in Chromium."""

import base64
import json
import re
import shutil
import time
from pathlib import Path
from urllib.parse import quote, urlsplit

import pytest

from simviz.course.lessons import catalogue
from simviz.engine.algorithms.catalogue import algorithms_for
from simviz.engine.transforms.kinds import RELATIONS
from simviz.web import assets
from simviz.web.server import Server
from simviz.web.session import Session
from tests.web.hosting import RUNAWAY, FileServer, command, running, teachers_folder

pytestmark = pytest.mark.slow

SAMPLES = Path(__file__).parents[1] / "formats" / "samples"
OPEN = {"do": "open", "address": ""}
BARE_ENGINE = """
import { connect } from "./engine.js";
window.engine = connect(() => {});
window.ask = (message) => engine.request(message).catch(({ kind }) => ({ kind }));
"""


@pytest.fixture
def context(browser):
    """Whatever a test does, its pages and workers may ask nothing of any other host."""
    context, asked = browser.new_context(), []
    context.set_default_timeout(120_000)
    context.on("request", lambda request: asked.append(request.url))
    yield context
    context.close()
    assert asked and all(url.startswith("http://127.0.0.1:") for url in asked)


@pytest.fixture
def host(site):
    with running(FileServer(site)) as server:
        yield server


def engine_at(context, address):
    """A page that has the engine, and nothing that would use it."""
    page = context.new_page()
    page.route("**/main.js", lambda r: r.fulfill(body=BARE_ENGINE, content_type="text/javascript"))
    page.goto(address)
    return page


def live(page):
    page.locator("body[data-live][data-busy=false]").wait_for()
    return page


def opened(context, address):
    (page := context.new_page()).goto(address)
    return page


def at_step(page, step):
    page.locator(f'body[data-step="{step}"]').wait_for()


def failure(page):
    page.locator("#failure").wait_for()
    return page.locator("#failure").text_content()


def key(value):
    return {"do": "key", "value": value}


def test_requests_are_answered_in_order_and_a_runaway_is_stopped(context, page_url):
    page = engine_at(context, page_url)
    replies = page.evaluate("all => Promise.all(all.map(ask))", [OPEN, *[key("right")] * 3])
    assert [reply["state"]["position"]["at"] for reply in replies] == [0, 1, 2, 3]

    oversized = "size => ask({do: 'text', value: 'é'.repeat(size / 2)})"
    assert page.evaluate(oversized, assets.MAX_REQUEST) == {"kind": "oversized"}
    assert page.evaluate("it => ask(it)", key("right"))["state"]["position"]["at"] == 4

    stop = """async (all) => {
        const pending = all.map(ask);
        await new Promise((resolve) => setTimeout(resolve, 300));
        await engine.restart();
        return Promise.all(pending);
    }"""
    assert page.evaluate(stop, [RUNAWAY, key("right")]) == [{"kind": "stopped"}] * 2
    assert page.evaluate("it => ask(it)", OPEN)["state"]["position"]["at"] == 0


def tour():
    """Requests that read every format, run every algorithm and relation, and open every lesson."""
    yield OPEN
    for path in sorted(SAMPLES.iterdir()):
        data = base64.b64encode(path.read_bytes()).decode()
        yield {"do": "upload", "name": path.name, "data": data}
        yield from ({"do": "answer", "value": "0"}, key("end"))
    text = quote("p -tau-> q\nq -a-> p\nr -a-> r\nblock x: p q\nblock y: r\norder: x <= y\n")
    for relation in RELATIONS:
        for algorithm in algorithms_for(relation):
            link = f"#sim={text}&relation={relation}&algorithm={algorithm.name}"
            yield from ({"do": "open", "address": link}, key("end"))
    yield from (OPEN, key("$"), {"do": "dismiss"}, key("m"), {"do": "dismiss"})
    for entry in catalogue.course():
        yield from ({"do": "open", "address": f"#lesson={entry.key}"}, key("ctrl+n"))
    yield {"do": "open", "address": "#practice=1"}


def words(reply):
    """What does not depend on the version of Graphviz."""
    assert "html" in reply, reply
    told = {name: reply["html"].get(name) for name in ("caption", "status", "text", "dialog")}
    return told, reply["messages"], reply["state"].get("link")


def test_pyodide_says_what_this_python_says(context, host):
    page, native = engine_at(context, host.address), Session(local=False)
    for request in tour():
        expected = json.loads(native.respond(json.dumps(request)))
        assert words(page.evaluate("it => ask(it)", request)) == words(expected), request
        if request["do"] == "open":
            assert not any(problem for _, problem in expected["messages"]), request

    for subject, format, start in [
        ("This step", "SVG", b"<svg"),
        ("This step", "TikZ", b"tikzpicture"),
        ("whole run", "HTML", b"<!doctype html"),
    ]:
        reply = page.evaluate("all => Promise.all(all.map(ask))", [OPEN, key("x")])[-1]
        for label in subject, format:
            options = re.findall(r'data-value="(\d+)"[^>]*>(.*?)</button>', reply["html"]["dialog"])
            value = next(value for value, text in options if label in text)
            reply = page.evaluate("it => ask(it)", {"do": "answer", "value": value})
        content = base64.b64decode(reply["download"]["data"])
        assert start in content.lower()
        assert (b"data:font/woff" in content) == (format != "TikZ")


def test_a_stopped_server_is_told_and_the_page_goes_on_once_it_is_back(context):
    with command() as (_, address):
        page = live(opened(context, address))
        page.keyboard.press("ArrowRight")
        page.wait_for_url("**step=1")
    page.keyboard.press("End")  # A step may have been drawn ahead, and then needs no server.
    assert "server has stopped" in failure(page)
    with running(Server(urlsplit(address).port)):
        page.click("#retry")
        live(page).keyboard.press("ArrowRight")
        at_step(page, 2)


def test_a_page_that_is_left_ends_its_process(context):
    with running(Server(0)) as server:
        page = context.new_page()
        with page.expect_response(re.compile(r"/tabs\?")) as started:
            page.goto(server.address)
        process = server.tabs.hear(started.value.text()).process
        live(page).reload()
        process.wait(60)


def missing(handler):
    handler.send_error(404)
    return True


def another_page(handler):
    handler.path = "/index.html"


@pytest.mark.parametrize(
    ("part", "fault"),
    [(".wasm", missing), ("stdlib", another_page), ("viz", missing), ("/worker.js", missing)],
)
def test_a_failed_download_is_told_over_the_first_picture(context, host, part, fault):
    host.faults[part] = fault
    page = opened(context, host.address)
    assert "could not be downloaded" in failure(page)
    page.locator("#body-graph svg text").first.wait_for()
    if part == ".wasm":
        host.faults.clear()
        page.click("#retry")
        live(page)


def test_the_page_runs_in_a_frame_of_another_origin(context, page_url, tmp_path):
    (tmp_path / "index.html").write_text(f'<iframe src="{page_url}#sim=p%20-a-%3E%20q&step=2">')
    with running(FileServer(tmp_path)) as slides:
        at_step(opened(context, slides.address).frame_locator("iframe"), 2)


def kept_offline(page, site):
    """Wait until the browser's copy is of the site as it stands, and of nothing else."""
    wanted = {path.name for path in site.glob("*/*")} | {"index.html"}
    kept = """async () => {
        await navigator.serviceWorker.ready;
        const cache = await caches.open((await caches.keys())[0]);
        return (await cache.keys()).map(({ url }) => url.split("/").pop());
    }"""
    deadline = time.monotonic() + 120
    while set(page.evaluate(kept)) != wanted:
        assert time.monotonic() < deadline
        page.wait_for_timeout(200)


def test_a_second_visit_works_offline_and_an_update_is_picked_up(context, site, tmp_path, cli):
    shutil.copytree(site, own := tmp_path / "site")
    with running(FileServer(own)) as host:
        kept_offline(page := live(opened(context, host.address)), own)
        page.close()
        host.down = True
        at_step(page := opened(context, f"{host.address}#sim=p%20-a-%3E%20q&step=2"), 2)
        page.close()

        (course := tmp_path / "course").mkdir()
        assert cli("web", "--build", own, "--course", teachers_folder(course))[0] == 0
        host.down, host.asked = False, []
        kept_offline(page := live(opened(context, host.address)), own)
        assert "shut" in page.input_value("#source")
        assert not [path for path in host.asked if re.search("/lib/(?!simviz)", path)]
        page.close()

        host.down = True
        page = live(opened(context, f"{host.address}index.html#lesson=own/week1"))
        assert "The door has 2 states." in page.locator("#text").text_content()
