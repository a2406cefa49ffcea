"""The page's Python, with no browser."""

import base64
import json
import random
import re
from html import unescape
from pathlib import Path

import pytest

import simviz
from simviz import formats
from simviz.controllers.commands import Command
from simviz.controllers.home import EXAMPLES
from simviz.controllers.source import Source
from simviz.engine.options import Options
from simviz.engine.recording.trace import Trace
from simviz.web import address
from simviz.web.session import Session
from tests.support import AWKWARD

SAMPLES = Path(__file__).parents[1] / "formats" / "samples"


class Tab:
    """Holds what a page would show."""

    def __init__(self, link="", local=False, **more):
        self.session, self.html, self.state, self.pictures = Session(local), {}, {}, {}
        self.lists = {}
        self.send("open", address=link, **more)

    def send(self, do, value=None, **more):
        self.reply = json.loads(
            self.session.respond(json.dumps({"do": do, "value": value, **more}))
        )
        assert "fault" not in self.reply, (do, value)
        return self.draw(self.reply)

    def draw(self, reply):
        for part in "html", "state", "pictures":
            getattr(self, part).update(reply[part])
        for name, items in reply["lists"].items():
            self.lists[name] = [it if isinstance(it, str) else self.lists[name][it] for it in items]
            self.html[name] = "".join(self.lists[name])
        return self

    def press(self, *keys):
        for key in keys:
            self.send("key", key)
        return self

    def text(self, name):
        return unescape(re.sub("<[^>]*>", "", self.html[name]))

    def pick(self, label):
        buttons = re.findall(r'data-value="(\d+)"[^>]*>(.*?)</button>', self.html["dialog"])
        return self.send("answer", next(value for value, text in buttons if label in text))

    @property
    def told(self):
        return " ".join(text for text, _ in self.reply["messages"])

    @property
    def link(self):
        return f"{self.state['link']}&step={self.state['linkedStep']}"


def upload(path):
    return {"name": path.name, "data": base64.b64encode(path.read_bytes()).decode()}


def test_stored_links_keep_opening():
    links = (Path(__file__).parent / "frozen" / "links.txt").read_text().split()
    plain, with_plus, ccs, defective, settled = (
        address.run_of(address.fields_of(link))[0] for link in links
    )
    assert plain.lts.triples() == with_plus.lts.triples() == [("p", "a", "q"), ("q", "b", "p")]
    assert (ccs.lts.name, ccs.relation, ccs.tau) == ("two.ccs:P", "weak", ["a"])
    assert ccs.options == Options(order="random", seed=5, algorithm="hhk")
    assert defective.options == Options("time", picks=(1,), as_printed="worklist")
    assert settled.lts.initials == (0, 1) and not simviz.solve(settled.lts).holds("q", "p")
    assert [Tab(link).state["position"]["at"] for link in links] == [3, 3, 2, 9, 1]


@pytest.mark.parametrize(
    "path",
    [p for p in sorted(SAMPLES.glob("cafe.*")) if p.suffix != ".relation"],
    ids=lambda p: p.name,
)
def test_a_file_in_any_format_opens_and_its_address_reopens_the_same_step(path):
    tab = Tab().send("upload", **upload(path))
    tab.send("setting", "time", name="algorithm").press("}", "right")
    again = Tab(tab.link)
    assert path.name in tab.text("source-name") and not again.told
    for part in "caption", "phase", "lines-code", "tools", "status":
        assert again.html[part] == tab.html[part]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("p -a-> q", {"initial": ["q"]}),
        ("P = a.Q; Q = b.0;", {"initial": ["Q"], "process": "P"}),
        ("P = a.Q; Q = b.0;", {"initial": ["Q", "P"]}),
        ("digraph { p [label=x]; q [label=y]; p -> q }", {"node_labels": "outputs"}),
    ],
)
def test_an_address_keeps_what_the_options_for_reading_decided(text, options):
    loaded = formats.parse(text, **options)
    link = address.fragment(Trace(loaded.lts), Source(loaded), 0)
    trace, source = address.run_of(address.fields_of(link))
    assert (trace.lts, source.text) == (loaded.lts, text)


