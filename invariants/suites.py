"""The invariants of every algorithm."""

from mpcheck.invariants.adaptive import suites as adaptive
from mpcheck.invariants.deterministic import suites as deterministic
from mpcheck.invariants.forest import suites as forest
from mpcheck.invariants.log_diameter import suites as log_diameter
from mpcheck.invariants.optimal_space import suites as optimal_space
from mpcheck.invariants.watching.monitor import Outcome, Suite, watch
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Observer, ignore

SUITES: dict[str, Suite] = {
    **log_diameter.SUITES,
    **deterministic.SUITES,
    **forest.SUITES,
    **adaptive.SUITES,
    **optimal_space.SUITES,
}


def checked_run(case: Case, listener: Observer = ignore) -> Outcome:
    """Run `case` under all the invariants of its algorithm."""
    return watch(case, SUITES[case.algorithm], listener)
