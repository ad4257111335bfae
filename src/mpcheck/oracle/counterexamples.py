"""An input that broke a target, as a file for `replay` and as a regression test."""

import math
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from keyword import iskeyword
from pathlib import Path
from typing import cast

from mpcheck.formats.json_values import Json, expect
from mpcheck.oracle.generation import LADDER
from mpcheck.oracle.inputs import Domain, Input, Vertex, chosen_features
from mpcheck.oracle.problems import Problem
from mpcheck.oracle.target_spec import TargetSpec

TYPE = "counterexample"
PASTEABLE_SIZE = 80
_NAMES_OF_THE_TEST = ("graph", "result", "mpcheck", "nx", "sys")


@dataclass(frozen=True)
class Counterexample:
    problem: Problem
    input: Input
    multigraph: bool
    target: TargetSpec
    timeout: float
    reason: str
    flaky: bool = False
    """The input did not fail every time."""

    @property
    def domain(self) -> Domain:
        features = chosen_features(["parallel"] * self.multigraph, ())
        size = max(LADDER[-1], len(self.input.vertices))
        return Domain(self.problem, features, size, forests=False)

    def as_json(self) -> dict[str, Json]:
        return {
            "type": TYPE,
            "problem": self.problem.name,
            "colors": self.problem.colors,
            "strict": self.problem.strict,
            "multigraph": self.multigraph,
            "call": self.target.call,
            "exec": self.target.command,
            "timeout": self.timeout if math.isfinite(self.timeout) else None,
            "reason": self.reason,
            **({"flaky": True} if self.flaky else {}),
            **input_json(self.input),
        }

    @classmethod
    def from_json(cls, document: Mapping[str, object]) -> "Counterexample":
        def text(key: str) -> str | None:
            return None if document[key] is None else expect(document[key], str, key)

        colors = None if document["colors"] is None else expect(document["colors"], int, "colors")
        problem = Problem(text("problem") or "", colors, bool(document["strict"]))
        timeout = math.inf if document["timeout"] is None else _number(document["timeout"])
        return cls(
            problem,
            _input(document, problem.weighted),
            bool(document["multigraph"]),
            TargetSpec(text("call"), text("exec")),
            timeout,
            text("reason") or "",
            bool(document.get("flaky")),
        )


def input_json(given: Input) -> dict[str, Json]:
    return {"vertices": given.vertices, "edges": given.rows()}


def _number(value: object) -> float:
    if not isinstance(value, int | float) or not abs(value) < math.inf:
        raise ValueError(f"expected a number, found {value!r:.40}")
    return value


def _input(document: Mapping[str, object], weighted: bool) -> Input:
    listed = expect(document["vertices"], list, "vertices")
    kind = str if listed and isinstance(listed[0], str) else int
    vertices = dict.fromkeys(cast("Vertex", expect(v, kind, "a vertex")) for v in listed)
    rows = [expect(row, list, "an edge") for row in expect(document["edges"], list, "edges")]
    for row in rows:
        if len(row) != 2 + weighted or any(
            expect(v, kind, "an end") not in vertices for v in row[:2]
        ):
            raise ValueError(f"expected an edge between two of the vertices, found {row!r:.40}")
    weights = tuple(_number(row[2]) for row in rows) if weighted else None
    return Input(tuple(vertices), tuple((row[0], row[1]) for row in rows), weights)


def graph_lines(given: Input, multigraph: bool) -> list[str]:
    """Python that builds `graph` as the target got it."""
    add = "add_edges_from" if given.weights is None else "add_weighted_edges_from"
    return [
        f"graph = nx.{'MultiGraph' if multigraph else 'Graph'}()",
        f"graph.add_nodes_from({list(given.vertices)})",
        f"graph.{add}({given.rows()})",
    ]


def regression_test(found: Counterexample, kind: str, saved: str) -> list[str]:
    """What might end or stall the test's own process, or pass by luck, goes through `replay`."""
    name = f"def test_{found.problem.name.replace('-', '_')}_regression():"
    source, _, function = (found.target.call or "").rpartition(":")
    loading = _import_lines(source, function.partition(".")[0])
    risky = found.flaky or kind in ("crash", "timeout")
    if not loading or found.input.size > PASTEABLE_SIZE or risky:
        command = f'[sys.executable, "-m", "mpcheck", "replay", {saved!r}]'
        return ["import subprocess, sys", "", name, f"    subprocess.run({command}, check=True)"]
    options = "" if found.problem.colors is None else f", colors={found.problem.colors}"
    options += ", strict=True" * found.problem.strict
    body = [
        *graph_lines(found.input, found.multigraph),
        f'result = mpcheck.check("{found.problem.name}", graph.copy(), {function}(graph){options})',
        "assert result.ok, result.reason",
    ]
    imports = ["import mpcheck", "import networkx as nx", *loading]
    return [*imports, "", name, *(f"    {line}" for line in body)]


def _import_lines(source: str, name: str) -> list[str]:
    """They look where `--call` does. There are none if a plain import would not do."""
    is_file = source.endswith(".py")
    module, folder = (Path(source).stem, Path(source).parent) if is_file else (source, Path())
    words = [module] if is_file else module.split(".")
    if not all(word.isidentifier() and not iskeyword(word) for word in [*words, name]):
        return []
    taken = words[0] in sys.stdlib_module_names or (is_file and module in ("mpcheck", "networkx"))
    # pytest would collect a function whose name begins with "test".
    if taken or name in _NAMES_OF_THE_TEST or name.startswith("test"):
        return []
    local = (folder / words[0]).is_dir() or (folder / f"{words[0]}.py").is_file()
    path = ["import sys", f"sys.path.insert(0, {str(folder)!r})"] if local else []
    return [*path, f"from {module} import {name}"]
