"""Conformance as an assertion, for a test suite."""

import math
import os
import warnings
from collections.abc import Callable, Iterable

from mpcheck.oracle.calling import Caller
from mpcheck.oracle.counterexamples import PASTEABLE_SIZE, graph_lines
from mpcheck.oracle.fuzzing import Limits, fuzz
from mpcheck.oracle.generation import LADDER
from mpcheck.oracle.inputs import Domain, chosen_features
from mpcheck.oracle.problems import Problem
from mpcheck.oracle.targets import InProcess
from mpcheck.reference.runs.errors import UsageError, unknown

_BUDGETS = {"quick": 1500, "thorough": 20_000}
"""The number of cases. The core is covered even if that takes more."""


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

    It gets a networkx graph, in this process, and is never interrupted. Either budget covers the
    core of `mpcheck fuzz`, and a warning names any large input that the function is too slow for.
    `budget` and `seed` default to MPCHECK_BUDGET and MPCHECK_SEED, which the pytest options set,
    and then to "quick" and 0.

    >>> import networkx as nx
    >>> assert_conforms(nx.connected_components, "components", max_vertices=100)
    """
    __tracebackhide__ = True
    budget = budget or os.environ.get("MPCHECK_BUDGET", "quick")
    if budget not in _BUDGETS:
        raise unknown("budget", budget, _BUDGETS)
    if not callable(function):
        raise UsageError(f"expected a function and then a problem, not {function!r:.80} first")
    seed = int(os.environ.get("MPCHECK_SEED", "0")) if seed is None else seed
    features = chosen_features(with_features, without_features)
    size = LADDER[-1] if max_vertices is None else max_vertices
    domain = Domain(Problem(problem, colors, strict), features, size, forests)
    limits = Limits(cases=_BUDGETS[budget], whole_core=True, shrink_seconds=math.inf)
    report = fuzz(Caller(InProcess(domain, function)), domain, limits, seed)
    if found := report.finding:
        graph = [f"a graph of {len(found.input.vertices):,} vertices, from seed {seed}"]
        if found.input.size <= PASTEABLE_SIZE:
            graph = graph_lines(found.input, "parallel" in features)
        lines = [f"{problem}: {found.failure.reason}", *graph, found.failure.details, *report.notes]
        raise AssertionError("\n".join(filter(None, lines)))
    if report.not_reached:
        missed = "; ".join(report.not_reached)
        advice = "pass max_vertices to say how large an input the function is meant for"
        warnings.warn(f"{problem}: too slow to be tried on {missed}; {advice}", stacklevel=2)
