"""What a module of your own needs to declare claims and changed steps, for `--module`."""

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.statements.extensions import about_graphs, about_runs
from mpcheck.reference.graphs.graph import Graph

__all__ = ["Graph", "about_graphs", "about_runs", "at_most", "require", "swap"]
