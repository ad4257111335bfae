"""Claims and changed steps from a module of the user's own."""

import importlib.util
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import TypeVar

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import strategies
from mpcheck.fuzz.planting.mutants import MUTANTS
from mpcheck.fuzz.planting.swaps import Swap
from mpcheck.fuzz.search.workloads import Settings, Workload, cases
from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.invariant import invariant
from mpcheck.invariants.watching.monitor import Suite
from mpcheck.proofs_checks.methods.exhaustive import OnGraphs
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.claims import Claim, claim
from mpcheck.proofs_checks.statements.evidence import summary_of
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.events import Event

E = TypeVar("E", bound=Event)


def about_graphs(name: str, *, forests: bool = False) -> Callable[[Callable[[Graph], bool]], Claim]:
    """Declare a claim about every graph, or every forest. The function's docstring states it.

    The function calls `require` or `at_most`, and returns whether its premise held.
    """
    return lambda statement: claim(name, summary_of(statement), OnGraphs(name, statement, forests))


def about_runs(
    name: str, algorithm: str, event: type[E], *, forests: bool = False
) -> Callable[[Callable[[E], bool]], Claim]:
    """Like `about_graphs`, for an invariant of each such event in the runs of an algorithm."""
    find_algorithm(algorithm)

    def declare(check: Callable[[E], bool]) -> Claim:
        watcher = invariant(name, event)(check)
        SUITES[algorithm] += Suite((watcher,))
        graphs = strategies.forests() if forests else strategies.graphs()
        workload = Workload.drawn(name, cases(algorithm, graphs, st.just(Settings())), 60, 2)
        return claim(name, watcher.statement, runtime([workload], watcher))

    return declare


@cache
def load(file: str) -> None:
    """Register the claims and swaps that a Python file declares at its top level."""
    declared = [x for x in vars(_imported(file)).values() if isinstance(x, Claim | Swap)]
    if not declared:
        raise UsageError(f"{file} declares no claim and no changed step")
    for each in declared:
        held = CLAIMS.setdefault(each.id, each) if isinstance(each, Claim) else _held(each)
        if held is not each:
            raise UsageError(f"{file}: the id {each.id} is taken")


def _held(swap: Swap) -> Swap:
    return MUTANTS.setdefault(swap.id, swap)


def _imported(file: str) -> ModuleType:
    spec = importlib.util.spec_from_file_location(f"mpcheck_module_{Path(file).stem}", file)
    if spec is None or spec.loader is None:
        raise UsageError(f"--module expects a Python file, not {file}")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except Exception as error:
        raise UsageError(f"cannot import {file}: {type(error).__name__}: {error}") from None
    return module
