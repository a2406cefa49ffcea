"""The formats that have a transition a line: .aut, .fsm and .ba."""

import pytest

from simviz import formats
from tests.formats.helpers import accepting, assert_points_at, initial, system


@pytest.mark.parametrize(
    "label",
    ["x y", "a|b", "GET !1", "f(a, b)", "'a", 'say "hi", 1', "", " ", "é – “x”", "x" * 5000],
)
def test_a_quoted_label_is_opaque(label):
    assert system(f'des (0,1,2)\n( 0 , "{label}" , 1 )').triples() == [("0", label, "1")]
    assert system(f'---\n---\n1 2 "{label}"').triples() == [("1", label, "2")]


def test_quotes_do_not_make_another_label_and_a_repeat_is_one_transition():
    loaded = formats.parse('des (1,3,4)\n(0,a,1)\n(00,"a",1)\n(0,“a”,1)\n\n\n')
    assert (loaded.lts.triples(), loaded.warnings) == ([("0", "a", "1")], ())
    assert loaded.lts.states == ("0", "1", "2", "3")
    assert initial(loaded.lts) == "1"


def test_a_title_may_stand_above_the_header():
    assert system("Design of a lift\n\n DES(0,1,2)  \n(0,a,1)").triples() == [("0", "a", "1")]


@pytest.mark.parametrize(
    ("header", "states", "words"),
    [
        ("des (0,5,3)", "012", "declares 5 transitions, but the file has 1. It may be cut off"),
        ("des (0,0,3)", "012", "declares 0 transitions, but the file has 1."),
        ("des (0,1,2)", "012", "declares 2 states, but the file names state 2; the system has 3"),
        ("des (0,?,?)", "012", "1 transition and 3 states"),
        ("des (7,1,3)", "0127", "names state 7"),
    ],
)
def test_a_wrong_header_is_read_with_a_warning(header, states, words):
    loaded = formats.parse(f"{header}\n(2,a,1)")
    assert loaded.lts.states == tuple(states)
    assert loaded.lts.triples() == [("2", "a", "1")]
    assert len(loaded.warnings) == 1 and words in loaded.warnings[0]


def test_an_fsm_with_empty_first_sections_has_all_its_states():
    lts = system('---\n---\n1 2 "a"\n2 4 "b"\n\n')
    assert (lts.states, initial(lts)) == (("1", "2", "3", "4"), "1")


def test_state_vectors_count_states_and_do_not_partition_them():
    lts = system('b(2) Bool "F" "T"\n---\n0\n1\n1\n---\n1 2\n---\n2\n')
    assert (lts.states, initial(lts)) == (("1", "2", "3"), "2")
    assert lts.triples() == [("1", "a", "2")]
    assert len(lts.preorder.above) == 1


def test_an_fsm_state_without_a_vector_is_reported():
    assert "1 state vector" in formats.parse('b\n---\n0\n---\n1 2 "a"').warnings[0]


def test_a_ba_file_lists_initial_transitions_and_accepting():
    loaded = formats.parse("% note\n[1,1]\nf(x,y),[0,0]->[1,1]\nb , [1,1] –> s-2\n[0,0]\n")
    assert loaded.lts.triples() == [("[0,0]", "f(x,y)", "[1,1]"), ("[1,1]", "b", "s-2")]
    assert (initial(loaded.lts), accepting(loaded.lts)) == ("[1,1]", {"[0,0]"})
    assert "1 accepting state" in loaded.notes[0]


def test_a_ba_file_defaults_to_its_first_source_and_to_all_accepting():
    lts = system("a,q->p")
    assert (initial(lts), accepting(lts)) == ("q", {"p", "q"})


def test_a_title_taken_for_a_ba_state_is_reported():
    assert "is in no transition" in formats.parse("My automaton\na,q->p").warnings[0]


@pytest.mark.parametrize(
    ("format", "text", "words"),
    [
        ("aut", "‸(0,a,1)", "header is missing"),
        ("aut", "‸(0,a,1)\ndes (0,1,2)", "header is missing"),
        ("aut", "des (‸-1,1,1)", "not a number"),
        ("aut", "‸des (0,1)", "three numbers"),
        ("aut", "des (‸0 1/2 1,1,2)", "probabilistic"),
        ("aut", "des (0,1,2)\n(0,a,‸0 1/2 1)", "probabilistic"),
        ("aut", "des (0,1,2)\n(‸p,a,1)", "source"),
        ("aut", "des (0,1,2)\n(0,a, ‸-1)", "target"),
        ("aut", 'des (0,1,2)\n(0,"a",1‸', "cut off"),
        ("aut", 'des (0,1,2)\n(0,‸"a,1)', "quote"),
        ("aut", "des (0,1,2)\n(0,‸,1)", "no label"),
        ("aut", 'des (0,2,2)\n(0,"a",1) ‸(1,"b",0)', "two transitions"),
        ("aut", "des (0,2,2)\n(0,a,1)‸(1,b,0)", "two transitions"),
        ("aut", "des (0,0,1)\n‸des (0,0,1)", "second header"),
        ("fsm", '‸1 2 "a"', "two lines of ---"),
        ("fsm", '‸1 2 "a"\n---\n---', "among the parameters"),
        ("fsm", '---\n‸1 2 "a"\n---', "only numbers"),
        ("fsm", '---\n---\n1 ‸0 "a"', "count from 1"),
        ("fsm", '---\n---\n1 ‸[1 1/2 2 1/2] "a"', "probabilistic"),
        ("fsm", '---\n---\n1 2 "a"\n---\n‸[1 1/2 2 1/2]', "probabilistic"),
        ("fsm", '---\n---\n1 2 ‸"a', "quote"),
        ("fsm", '---\n---\n1 2 "a" ‸2 1 "b"', "two transitions"),
        ("ba", "a,0->1\n‸a,0-1", "neither"),
        ("ba", "a,0->1\n‸0->1", "a label"),
        ("ba", "a,0->1\n‸1\nb,1->0", "transitions follow"),
        ("ba", "0\n‸1\nb,1->0", "One initial state"),
    ],
)
def test_bad_input_is_refused_at_its_place(format, text, words):
    assert_points_at(text, lambda text: system(text, format), words)
