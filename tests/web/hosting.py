"""Servers for the tests of the page, each on a free port of loopback."""

import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler
from socketserver import ThreadingTCPServer
from threading import Thread
from urllib.parse import quote

PLACE = "/a%20course/simviz/"
ENDLESS = "P = a.(P | b.0 | 'b.0 | b.0) + 'b.P + b.P + 'a.P;\n"
"""It synchronises so much that it takes seconds to reach the limit on states."""
RUNAWAY = {"do": "open", "address": "#format=ccs&sim=" + quote(ENDLESS)}
"""A request that takes Python a long time."""
LESSON = """\
---
format: 2
title: A door
---

```system door
shut -open-> ajar
```

## How many?

```show
system: door
panels: system
```

The door has {{number of states}} states.
"""


@contextmanager
def running(server):
    with server:
        Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


@contextmanager
def command(*words, **options):
    """`simviz web` in a process of its own. Gives that, and the address that it prints."""
    words = [sys.executable, "-m", "simviz", "web", "--port", "0", "--no-browser", *map(str, words)]
    pipes = dict.fromkeys(("stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(words, text=True, **pipes, **options) as process:
        try:
            yield process, process.stdout.readline().strip()
        finally:
            process.kill()


class _Files(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.server.down:
            return
        if not self.path.startswith(PLACE):
            self.send_error(404)
            return
        self.path = self.path.removeprefix(PLACE[:-1])
        for part, fault in self.server.faults.items():
            if part in self.path and fault(self):
                return
        super().do_GET()

    def guess_type(self, path):
        kind = super().guess_type(path)
        return kind if path.endswith((".html", ".css", ".js", ".svg")) else "text/plain"

    def end_headers(self):
        self.send_header("Cache-Control", "no-store")
        super().end_headers()

    def log_message(self, *_):
        pass


class FileServer(ThreadingTCPServer):
    """The least that a host may offer: a sub-path, few media types, and no caching.

    ``faults`` maps a part of a path to a function of the handler, true if it has answered.
    While it is ``down``, it hangs up on every request.
    """

    daemon_threads = True
    request_queue_size = 64

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(_Files, directory=str(folder)))
        self.address = f"http://127.0.0.1:{self.server_address[1]}{PLACE}"
        self.asked, self.faults, self.down = [], {}, False

    def handle_error(self, *_):
        pass


def teachers_folder(folder):
    (folder / "week1.md").write_text(LESSON)
    (folder / "door.aut").write_text('des (0,2,2)\n(0,"open",1)\n(1,"shut",0)\n')
    (folder / "solutions.pdf").write_text("not for the class")
    (folder / "README.md").write_text("For the teacher.")
    return folder
