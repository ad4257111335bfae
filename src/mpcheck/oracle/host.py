"""Runs a `--call` function in a process of its own, behind the protocol of `--exec`."""

import faulthandler
import gc
import importlib
import json
import os
import sys
import traceback
from collections.abc import Callable
from functools import reduce
from pathlib import Path
from types import ModuleType

from mpcheck.oracle import rows
from mpcheck.oracle.inputs import Input
from mpcheck.oracle.problems import SHAPES, Shape
from mpcheck.oracle.processes import Failure
from mpcheck.reference.runs.collector import collector_paused

Function = Callable[..., object]
_OBJECTS_BETWEEN_COLLECTIONS = 2_000_000
"""At Python's default, the collector takes a third of the time of a large case."""


def load(spec: str) -> Function:
    """From MODULE:FUNCTION or FILE.py:FUNCTION."""
    source, _, name = spec.rpartition(":")
    if source.endswith(".py"):
        sys.path.insert(0, str(Path(source).resolve().parent))
        module = _import_file(Path(source))
    else:
        sys.path.insert(0, str(Path.cwd()))
        module = importlib.import_module(source)
    function: object = reduce(getattr, name.split("."), module)
    if not callable(function):
        raise TypeError(f"{name} is not a function")
    return function


def _import_file(path: Path) -> ModuleType:
    """It stays in `sys.modules`, where pickle looks for what goes to a pool of processes."""
    name = f"_mpcheck_{path.stem}" if path.stem in sys.modules else path.stem
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(path)
    # From the source, as cached bytecode can miss an edit made within a second.
    exec(compile(path.read_bytes(), str(path), "exec", dont_inherit=True), vars(module))
    return module


def call(function: Function, shape: Shape, given: Input, multigraph: bool) -> list[rows.Row]:
    """A generator runs only while it is read, so the reading is guarded too."""
    with collector_paused():
        graph = given.networkx(multigraph)
    try:
        return rows.from_python(shape, function(graph), set(given.vertices))
    except rows.Malformed as error:
        raise Failure("malformed", f"malformed answer: {error}") from None
    except BaseException as error:
        if not _is_a_fault(error):
            raise
        said = " ".join(f"{type(error).__name__}: {error}".split())[:300]
        details = "".join(traceback.format_exception(error, limit=-3)).strip()
        raise Failure("exception", f"the target raised {said}", details) from None


def _is_a_fault(error: BaseException) -> bool:
    """A panic in Rust is one. Ctrl-C, and pytest's way to skip or stop a test, are not."""
    return isinstance(error, Exception | SystemExit) or type(error).__name__ == "PanicException"


def _plain(value: object, given: Input) -> object:
    """A whole number stays one, and so does text among text ids. The rest is only to be shown."""
    if isinstance(value, str) and given.vertices and isinstance(given.vertices[0], str):
        return value
    whole = rows.whole_number(value)
    return repr(value) if whole is None else whole


def _reply(function: Function, line: bytes, multigraph: bool) -> dict[str, object]:
    with collector_paused():
        request = json.loads(line)
        edges, shape = request["edges"], SHAPES[request["problem"]]
        weights = tuple(edge[2] for edge in edges) if edges and len(edges[0]) == 3 else None
        given = Input(request["vertices"], tuple((edge[0], edge[1]) for edge in edges), weights)
    try:
        answer = call(function, shape, given, multigraph)
        if shape is Shape.LABELS:
            labels: dict[object, int] = {}
            answer = [(v, rows.label_number(label, labels)) for v, label in answer]
    except Failure as failure:
        return {"failure": [failure.kind, failure.reason, failure.details]}
    except rows.Malformed as error:
        return {"failure": ["malformed", f"malformed answer: {error}", ""]}
    if not rows.are_integers(answer):
        answer = [[_plain(x, given) for x in row] for row in answer]
    return {"answer": answer}


def main(spec: str, graph_class: str) -> None:
    # The function may read and print as it likes, so the protocol moves out of its reach.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    faulthandler.enable()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    importlib.import_module("networkx")
    try:
        function = load(spec)
    except (Exception, SystemExit) as error:
        print(json.dumps(f"{type(error).__name__}: {error}"), file=replies, flush=True)
        return
    print("null", file=replies, flush=True)
    for line in requests:
        reply = _reply(function, line, graph_class == "MultiGraph")
        print(json.dumps(reply, check_circular=False), file=replies, flush=True)
        if gc.get_count()[0] > _OBJECTS_BETWEEN_COLLECTIONS // 20:
            gc.collect(0)  # While the answer is judged, and not within the next call.


if __name__ == "__main__":
    main(*sys.argv[1:])
