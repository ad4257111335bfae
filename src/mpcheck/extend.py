"""What a paper of your own needs: algorithms, events, claims and changed steps, for `--module`."""

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.fuzz.synthesis.smt import Sort, every, some
from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.extending.algorithms import algorithm
from mpcheck.proofs_checks.extending.claims import (
    about_chance,
    about_cost,
    about_graphs,
    about_runs,
    about_step,
)
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.events import Event
from mpcheck.reference.runs.steps import Step

__all__ = [
    "Event",
    "Graph",
    "Sort",
    "Step",
    "World",
    "about_chance",
    "about_cost",
    "about_graphs",
    "about_runs",
    "about_step",
    "algorithm",
    "at_most",
    "every",
    "require",
    "some",
    "swap",
]
