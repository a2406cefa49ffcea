"""A reply that is drawn ahead of its input leaves the page as the plain reply would."""

import json
import random

from tests.web.test_session import Tab


def shown(tab):
    return tab.html, tab.pictures, {**tab.state, "page": None}


def foresee(tab, do="foresee", **more):
    return json.loads(tab.session.respond(json.dumps({"do": do, **more})))


def test_a_foreseen_step_is_answered_with_the_one_after():
    tab = Tab().press("right")
    assert tab.reply["foreseeable"]
    ahead = foresee(tab)
    assert {"key right", "command NEXT"} <= set(ahead["inputs"])
    assert ahead["state"]["position"]["at"] == 2
    assert (
        foresee(tab.draw(ahead), "key", value="right", foreseen=True)["state"]["position"]["at"]
        == 3
    )
    assert tab.press("left").state["position"]["at"] == 1


def test_the_same_jump_is_foreseen_first_and_then_a_step_each_way():
    tab = Tab().send("choose", "step 20").press(".")
    at, guesses = tab.state["position"]["at"], [foresee(tab) for _ in range(3)]
    places = [guess["state"]["position"]["at"] for guess in guesses]
    assert places == [Tab(tab.link).press(".").state["position"]["at"], at + 1, at - 1]
    assert [guess["foreseeable"] for guess in guesses] == [True, True, False]


def test_nothing_is_foreseen_where_an_arrow_is_no_step_or_while_playing():
    tab = Tab()
    assert tab.reply["foreseeable"]
    assert not tab.press("space").reply["foreseeable"]
    assert not tab.press("space", "?", "right").reply["foreseeable"]
    assert not foresee(tab)["inputs"]
    assert not tab.send("dismiss").press("p").reply["foreseeable"]


def test_a_large_system_is_guessed_at_only_after_a_step():
    tab = Tab().send("text", "\n".join(f"s{i} -a-> end" for i in range(61)))
    assert not tab.reply["foreseeable"]
    assert tab.press("right").send("measure").reply["foreseeable"]
    assert not tab.send("choose", "state 0").reply["foreseeable"]


def test_the_page_is_the_same_whether_or_not_a_guess_comes_true():
    rng, plain, eager, ahead, hits = random.Random(1), Tab(), Tab(), [], 0
    keys = ["right"] * 4 + ["left", "left", ".", ".", ",", "end", "home", "4", "i", "space"]
    for key in rng.choices(keys, k=60):
        if guess := next((guess for guess in ahead if f"key {key}" in guess["inputs"]), None):
            ahead, hits = [foresee(eager.draw(guess), "key", value=key, foreseen=True)], hits + 1
        else:
            eager.press(key)
            ahead = []
        ahead += [foresee(eager) for _ in range(rng.randrange(4))]
        assert shown(eager) == shown(plain.press(key))
    assert hits > 10
