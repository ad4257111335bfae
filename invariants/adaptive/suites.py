"""Which invariants watch which `adaptive` algorithm."""

from mpcheck.invariants.adaptive import budgets, cycles, mis, model, phases, plans, sampling, trees
from mpcheck.invariants.answers import general_answers as answers
from mpcheck.invariants.common import runs
from mpcheck.invariants.common.cc_shrinking import CC_SHRINKING
from mpcheck.invariants.common.ledger import Ledger
from mpcheck.invariants.log_diameter import vertex_shrinking
from mpcheck.invariants.watching.monitor import Suite, invariants_in

_STEPS_ON_TREES = tuple(i for i in invariants_in(trees) if not i.id.startswith("answer/"))
_SPARSE_START = tuple(
    i for i in invariants_in(vertex_shrinking) if i != vertex_shrinking.edges_never_multiply
)

ON_AMPC = runs.ON_MPC + Suite(invariants_in(model))
STEPS = (
    ON_AMPC
    + CC_SHRINKING
    + Suite(
        invariants_in(budgets, cycles, phases, sampling) + _STEPS_ON_TREES + _SPARSE_START,
        (
            budgets.BudgetTracker,
            phases.PhaseTracker,
            phases.CommitmentTracker,
            sampling.SampleTracker,
        ),
    )
)
"""The algorithms are built from one another, so all but the MIS share these."""

_ANSWERS = {
    "two-cycle": runs.labels_components,
    "connectivity": runs.labels_components,
    "cycle-connectivity": runs.labels_components,
    "forest-connectivity": runs.labels_components,
    "msf": answers.is_minimum_forest,
    "spanning-forest": answers.is_spanning_forest,
    "list-ranking": trees.are_list_ranks,
    "root-forest": trees.are_parents,
    "subtree-sizes": trees.are_subtree_sizes,
    "preorder": trees.is_preorder,
    "subtree-extrema": trees.are_subtree_extrema,
    "bridges": answers.are_bridges,
    "articulation-points": answers.are_articulation_points,
    "two-edge-components": answers.labels_two_edge_components,
}

_ACCOUNTED = Suite((plans.steps_are_accounted,), (Ledger,))

SUITES = {
    "adaptive/mis": ON_AMPC
    + _ACCOUNTED
    + Suite((*invariants_in(mis), runs.is_mis), (mis.MisTracker,)),
    **{
        f"adaptive/{name}": STEPS + _ACCOUNTED + Suite((answer,))
        for name, answer in _ANSWERS.items()
    },
}

GUARD = Suite((phases.contractions_do_not_overlap, vertex_shrinking.shrinking_progresses))
"""Only what it takes to stop a run that would not end."""
