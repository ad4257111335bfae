"""Runs the tasks of a cluster's worker in a child process, with no other thread beside them.

Total space counts a table for as long as anything refers to it. Dask's profiler looks at the frames
of a running task, which can keep a table alive and so change a run's words and rounds.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue

from mpcheck.proofs_checks.statements.evidence import JobError

ATTEMPTS = 3
"""Work whose process dies this often is given up."""

DIED = JobError("an error: its worker process died")

_CHILDREN: dict[tuple[str, int], "subprocess.Popen[bytes]"] = {}
"""By campaign and thread. A new campaign gets new ones, which read its modules afresh."""


def run_apart(campaign: str, work: Callable[[], object]) -> object:
    owner = (campaign, threading.get_ident())
    for _ in range(ATTEMPTS):
        if owner not in _CHILDREN:
            command, pipe = [sys.executable, "-P", "-m", __name__], subprocess.PIPE
            _CHILDREN[owner] = subprocess.Popen(command, stdin=pipe, stdout=pipe)
        child = _CHILDREN[owner]
        assert child.stdin and child.stdout
        try:
            child.stdin.write(pickle.dumps(pickle.dumps(work)))
            child.stdin.flush()
            return pickle.load(child.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            _end(owner)
    return DIED


def end_children(campaign: str) -> None:
    for owner in [owner for owner in list(_CHILDREN) if owner[0] == campaign]:
        _end(owner)


def _end(owner: tuple[str, int]) -> None:
    if child := _CHILDREN.pop(owner, None):
        with suppress(OSError), child:
            child.kill()


def _serve() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # A user's claim may print.
    waiting = SimpleQueue[bytes]()

    def listen() -> None:
        try:
            while True:
                waiting.put(pickle.load(requests))
        finally:  # The worker has gone, perhaps in the middle of a task.
            os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        request = waiting.get()
        try:
            result = pickle.loads(request)()
        except Exception as error:
            result = JobError(repr(error))
        pickle.dump(result, replies)
        replies.flush()


if __name__ == "__main__":
    _serve()
