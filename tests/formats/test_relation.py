import pytest

from simviz.formats.relation import parse_relation, read_relation
from simviz.lts import LTS
from tests.formats.helpers import assert_points_at

STATES = ["p", "q", "p'", "x y", "(A|B)\\L", "[0]", "(0,1)", "é", "%1", "a=b", "0[b/a]", "0"]
SYSTEM = LTS.build([], states=STATES)


@pytest.mark.parametrize(
    "text",
    [
        "p q\nq p'",
        "p\tq\r\n\r\nq,p'\r\n",
        "p q, q p'; p q",
        "(p, q) (q, p')",
        "(p,q),(q,p’),",
        "# mine\nR = {(p, q), // one\n  (q,\n p')}.",
        "R := { <p,q>, ⟨q, p′⟩ }",
        "S: {(p, q)} ∪ {(q, p')}",
        "R = \\{(p, q), (q, p')\\}",
        '[["p", "q"], ["q", "p\'"]]',
        "p <= q\nq<=p'",
        "p ≼ q ≤ p'",
        "q >= p, p' ≽ q",
        '“p” "q"\nq\xa0p\'',
    ],
)
def test_pairs_may_be_written_in_many_ways(text):
    assert parse_relation(text, SYSTEM) == [(0, 1), (1, 2)]


@pytest.mark.parametrize("form", ["{0} {0}", "({0}, {0})", "R = {{({0},{0})}}", "{0} <= {0}"])
@pytest.mark.parametrize("state", STATES)
def test_a_state_may_be_typed_as_simviz_shows_it(state, form):
    assert parse_relation(form.format(state), SYSTEM) == [(STATES.index(state),) * 2]


def test_the_empty_relation_is_written_out():
    assert parse_relation("R = {}", SYSTEM) == parse_relation("∅", SYSTEM) == []


def test_a_file_is_decoded_like_any_other(tmp_path):
    (tmp_path / "r.txt").write_text("e\u0301 p\r\n", encoding="utf-16")
    assert read_relation(tmp_path / "r.txt", SYSTEM) == [(7, 0)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("p q\n(p, ‸Q)", "Did you mean q?"),
        ("p‸\nq p", "second state"),
        ("p q ‸p", "third"),
        ("‸p, q, p, q", "ordered pairs"),
        ("(p, q‸, p)", "two states"),
        ("(p, q‸", "closing bracket"),
        ("p <=‸", "must follow"),
        ("p ‸-> q", "not a state"),
        ('p ‸"q', "never closed"),
        ("R = ‸{(p, q)", "never closed"),
        ("(p, q)‸}", "closes nothing"),
        ("{‸{p, q}}", "order"),
        ("{‸p, q}", "order"),
        ("‸p: q", "no state"),
        ("p ‸= q", "not a state"),
    ],
)
def test_bad_input_is_refused_at_its_place(text, words):
    assert_points_at(text, lambda text: parse_relation(text, SYSTEM), words)
