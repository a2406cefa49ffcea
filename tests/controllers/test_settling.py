from pathlib import Path

from simviz import formats
from simviz.controllers.commands import Command
from tests.controllers.scripted import do, viewer

DRAWN = 'digraph { s [label="x,y"]; t [label="y"]; s -> t; t -> s }'


def test_settling_reads_the_file_as_the_options_do(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := Path("drawn.dot")).write_text(DRAWN)
    opened = viewer(path)
    assert [remark.endswith("Press I to change that.") for remark in opened.remarks] == [True] * 2
    do(opened, Command.SETTLE, "What the node labels", "propositions")
    assert "Did you mean" in do(opened, Command.SETTLE, "Which states", "tt", "t")
    assert opened.trace.lts == formats.read(path, initial=["t"], node_labels="propositions").lts
    assert not any("taken" in remark for remark in opened.remarks)
    do(opened, Command.SETTLE, "Which states", "")
    do(opened, Command.SETTLE, "What the node labels", "guess")
    assert (opened.trace.lts, opened.remarks) == (viewer(path).trace.lts, viewer(path).remarks)
    assert not opened.source.unsaved


def test_a_name_with_a_space_is_quoted_and_escape_changes_nothing(tmp_path):
    (path := tmp_path / "two.sim").write_text('p -a-> "q r"')
    do(opened := viewer(path), Command.SETTLE, '"q r" p')
    assert sorted(opened.trace.lts.initials) == [0, 1]
    assert '"q r"' in do(opened, Command.SETTLE, None)
    assert sorted(opened.trace.lts.initials) == [0, 1]
