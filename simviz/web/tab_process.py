"""The process behind one tab: a session that answers on stdout what it is asked on stdin."""

import os
import signal
import sys
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import IO

from simviz import memory


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(8) + message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    """The next message. Raises `EOFError` once the other end has gone."""
    head = pipe.read(8)
    message = pipe.read(size := int.from_bytes(head))
    if len(head) < 8 or len(message) < size:
        raise EOFError
    return message


def _listen(pipe: IO[bytes], requests: SimpleQueue[bytes]) -> None:
    """Even a server that is killed closes the pipe, and even a busy session then ends."""
    try:
        while True:
            requests.put(receive(pipe))
    finally:
        if sys.platform != "win32" and os.getpgrp() == os.getpid():
            os.killpg(0, signal.SIGKILL)
        os._exit(0)


def main() -> None:
    # Nothing else, such as a library's print or a child that reads, may touch the two pipes.
    asked, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    requests: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_listen, args=(asked, requests), daemon=True).start()

    from simviz.web.session import Session

    memory.collect_rarely()
    session = Session(local=True, course=Path(sys.argv[1]) if sys.argv[1:] else None)
    while True:
        reply = session.respond(requests.get().decode(errors="replace"))
        send(answers, reply.encode(errors="replace"))


if __name__ == "__main__":
    main()
