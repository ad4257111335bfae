"""Which invariants watch which `log-diameter` algorithm."""

from mpcheck.invariants.common.cc_shrinking import CC_SHRINKING
from mpcheck.invariants.common.ledger import Ledger
from mpcheck.invariants.common.runs import ON_MPC, labels_components, machine_cap
from mpcheck.invariants.log_diameter import (
    path_argument,
    plans,
    progress,
    reductions,
    space,
    subroutines,
    vertex_shrinking,
)
from mpcheck.invariants.log_diameter.handover import HANDOVER
from mpcheck.invariants.log_diameter.history import LoopTracker
from mpcheck.invariants.watching.monitor import Suite, invariants_in

SHRINK = ON_MPC + CC_SHRINKING + Suite(invariants_in(vertex_shrinking))
MAIN_LOOP = Suite(invariants_in(subroutines, progress, path_argument, space), (LoopTracker,))

_CONNECTIVITY = (
    SHRINK + MAIN_LOOP + HANDOVER + Suite((labels_components, plans.iteration_rounds), (Ledger,))
)

GUARD = Suite((subroutines.loop_progresses, vertex_shrinking.shrinking_progresses), (LoopTracker,))
"""Only what it takes to stop a run that would not end."""

REDUCTION = (
    ON_MPC
    + CC_SHRINKING
    + GUARD
    + Suite((*invariants_in(reductions), labels_components), (reductions.PassTracker, Ledger))
)

SUITES = {
    "log-diameter/shrink": SHRINK + Suite((plans.shrinking_steps,), (Ledger,)),
    "log-diameter/connectivity": _CONNECTIVITY,
    # A PRAM has no machines.
    "log-diameter/pram-connectivity": _CONNECTIVITY.without(machine_cap),
    "log-diameter/cycle-reduction": REDUCTION,
}
