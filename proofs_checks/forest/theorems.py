"""The answers, and their rounds and space (Theorems 1.1, 1.2, 4.8, 6.1, 6.4, 6.5, Lemma 8.4)."""

from mpcheck.fuzz.forest.workloads import EXPONENTIATION, LAYERING
from mpcheck.invariants.common import runs
from mpcheck.invariants.forest import coloring, decomposition
from mpcheck.proofs_checks.forest import arguments
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import cost_theorem

_CAPS = (runs.machine_cap, runs.total_cap)

CLAIMS = [
    cost_theorem(
        "forest/theorem-1.1",
        "A forest gets a 3-colouring, a maximal independent set and a maximal matching, "
        "deterministically, in O(log log n) rounds and O(n) total space.",
        arguments.COLORS_IN_LINEAR_SPACE,
        runtime(LAYERING, runs.is_three_coloring, runs.is_mis, runs.is_maximal_matching, *_CAPS),
    ),
    cost_theorem(
        "forest/theorem-1.2",
        "A forest gets a strict H-decomposition with O(log n) layers, deterministically, in "
        "O(log log n) rounds and O(n) total space.",
        arguments.LAYERS_IN_LINEAR_SPACE,
        runtime(LAYERING, decomposition.is_strict_decomposition, *_CAPS),
    ),
    cost_theorem(
        "forest/theorem-4.8",
        "Algorithm 1 gives a strict H-decomposition with O(log n) layers, in O(log log n) rounds "
        "and n·poly(k) total space.",
        arguments.LAYERS,
        runtime(LAYERING, decomposition.is_strict_decomposition, *_CAPS),
    ),
    cost_theorem(
        "forest/theorem-6.1",
        "A strict H-decomposition gives a 3-colouring, in O(log log n) rounds and n·poly(k) total "
        "space.",
        arguments.COLORS,
        runtime(LAYERING, runs.is_three_coloring, coloring.colors_are_greedy, *_CAPS),
    ),
    cost_theorem(
        "forest/theorem-6.4",
        "Taking the three colours in turn gives a maximal independent set, within the bounds of "
        "Theorem 6.1.",
        arguments.MIS,
        runtime(LAYERING, runs.is_mis, *_CAPS),
    ),
    cost_theorem(
        "forest/theorem-6.5",
        "Letting the three colours propose to their parents in turn gives a maximal matching, "
        "within the bounds of Theorem 6.1.",
        arguments.MATCHING,
        runtime(LAYERING, runs.is_maximal_matching, *_CAPS),
    ),
    cost_theorem(
        "forest/lemma-8.4",
        "In O(log k) rounds and n·poly(k) total space, every important vertex learns all its "
        "directions but one up to distance k.",
        arguments.VIEWS,
        runtime(EXPONENTIATION, *_CAPS),
    ),
]
