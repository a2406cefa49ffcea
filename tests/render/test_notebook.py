from xml.etree import ElementTree

import simviz
from simviz.lts import LTS
from simviz.render import notebook
from tests.render.support import chain, drinks, squeezed


def shown(obj):
    picture = ElementTree.fromstring(obj._repr_mimebundle_()["image/svg+xml"])
    return [node.text for node in picture.iterfind(".//{*}text")]


def test_a_system_a_step_and_a_result_are_pictures():
    trace = drinks()
    assert set(shown(trace.lts)) == {*trace.lts.states, *trace.lts.letters}
    assert squeezed(simviz.narrate(trace[44])) in squeezed("".join(shown(trace[44])))
    assert set(shown(simviz.solve(trace.lts))) == {f"{{{state}}}" for state in trace.lts.states}


def test_what_is_too_large_to_draw_says_so():
    lts = chain(500)
    for obj, way in (lts, "simviz export"), (simviz.solve(lts), "simviz solve"):
        [(kind, text)] = obj._repr_mimebundle_().items()
        assert kind == "text/plain"
        assert text.startswith(f"{obj!r}\nNot drawn")
        assert way in text


def test_a_step_of_a_large_system_leaves_out_the_graph():
    texts = shown(simviz.trace(LTS.build((i, "a", 0) for i in range(1, 3000)))[2])
    assert "Rel" in texts
    assert "System" not in texts


def test_a_long_trace_shows_its_start_and_says_so(monkeypatch):
    monkeypatch.setattr(notebook, "MOST_FRAMES", 20)
    page = drinks()._repr_mimebundle_()["text/html"]
    assert "the first 20 steps" in page
    assert page.count('"step":') == 20
