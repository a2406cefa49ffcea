import json

import pytest

from simviz import formats
from tests.formats.helpers import SAMPLES


@pytest.mark.parametrize("format", formats.FORMATS)
def test_any_format_converts_to_the_same_system_in_sim(format, cli, tmp_path):
    source = SAMPLES / f"cafe.{format}"
    assert cli("convert", source, "-o", tmp_path / "out.SIM") == (0, "", "")
    assert formats.read(tmp_path / "out.SIM").lts == formats.read(source).lts


def test_without_a_file_the_result_goes_to_stdout(cli):
    status, out, err = cli("convert", SAMPLES / "cafe.aut", "--to", "AUT")
    assert (status, err) == (0, "")
    assert out == 'des (0, 3, 3)\n(0, "pièce", 1)\n(1, "thé vert", 0)\n(1, "café", 2)\n'
    assert cli("convert", SAMPLES / "cafe.aut", "-o", "-")[1].startswith("initial: 0\n")


@pytest.mark.parametrize(
    ("suffix", "lost"), [("aut", "accepting states and blocks"), ("dot", "blocks")]
)
def test_what_the_target_cannot_hold_is_a_warning(suffix, lost, cli, tmp_path):
    status, out, err = cli("convert", SAMPLES / "cafe.sim", "-o", tmp_path / f"out.{suffix}")
    assert (status, out) == (0, "")
    assert f"cannot hold the initial preorder's {lost}," in err


def test_the_input_is_never_overwritten(cli, tmp_path):
    path = tmp_path / "a.sim"
    path.write_text("p -a-> q  # precious")
    status, _, err = cli("convert", path, "-o", tmp_path / "." / "a.sim")
    assert (status, path.read_text()) == (2, "p -a-> q  # precious")
    assert "this is the input file" in err


def test_an_unwritable_format_is_refused_and_nothing_is_made(cli, tmp_path):
    status, _, err = cli("convert", SAMPLES / "cafe.sim", "-o", tmp_path / "out.jff")
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert ".sim, .aut or .dot" in err


def test_bad_input_shows_a_caret_and_leaves_the_output_alone(cli, tmp_path):
    (tmp_path / "a.sim").write_text("p -a-> q\nq -b p\n")
    (tmp_path / "out.aut").write_text("earlier")
    status, out, err = cli("convert", tmp_path / "a.sim", "-o", tmp_path / "out.aut")
    assert (status, out, (tmp_path / "out.aut").read_text()) == (2, "", "earlier")
    assert "a.sim:2:6: " in err
    assert err.endswith("\n    q -b p\n         ^\n")


def test_the_processes_of_a_ccs_file_are_listed(cli, tmp_path):
    (tmp_path / "a.ccs").write_text("Impl = a.Impl; Spec = a.0;")
    status, _, err = cli("convert", tmp_path / "a.ccs")
    assert status == 2 and "Impl, Spec" in err
    assert cli("convert", f"{tmp_path / 'a.ccs'}:Spec")[1] == "initial: Spec\nSpec -a-> 0\n"


def test_a_repeated_transition_does_not_survive_a_reduction(cli, tmp_path):
    (tmp_path / "a.aut").write_text('des (0,3,3)\n(0,"x y",1)\n(0,x y,1)\n(0,"x y",2)\n')
    assert cli("reduce", tmp_path / "a.aut", "-o", tmp_path / "out.aut")[0] == 0
    assert (tmp_path / "out.aut").read_text() == 'des (0, 1, 2)\n(0, "x y", 1)\n'


@pytest.mark.parametrize("format", formats.FORMATS)
def test_asking_for_evidence_does_not_change_a_verdict(format, cli):
    source = SAMPLES / f"cafe.{format}"
    solved = json.loads(cli("solve", source, "--json")[1])
    for i, (p, *_) in enumerate(solved["classes"]):
        for j, (q, *_) in enumerate(solved["classes"]):
            holds = [i, j] in solved["order"]
            assert cli("why", source, p, q)[0] == (0 if holds else 1)
            assert json.loads(cli("why", source, p, q, "--json")[1])["holds"] == holds
