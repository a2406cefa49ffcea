import pytest

from simviz import formats
from tests.formats.helpers import accepting, assert_points_at, initial, sample, system

STATES = '<state id="0" name="p"/><state id="1"><initial/></state>'


def automaton(body):
    return f"<structure><type>fa</type>\n{body}</structure>"


def test_states_transitions_and_marks_are_read():
    loaded = formats.parse(sample("jff"))
    assert loaded.lts.triples() == [
        ("prêt", "é", "payé"),
        ("payé", "t", "prêt"),
        ("payé", "tau", "pas servi"),
    ]
    assert (initial(loaded.lts), accepting(loaded.lts)) == ("prêt", {"prêt"})
    assert any("accepting" in note for note in loaded.notes)


def test_an_old_file_needs_no_automaton_element_and_no_names():
    lts = system(automaton(STATES))
    assert (lts.states, initial(lts)) == (("p", "q1"), "q1")


def test_states_with_one_name_stay_apart():
    loaded = formats.parse(automaton('<state id="0" name="p"/><state id="1" name="p"/>'))
    assert loaded.lts.states == ("p", "p~2")
    assert "share a name" in loaded.warnings[0]


def test_a_word_is_one_letter_with_a_warning():
    move = "<transition><from>0</from><to>1</to><read>a&amp;b</read></transition>"
    loaded = formats.parse(automaton(STATES + move))
    assert loaded.lts.letters == ("a&b",)
    assert "one letter" in loaded.warnings[0]


def test_a_declared_encoding_is_obeyed(tmp_path):
    text = '<?xml version="1.0" encoding="koi8-r"?>' + automaton('<state id="0" name="старт"/>')
    (tmp_path / "a.jff").write_bytes(text.encode("koi8-r"))
    assert formats.read(tmp_path / "a.jff").lts.states == ("старт",)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("<structure>‸<type>pda</type></structure>", "pushdown automaton (type pda)"),
        ("<structure>‸<type>new</type></structure>", "type new"),
        ("‸<svg/>", "no JFLAP file"),
        (automaton('<state id="0"/>‸<state id="0"/>'), "id"),
        (automaton("‸<transition><from>0</from><read/></transition>"), "no <to>"),
        (automaton(f"{STATES}‸<transition><from>0</from><to>7</to><read/></transition>"), "id 7"),
        ('<structure><type>fa</type>\n<state id="0"></‸structure>', "damaged"),
    ],
)
def test_bad_input_is_refused_at_its_place(text, words):
    assert_points_at(text, lambda text: system(text, "jff"), words)
