"""A child process that can crash, hang or flood its output without harming this one."""

import math
import os
import selectors
import signal
import subprocess
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from mpcheck.reference.runs.errors import UsageError

_KEPT_ERROR_BYTES = 4000
_POLL_SECONDS = 0.05


class Failure(Exception):
    """How a target failed on one input."""

    def __init__(
        self, kind: str, reason: str, details: str = "", witness: Sequence[Hashable] = ()
    ) -> None:
        super().__init__(reason)
        self.kind, self.reason, self.details, self.witness = kind, reason, details, witness


@dataclass
class Chore:
    """Work that may be done while a target thinks."""

    do: Callable[[], object]
    delay: float = 0
    """The seconds for which it kept the reply waiting."""


class Child:
    def __init__(self, command: Sequence[str], max_output: int) -> None:
        with _signals_held() as held:
            self._open(command, max_output)
            if held:  # Nobody else knows of the process yet.
                self.close()

    def _open(self, command: Sequence[str], max_output: int) -> None:
        pipe = subprocess.PIPE
        try:
            # In a session of its own, so that all that it starts can be ended with it.
            self._process = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True
            )
        except OSError as error:
            raise UsageError(f"cannot start {command[0]}: {error.strerror}") from None
        process = self._process
        assert process.stdin and process.stdout and process.stderr
        self._streams = (process.stdin, process.stdout, process.stderr)
        self._selector = selectors.DefaultSelector()
        self._output, self._errors = bytearray(), bytearray()
        self._max_output = max_output
        os.set_blocking(process.stdin.fileno(), False)
        self._selector.register(process.stdout, selectors.EVENT_READ, self._output)
        self._selector.register(process.stderr, selectors.EVENT_READ, self._errors)

    @property
    def errors(self) -> str:
        """The end of its standard error."""
        return self._errors.decode(errors="replace").strip()

    def exchange(self, request: bytes, seconds: float, chore: Chore | None = None) -> bytes:
        """Send `request`, and take all the output once it ends a line."""
        deadline, unsent = time.monotonic() + seconds, memoryview(request)
        self._errors.clear()
        while not (self._output.endswith(b"\n") and not self._output.isspace()):
            unsent = self._send(unsent)
            if chore and not unsent:
                deadline, chore = deadline + self._wait_with(chore), None
            heard = self._listen(0.001 if unsent else _POLL_SECONDS)
            if not heard and self._process.poll() is not None and not self._listen(0):
                if self._output.strip():
                    break
                raise self.death()
            self._require_time(deadline, seconds)
        reply = bytes(self._output)
        self._output.clear()
        return reply

    def finish(self, seconds: float) -> tuple[int, bytes]:
        """Close its input, and wait for its exit status and output."""
        self._streams[0].close()
        return self.wait(seconds), bytes(self._output)

    def wait(self, seconds: float) -> int:
        """Its exit status."""
        deadline = time.monotonic() + seconds
        while self._process.poll() is None:
            self._listen(_POLL_SECONDS)
            self._require_time(deadline, seconds)
        while self._listen(0):
            self._require_time(deadline, seconds)
        return self._process.returncode

    def death(self) -> Failure:
        status = self._process.returncode
        how = f"exited with status {status}"
        if status < 0:
            how = f"was killed by signal {-status} ({signal.strsignal(-status)})"
        return Failure("crash", f"the target {how}", self.errors)

    def close(self) -> None:
        for group in {self._process.pid, *_groups_under(self._process.pid)}:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(group, signal.SIGKILL)
        self._process.wait()
        self._selector.close()
        for stream in self._streams:
            stream.close()

    def _wait_with(self, chore: Chore) -> float:
        """A thread notes when the reply begins, so that the chore does not count as its time."""
        done, silent_until = threading.Event(), math.inf

        def listen() -> None:
            nonlocal silent_until
            while not (self._output or done.is_set()):
                self._listen(_POLL_SECONDS / 10)
            silent_until = time.monotonic()

        listener = threading.Thread(target=listen, daemon=True)
        listener.start()
        try:
            chore.do()
        finally:
            done.set()
            listener.join()
        chore.delay = time.monotonic() - silent_until
        return chore.delay

    def _send(self, unsent: memoryview) -> memoryview:
        try:
            return unsent[os.write(self._streams[0].fileno(), unsent) :] if unsent else unsent
        except BlockingIOError:
            return unsent
        except BrokenPipeError:
            return unsent[:0]

    def _listen(self, seconds: float) -> bool:
        if not self._selector.get_map():
            time.sleep(min(seconds, 0.001))
            return False
        events = self._selector.select(seconds)
        for key, _ in events:
            if data := os.read(key.fd, 1 << 16):
                key.data.extend(data)
            else:
                self._selector.unregister(key.fd)
        del self._errors[:-_KEPT_ERROR_BYTES]
        if len(self._output) > self._max_output:
            raise Failure("malformed", f"the target wrote more than {self._max_output:,} bytes")
        return bool(events)

    def _require_time(self, deadline: float, seconds: float) -> None:
        if time.monotonic() > deadline:
            raise Failure("timeout", f"timeout: no answer within {seconds:.3g} s", self.errors)


@contextmanager
def _signals_held() -> Iterator[list[int]]:
    """Those that would end this process by an exception are raised afterwards."""
    held: list[int] = []
    ending = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT)
    in_main = threading.current_thread() is threading.main_thread()
    handled = [each for each in ending if in_main and callable(signal.getsignal(each))]
    before = [signal.signal(each, lambda number, _: held.append(number)) for each in handled]
    try:
        yield held
    finally:
        for each, handler in zip(handled, before, strict=True):
            signal.signal(each, handler)
        for number in held:
            signal.raise_signal(number)


def _groups_under(session: int) -> set[int]:
    """The process groups of a session and of its descendants, where /proc lists them.

    `timeout` and Spark's workers start groups of their own, and a server may start a session.
    """
    sessions = _sessions()
    if session not in sessions.values():
        return set()
    children: dict[int, list[int]] = defaultdict(list)
    groups: dict[int, int] = {}
    for pid in sessions:
        with suppress(OSError, ValueError):
            _, parent, group = (
                Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].split()[:3]
            )
            children[int(parent)].append(pid)
            groups[pid] = int(group)
    found = [pid for pid in groups if sessions[pid] == session]
    for pid in found:
        found += children.pop(pid, ())
    return {groups[pid] for pid in found}


def _sessions() -> dict[int, int]:
    """The session of each process."""
    sessions = {}
    for entry in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            sessions[int(entry.name)] = os.getsid(int(entry.name))
    return sessions