def test_a_guess_is_settled_by_a_button_and_the_address_keeps_that():
    tab = Tab(address.written(("sim", "digraph { p -> q [label=a] }"), ("format", "dot")))
    assert "p is taken" in tab.text("status") and "--initial" not in tab.text("status")
    assert "do-SETTLE" in tab.html["status"]
    tab.send("command", "SETTLE").pick("initial").send("answer", "q")
    assert "Initial, by your choice: q." in Tab(tab.link).text("status")
    assert "do-SETTLE" not in Tab().html["status"]


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("#sim=p%20-a-", "has a fault"),
        ("#sim=%E2%28", "damaged"),
        ("#sim=", "empty"),
        ("#sm=p-a-%3Eq", "names no system"),
        ("#sim=p-a-%3Eq&step=x", "not a whole number"),
        ("#sim=p-a-%3Eq&step=999", "which this run lacks"),
        ("#sim=p-a-%3Eq&variant=fast", "no variant"),
        ("#sim=p-a-%3Eq&relation=trace", "only by why and compare"),
        ("#sim=p-a-%3Eq&picks=7", "not in the worklist"),
        ("#sim=p-a-%3Eq&algorithm=hhk&relation=bisimulation", "Leave algorithm= out"),
        ("#sim=p-a-%3Eq&defect=nodes", "has defect=, which means nothing"),
        ("#lesson=2&page=3", "has page=, which means nothing"),
        ("#lesson=/etc/passwd", "no lesson"),
        ("#practice=1&size=99", "cannot have 99 states"),
        pytest.param("#sim=" + "x" * address.MOST_CHARACTERS, "over 1,500,000", id="oversized"),
    ],
)
def test_a_broken_link_says_what_is_wrong_and_the_page_still_works(link, words):
    tab = Tab(link)
    assert words in tab.told
    assert tab.send("section", "run").press("home", "right").state["position"]["at"] == 1


@pytest.mark.parametrize("name", ["07-iteration", "iteration", "7"])
def test_a_link_names_a_lesson_as_the_command_does(name):
    assert Tab(f"#lesson={name}", progress=[]).state["link"] == "#lesson=07-iteration"


def test_a_new_system_takes_the_keys_and_a_fault_is_that_of_the_format_typed():
    tab = Tab().press("N")
    assert tab.reply["effect"] == "EDIT" and tab.text("source-name") == "untitled.sim"
    assert "Y" in tab.send("text", "X = a.Y;").text("status")
    assert "transition" not in tab.text("status")
    assert "transition" in tab.send("text", "p -a-> q\nq").text("status")


def test_a_links_faulty_text_is_in_the_editor_to_be_mended():
    tab = Tab("#sim=p%20-a-%3E%20q%0Aq%20-b-")
    assert tab.state["text"] == "p -a-> q\nq -b-" and tab.state["faultyLine"] == 2
    assert tab.state["stale"] and tab.text("source-name") == "Your system" and "line 2" in tab.told


def test_typing_reruns_and_a_fault_keeps_the_last_good_run():
    tab = Tab().send("text", "x -go-> y")
    assert "2 states" in tab.text("status") and "text" not in tab.reply["state"]
    good = tab.link
    tab.send("text", "x -go-> y\ny go")
    assert tab.text("status").startswith("Line 2:") and tab.link == good


def test_typed_ccs_is_taken_as_ccs_with_every_process_a_state():
    tab = Tab().send("text", "P = a.(b.0 + c.0);\nQ = a.b.0 + a.c.0;")
    for each in tab, Tab(tab.link):
        each.press("w").send("answer", "P Q")
        assert "Q does not simulate P" in each.text("dialog")


@pytest.mark.parametrize("stopped", ["draft", "address"])
def test_a_text_that_was_stopped_is_kept_and_not_run_again(stopped):
    text = "x -go-> y"
    more = {"draft": text} if stopped == "draft" else {"link": address.written(("sim", text))}
    tab = Tab(stopped=stopped, **more)
    assert tab.state["text"] == text and "was stopped" in tab.text("status")
    assert "5 states" in tab.text("head-graph")


