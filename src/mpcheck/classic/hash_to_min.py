"""Hash-to-Min, of Rastogi, Machanavajjhala, Chitnis, Das Sarma: Finding Connected Components in
Map-Reduce in Logarithmic Rounds.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.extend import Event, Step, about_cost, about_runs, algorithm, require, swap
from mpcheck.models import Edges, Map, Mpc, Relation, Set, Table


@dataclass(frozen=True)
class Hashed(Event):
    """Rows (v, a member of v's cluster)."""

    before: Sequence[tuple[int, int]]
    after: Sequence[tuple[int, int]]


@algorithm("classic/hash-to-min", problem="components")
def hash_to_min(mpc: Mpc, vertices: Table[int], edges: Table[int, int]) -> Map:
    """Components by Hash-to-Min, in few phases but up to quadratic space."""
    clusters = Edges(edges).arcs() + Set(vertices).to(lambda v: v)
    while True:
        with mpc.phase("hashing"):
            before, clusters = clusters, exchanged(clusters)
            mpc.emit(Hashed(before.peek(), clusters.peek()))
            if not (clusters - before).count() and clusters.count() == before.count():
                return clusters.least()


@Step
def exchanged(clusters: Relation) -> Relation:
    """Each cluster goes to its least member, and the other members hear of that one."""
    told = clusters.inverse().then(clusters.least())
    return told | told.inverse()


@about_runs("classic/hash-to-min-gathers", "classic/hash-to-min", Hashed)
def clusters_gather(phase: Hashed) -> bool:
    """After a phase of Hash-to-Min, each cluster lies within that of its least member."""
    least = dict(sorted(phase.before, reverse=True))
    known = set(phase.after)
    for v, member in phase.before:
        require(
            (least[v], member) in known, f"{member} of the cluster of {v} did not reach {least[v]}"
        )
    return known != set(phase.before)


@about_cost("classic/hash-to-min-steps", "classic/hash-to-min", cost="steps")
def steps(n: int, m: int, diameter: int) -> float:
    """Hash-to-Min takes 10 steps in a phase, and at most 2 (log D + 2) phases."""
    return 5 + 10 * 2 * (math.log2(diameter) + 2)


@about_cost("classic/hash-to-min-is-not-linear", "classic/hash-to-min", cost="words", refuted=True)
def linear_space(n: int, m: int, diameter: int) -> float:
    """Hash-to-Min breaks linear space: on a path in order of ids, it passes 300 (n + m) words."""
    return 300 * (n + m)


@swap("classic/clusters-stay-put", exchanged, "hash-to-min-gathers", "hash-to-min-steps")
def clusters_stay_put(clusters: Relation) -> Relation:
    """The members hear of the least one, which hears only of itself. Clusters never move."""
    return clusters | clusters.inverse().then(clusters.least()).least()
