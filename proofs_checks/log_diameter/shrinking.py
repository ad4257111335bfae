"""Algorithm 2 removes a constant share of the vertices (Lemma 4.1)."""

import math
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import SHRINK, SHRINKING
from mpcheck.fuzz.synthesis.least_shrinking import LEAST_SHRINKING
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.log_diameter import vertex_shrinking
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, rate_exactly
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.log_diameter.events import MergesChosen
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

_N = 2600


def _too_many_stay(length: int, random: Random) -> list[bool]:
    graph = families.disjoint_union([families.path(length)] * (_N // length))
    results = (Case(SHRINK, graph, seed=random.getrandbits(32)).run() for _ in range(14))
    return [result.summary["size"] * 324 > _N * 323 for result in results]


@rate_at_most(math.exp(-_N / 1296))
def path_shrinks_too_little(random: Random) -> list[bool]:
    """Of P2600 in order, where the coins do nearly all the merging, more than 323/324 stays."""
    return _too_many_stay(_N, random)


@rate_at_most(math.exp(-_N / 1296))
def matching_shrinks_too_little(random: Random) -> list[bool]:
    """Of 1,300 disjoint edges, where every arc is half of a mutual pair, as much stays."""
    return _too_many_stay(2, random)


@rate_exactly(4 / 27)
def marked_arc_is_merged(random: Random) -> list[bool]:
    """Of a long path's arcs, taking every third, one is isolated by the sampling and merged."""
    heard: list[Event] = []
    Case(SHRINK, families.path(12_000), seed=random.getrandbits(32)).run(heard.append)
    merged = {tail for call in heard if isinstance(call, MergesChosen) for tail, _ in call.moves}
    return [tail in merged for tail in range(6, 11_990, 3)]


CLAIMS = [
    claim(
        "log-diameter/lemma-4.1",
        "On a graph without isolated vertices, Algorithm 2 keeps the components, adds no edge, "
        "stays within the local and a linear total space, "
        "and with probability 1 − exp(−n/1296) leaves at most 323/324 of the vertices.",
        runtime(
            SHRINKING,
            runs.finishes,
            runs.machine_cap,
            runs.total_cap,
            cc_shrinking.keeps_components,
            cc_shrinking.composes,
            vertex_shrinking.edges_never_multiply,
            vertex_shrinking.shrinking_progresses,
            vertex_shrinking.arcs_form_forest,
            vertex_shrinking.arcs_survive_pruning,
            vertex_shrinking.merges_stars_and_isolated_arcs,
        ),
        runtime(
            [LEAST_SHRINKING],
            cc_shrinking.keeps_components,
            vertex_shrinking.arcs_form_forest,
            vertex_shrinking.arcs_survive_pruning,
            vertex_shrinking.merges_stars_and_isolated_arcs,
        ),
        path_shrinks_too_little,
        matching_shrinks_too_little,
        marked_arc_is_merged,
    ),
]