def test_users_text_stays_text():
    lts = simviz.LTS.build([("<i>p", name, name) for name in AWKWARD])
    tab = Tab(address.written(("sim", formats.write(lts, "sim")[0]), ("name", '"><b>.sim')))
    for keys in ["}"], ["end"], ["i"], ["m"], ["?"], ["p"]:
        tab.send("dismiss").press(*keys)
        markup = "".join(tab.html.values())
        assert not re.search("<b>|<i>|</script>", markup) and "&lt;b&gt;" in markup


def test_no_typed_path_is_read(tmp_path):
    (pairs := tmp_path / "pairs").write_text("q0 p0\n")
    tab = Tab(local=True).press("k").send("answer", str(pairs))
    assert tab.text("dialog-problem") and "simulation" not in tab.text("dialog-problem")


def test_a_selection_is_lit_in_every_panel_and_moves_by_keys():
    tab = Tab().send("choose", "step 44").send("choose", "cell 1 4")
    lit = {
        name: re.findall(r'selected" data-target="(.*?)"', tab.html[f"picture-{name}"])
        for name in tab.pictures
    }
    assert {*lit["graph"]} == {"state 0", "state 2"} and {"block 1", "block 4"} <= {*lit["tree"]}
    tab.send("key", "shift+left", panel="rel")
    assert tab.text("pointed") == "cell (B1, B3)"
    tab.send("key", "shift+right", panel="rel").send("key", "enter", panel="rel")
    assert "q0 does not simulate p0" in tab.text("dialog")


def test_a_link_to_an_edited_example_is_not_taken_for_the_example():
    tab = Tab()
    assert "Your own" not in tab.text("tools") and "after paying" in tab.text("status")
    again = Tab(tab.send("text", "x -go-> y").link)
    assert "Your own" in again.text("tools") and "after paying" not in again.text("status")


def test_two_clicks_on_states_ask_why():
    tab = Tab().press("w").send("choose", "state 0", entered="q1 q2")
    assert 'value="p0 "' in tab.html["dialog"]
    assert "q0 does not simulate p0" in tab.send("choose", "state 2", entered="p0 ").text("dialog")


def test_a_file_of_several_processes_can_be_opened_whole():
    data = base64.b64encode(b"P = a.(b.0 + c.0);\nQ = a.b.0 + a.c.0;").decode()
    tab = Tab().send("upload", name="two.ccs", data=data).pick("All of them")
    for each in Tab(tab.link), tab:
        assert "Q does not simulate P" in each.press("w").send("answer", "P Q").text("dialog")


def test_the_graph_says_when_it_has_moves_that_the_text_lacks():
    tab = Tab().send("example", "buffer.sim")
    assert "weak" not in tab.text("head-graph")
    assert "weak moves" in tab.send("setting", "weak", name="relation").text("head-graph")
    tab.press("G").send("answer", "00 none").pick("Attacker")
    assert "weak moves" in tab.text("head-system")


def test_a_typed_question_neither_takes_nor_names_a_key_of_the_browsers():
    tab = Tab("#lesson=13-bisimulation").send("key", "enter", typed="(p, q0)").press("ctrl+r")
    assert "Not yet" in tab.text("text") and "do-HINT_TYPING" in tab.html["actions"]
    offered = " ".join(tab.state["keys"]) + "".join(tab.press("?").html.values())
    assert not re.search(r"ctrl\+[tnrp]", offered) and ">s</kbd>" not in tab.html["actions"]


def test_going_into_the_course_or_a_game_is_an_entry_of_the_history_and_a_step_is_not():
    tab = Tab().send("text", "x -go-> y")
    assert "entry" not in tab.press("right").reply["state"]
    assert "entry" in tab.press("G").send("answer", "x y").pick("Attacker").reply["state"]
    assert "entry" in tab.send("section", "course").reply["state"]
    assert "entry" in tab.press("enter").reply["state"]
    assert "entry" not in tab.press("s").reply["state"]
    assert tab.send("open", address="#course").send("section", "run").state["text"] == "x -go-> y"


