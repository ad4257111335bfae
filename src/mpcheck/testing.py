"""Conformance as an assertion, for a test suite."""

import math
import os
from collections.abc import Callable, Iterable

from mpcheck.oracle.counterexamples import PASTEABLE_SIZE, graph_lines
from mpcheck.oracle.fuzzing import Limits, fuzz
from mpcheck.oracle.generation import LADDER
from mpcheck.oracle.inputs import Domain, chosen_features
from mpcheck.oracle.problems import Problem
from mpcheck.oracle.targets import InProcess
from mpcheck.reference.runs.errors import UsageError, unknown

_BUDGETS = {"quick": (1000, LADDER[0]), "thorough": (20_000, LADDER[-1])}
"""The number of cases, and the most vertices."""


def assert_conforms(
    function: Callable[..., object],
    problem: str,
    *,
    budget: str | None = None,
    seed: int | None = None,
    with_features: Iterable[str] = (),
    without_features: Iterable[str] = (),
    forests: bool = False,
    max_vertices: int | None = None,
    colors: int | None = None,
    strict: bool = False,
) -> None:
    """Raise `AssertionError`, with a shrunk graph, unless `function` answers every case rightly.

    It gets a networkx graph, in this process, and nothing is timed. `budget` and `seed` default
    to MPCHECK_BUDGET and MPCHECK_SEED, which the pytest options set, and then to "quick" and 0.

    >>> import networkx as nx
    >>> assert_conforms(nx.connected_components, "components")
    """
    __tracebackhide__ = True
    budget = budget or os.environ.get("MPCHECK_BUDGET", "quick")
    if budget not in _BUDGETS:
        raise unknown("budget", budget, _BUDGETS)
    if not callable(function):
        raise UsageError(f"expected a function and then a problem, not {function!r:.80} first")
    seed = int(os.environ.get("MPCHECK_SEED", "0")) if seed is None else seed
    cases, largest = _BUDGETS[budget]
    features = chosen_features(with_features, without_features)
    size = largest if max_vertices is None else max_vertices
    domain = Domain(Problem(problem, colors, strict), features, size, forests)
    report = fuzz(InProcess(domain, function), domain, Limits(cases=cases, timeout=math.inf), seed)
    if found := report.finding:
        graph = [f"a graph of {len(found.input.vertices):,} vertices, from seed {seed}"]
        if found.input.size <= PASTEABLE_SIZE:
            graph = graph_lines(found.input, "parallel" in features)
        lines = [f"{problem}: {found.failure.reason}", *graph, found.failure.details, *report.notes]
        raise AssertionError("\n".join(filter(None, lines)))
