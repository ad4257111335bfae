"""Algorithm 2 removes a constant share of the vertices (Lemma 4.1)."""

import math
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import SHRINK, SHRINKING
from mpcheck.fuzz.synthesis.least_shrinking import LEAST_SHRINKING
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.log_diameter import plans, vertex_shrinking
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc, seeded_context
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, rate_exactly
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.log_diameter.events import MergesChosen
from mpcheck.reference.log_diameter.shrinking import by_coins, choose_merges, isolated_arcs
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

_N = 6480


def _too_many_stay(length: int, random: Random) -> list[bool]:
    """Lines 1 to 4 flip no coin, and find no star here. So only lines 5 and 6 are repeated."""
    graph = families.disjoint_union([families.path(length)] * (_N // length))
    heard: list[Event] = []
    context, mpc = seeded_context(random.getrandbits(32), heard.append), roomy_mpc()
    choose_merges(StoredGraph.load(mpc, graph), 0, context, by_coins)
    (call,) = (event for event in heard if isinstance(event, MergesChosen))
    paths = Map(mpc.load(call.paths))
    return [isolated_arcs(by_coins(paths, context)).count() * 324 < _N for _ in range(60)]


@rate_at_most(math.exp(-_N / 1296))
def path_shrinks_too_little(random: Random) -> list[bool]:
    """Of P6480 in order, where the coins do all the merging, more than 323/324 stays."""
    return _too_many_stay(_N, random)


@rate_at_most(math.exp(-_N / 1296))
def matching_shrinks_too_little(random: Random) -> list[bool]:
    """Of 3,240 disjoint edges, where every arc is half of a mutual pair, as much stays."""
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
        "takes O(1) steps, stays within the local and a linear total space, "
        "and with probability 1 − exp(−n/1296) leaves at most 323/324 of the vertices.",
        runtime(
            SHRINKING,
            runs.finishes,
            runs.machine_cap,
            runs.total_cap,
            plans.shrinking_steps,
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
