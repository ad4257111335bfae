"""The ways to ask an implementation for an answer."""

import json
import re
import shlex
import sys
import time
from abc import ABC, abstractmethod
from contextlib import closing, suppress

from mpcheck.oracle import host, rows
from mpcheck.oracle.inputs import Domain, Input, Vertex
from mpcheck.oracle.processes import Child, Chore, Failure
from mpcheck.reference.runs.collector import collector_paused
from mpcheck.reference.runs.errors import UsageError

IMPORT_SECONDS = 120
# What shells and interpreters say of a program that never ran. "Vertex not found" is a finding.
NEVER_RAN = re.compile(
    r"(?im)can't open (file|perl)|cannot find (module|package)|no module named|no such file"
    r"|: (command )?not found|find or load main class|access jarfile"
    r"|^(syntax|indentation|tab|import)error:"
)
_HINT = 'reply with one line, {"answer": [...]}, and send anything else to standard error'
_SILENCE_HINT = (
    "it has not replied yet: end each reply with a newline and flush it, "
    "or raise --timeout if it is slow to start"
)


class Target(ABC):
    from_text = True
    """Whether "7" in its answer names the vertex 7."""
    is_warm = False
    """Whether the next question goes to a process that has already answered one with an edge."""
    chore: Chore | None = None
    """For the wait for the next answer. A target may leave it undone."""

    def __init__(self, domain: Domain) -> None:
        self.problem = domain.problem
        self.graph_class = "MultiGraph" if "parallel" in domain.features else "Graph"
        self._max_output = 640 * max(100_000, domain.max_vertices)

    @abstractmethod
    def answer(self, given: Input, seconds: float) -> list[rows.Row]:
        """Or raise `Failure`."""

    def close(self) -> None:  # noqa: B027
        """End any process. The next question starts a fresh one."""


class InProcess(Target):
    """It cannot survive a segfault or a hang, but takes any callable."""

    from_text = False

    def __init__(self, domain: Domain, function: host.Function) -> None:
        super().__init__(domain)
        self._function = function

    def answer(self, given: Input, seconds: float) -> list[rows.Row]:
        multigraph = self.graph_class == "MultiGraph"
        return host.call(self._function, self.problem.shape, given, multigraph)


class JsonLines(Target):
    """One process, which gets a line and sends a line for each case."""

    def __init__(self, domain: Domain, command: list[str]) -> None:
        super().__init__(domain)
        self._command = command
        self._child: Child | None = None
        self._has_run = False

    @collector_paused()
    def answer(self, given: Input, seconds: float) -> list[rows.Row]:
        vertices = self._listed(given)
        request = {"problem": self.problem.name, "vertices": vertices, "edges": given.rows()}
        self._child, start = self._child or self._start(), time.monotonic()
        try:
            line = json.dumps(request, check_circular=False).encode() + b"\n"
            reply = self._child.exchange(line, seconds, self.chore)
            self._has_run, self.is_warm = True, self.is_warm or bool(given.edges)
            document = _parsed(reply)
        except Failure as failure:
            self.close()
            if failure.kind == "crash" and not self._has_run:
                self._require_startable(min(seconds, 2 + 3 * (time.monotonic() - start)))
            if failure.kind == "timeout" and not self._has_run:
                failure.details = f"{failure.details}\n{_SILENCE_HINT}".strip()
            raise
        return self._rows(document)

    def close(self) -> None:
        if self._child is not None:
            self._child.close()
            self._child, self.is_warm = None, False

    def _listed(self, given: Input) -> list[Vertex]:
        return sorted(given.vertices)

    def _start(self) -> Child:
        return Child(self._command, self._max_output)

    def _rows(self, document: dict[str, object]) -> list[rows.Row]:
        if "answer" not in document:
            raise Failure("malformed", f"malformed reply {json.dumps(document):.200}; {_HINT}")
        return rows.from_json(self.problem.shape, document["answer"])

    def _require_startable(self, seconds: float) -> None:
        """What fails with no input at all has not failed on a graph."""
        self._has_run = True
        with suppress(Failure):
            with closing(self._start()) as child:
                if child.finish(seconds)[0] <= 0:
                    return
            # A sound program may also fail at the end of its input, so now that stays open.
            with closing(self._start()) as child:
                if child.wait(seconds) > 0:
                    raise cannot_start(self._command, child)


def _parsed(reply: bytes) -> dict[str, object]:
    with suppress(ValueError, RecursionError):
        if isinstance(document := json.loads(reply), dict):
            return document
    shown = reply.decode(errors="replace").strip()
    raise Failure("malformed", f"malformed reply {shown!r:.200}; {_HINT}")


def cannot_start(command: list[str], child: Child) -> UsageError:
    lines = child.errors.splitlines()
    cause = next((x for x in lines if NEVER_RAN.search(x)), (lines or [child.death().reason])[-1])
    return UsageError(f"cannot start {shlex.join(command)}: {cause}")


class Hosted(JsonLines):
    """A Python function."""

    from_text = False

    def __init__(self, domain: Domain, spec: str) -> None:
        super().__init__(domain, [])
        if not all(spec.rpartition(":")):
            raise UsageError(f"--call expects MODULE:FUNCTION, not {spec!r}")
        self._spec, self._has_run = spec, True

    def _listed(self, given: Input) -> list[Vertex]:
        return list(given.vertices)

    def _start(self) -> Child:
        # With -P, a file in the user's folder cannot shadow a module that the host needs.
        command = [sys.executable, "-P", "-m", host.__name__, self._spec, self.graph_class]
        self._child = Child(command, self._max_output)
        try:
            cause = json.loads(self._child.exchange(b"", IMPORT_SECONDS))
        except Failure as failure:
            cause = failure.reason
        if cause is not None:
            raise UsageError(f"cannot import {self._spec}: {cause}")
        return self._child

    def _rows(self, document: dict[str, object]) -> list[rows.Row]:
        if isinstance(failure := document.get("failure"), list):
            raise Failure(*failure)
        return super()._rows(document)
