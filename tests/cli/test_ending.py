"""A closed terminal or a kill ends the program, and leaves no half-written file."""

import os
import select
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

from simviz.controllers.home import example_path

pytestmark = pytest.mark.skipif(os.name != "posix", reason="it needs signals and a terminal")
MUTEX = str(example_path("mutex"))


@contextmanager
def running(*words, folder, **options):
    def as_from_a_shell():
        signal.signal(signal.SIGHUP, signal.SIG_DFL)

    command = [sys.executable, "-m", "simviz", *words]
    with subprocess.Popen(command, cwd=folder, preexec_fn=as_from_a_shell, **options) as child:
        try:
            yield child
        finally:
            child.kill()


def until(done, meanwhile=lambda: time.sleep(0.02)):
    deadline = time.monotonic() + 120
    while not done():
        assert time.monotonic() < deadline
        meanwhile()


@pytest.mark.parametrize(("name", "output"), [("SIGHUP", "run.gif"), ("SIGTERM", "frames/")])
def test_a_signal_during_an_export_leaves_nothing(tmp_path, name, output):
    with running("export", MUTEX, "-o", output, folder=tmp_path, stderr=subprocess.PIPE) as child:
        until(lambda: any(tmp_path.glob(".simviz-*")))
        child.send_signal(number := signal.Signals[name])
        assert b"Traceback" not in child.communicate(timeout=120)[1]
    assert child.returncode == -number and not any(tmp_path.iterdir())


@pytest.mark.parametrize("exporting", [False, True])
def test_the_app_ends_with_its_terminal_though_no_signal_comes(tmp_path, exporting):
    screen, terminal = os.openpty()
    seen = bytearray()

    def read():
        if select.select([screen], [], [], 0.02)[0]:
            seen.extend(os.read(screen, 1 << 16))

    ends = dict.fromkeys(("stdin", "stdout", "stderr"), terminal)
    with running(MUTEX, folder=tmp_path, env=os.environ | {"TERM": "xterm"}, **ends) as child:
        os.close(terminal)
        until(lambda: b"/228" in seen, read)
        if exporting:
            os.write(screen, b"x\x1b[B\rrun.gif\r\r")
            until(lambda: any(tmp_path.glob(".simviz-*")), read)
        os.close(screen)
        assert child.wait(timeout=120) == -signal.SIGHUP
    assert not any(tmp_path.iterdir())