def test_a_step_sends_only_the_shapes_and_lines_that_are_new():
    tab = Tab().send("example", "mutex.sim").send("choose", "step 120")
    before = dict(tab.lists)
    lists = tab.press("right").reply["lists"]
    assert {"picture-graph", "lines-code"} <= set(lists)
    for name, items in lists.items():
        assert not {*items} & {*before[name]}
    assert tab.lists == Tab(tab.link).lists


@pytest.mark.parametrize("room", [(200, 400), (200, 120), (330, 400)])
def test_a_set_is_wrapped_or_counted_and_never_cut_off(room):
    tab = Tab().send("example", "mutex.sim").send("measure", rooms={"sets": room, "tree": room})
    tab.send("choose", "step 98")
    assert tab.pictures["sets"]["size"][0] == room[0]
    (enter,) = re.findall(r"enter\.Remove(\{.*?\})", tab.text("picture-sets"))
    assert enter in tab.text("caption") and enter.count(",") == 4
    named = sum(
        len(re.findall(r"\b[iwcIWC]{2}\b", members))
        for members in re.findall(r"\{.*?\}", tab.text("picture-sets"))
    )
    assert named == tab.html["picture-sets"].count('data-target="state')


def test_a_matrix_that_scrolls_has_its_headings_pinned():
    tab = Tab().send("example", "mutex.sim").send("choose", "step 120")
    tab.send("measure", rooms={"rel": [100, 100]})
    *cells, rows, columns, _ = tab.lists["picture-rel"]
    for headings in rows, columns:
        assert re.findall(r">(B\d)<", headings) == [f"B{block}" for block in range(10)]
    assert "".join(cells).count('data-target="cell') == 100
    assert "in part" in tab.text("head-rel")


def test_progress_travels_as_lines_and_a_lesson_resumes_from_them():
    tab = Tab("#lesson=01-simulation", progress=[])
    lines = tab.reply["progress"] + tab.press("s").reply["progress"]
    assert all(json.loads(line)["format"] == 1 for line in lines)
    assert "page 2 of" in Tab("#lesson=01-simulation", progress=lines).text("text")
    assert "does not let the page store" in Tab("#lesson=01-simulation", progress=None).told


@pytest.mark.parametrize(
    ("what", "format", "name", "start"),
    [
        ("The system", "as it stands", "drinks.sim", b"# Two drinks"),
        ("The system", ".aut", "drinks.aut", b"des"),
        ("This step", "SVG", "drinks-0.svg", b"<svg"),
        ("This step", "TikZ", "drinks-0.tex", b"% drinks"),
        ("Only the steps", "HTML", "drinks.html", b"<!doctype"),
    ],
)
def test_downloads(what, format, name, start):
    file = Tab().press("x").pick(what).pick(format).reply["download"]
    assert file["name"] == name and base64.b64decode(file["data"]).startswith(start)


def test_pixels_are_offered_only_where_python_has_its_libraries():
    assert "PNG" not in Tab().press("x").pick("This step").html["dialog"].partition("choices")[2]
    file = Tab(local=True).press("x").pick("This step").pick("PNG").reply["download"]
    assert base64.b64decode(file["data"]).startswith(b"\x89PNG")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_no_sequence_of_inputs_is_a_fault(seed):
    rng, tab = random.Random(seed), Tab()
    keys = [key for command in Command for key in command.keys if command is not Command.EXPORT]
    keys = [key for key in keys if key != "x"]
    for _ in range(250):
        markup = "".join(tab.html.values())
        if tab.html["dialog"]:
            offered = re.findall(r'data-do="answer" data-value="(\w+)"', tab.html["dialog"])
            reply = rng.choice([*offered, "p0 q0", "<true>true", "3", None])
            tab.send(
                "dismiss" if reply is None or "Commands" in tab.html["dialog"] else "answer", reply
            )
        elif (dice := rng.random()) < 0.7:
            tab.send(
                "key", rng.choice(keys), panel=rng.choice([None, *tab.pictures, "code"]), typed="1"
            )
        elif dice < 0.9:
            tab.send("choose", rng.choice(re.findall('data-target="(.*?)"', markup)))
        elif dice < 0.95:
            tab.send("example", rng.choice(EXAMPLES))
        else:
            tab.send("section", rng.choice(["run", "course", "practice"]))
    assert tab.state["kind"] in ("run", "text", "beside")
