"""Cases in which each phase of the spanning forests really runs."""

from collections.abc import Iterator
from functools import partial
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.adaptive.workloads import any_of
from mpcheck.fuzz.deterministic.workloads import BOTTLENECK, MSF, ROOM, SPANNING
from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.search.corners import corners
from mpcheck.fuzz.search.workloads import Settings, Workload, seeded
from mpcheck.reference.runs.cases import Case

_SHORT_SEED: Settings = {"field_bits": 4}
_WIDE: Settings = {"vertex_space": 13**4, "machine_factor": 400, "shrink_floor": 1000}
"""b starts at 13, from which Theorem 3.8 bounds the leaders, and nothing is shrunk first."""


def _cases(algorithms: tuple[str, ...], random: Random) -> Iterator[Case]:
    def drawn(n: int, settings: Settings) -> Case:
        shapes = families.cycle(n), families.grid(n // 2, 2), families.clique_chain([3] * (n // 3))
        graph = families.weighted(families.shuffled(random.choice(shapes), random), random)
        return seeded(random.choice(algorithms), graph, settings, random)

    for _ in range(2):
        yield drawn(random.randint(40, 50), _WIDE)
        # Few leaders make deep trees.
        yield drawn(random.randint(30, 40), {**_WIDE, **_SHORT_SEED, "leader_bits": 3})
    # Both stages work, and the graph spans machines.
    for settings in (Settings(), ROOM):
        yield drawn(random.randint(100, 160), {**settings, **_SHORT_SEED, "machine_factor": 16})


def _workloads(name: str, *algorithms: str) -> tuple[Workload, ...]:
    early = {**_SHORT_SEED, "shrink_floor": 4, "vertex_space": 256}
    settings = st.sampled_from([_SHORT_SEED, early])
    small = any_of(algorithms, strategies.with_weights(strategies.graphs()), settings)
    return (
        Workload.drawn(f"deterministic/any-{name}", small, 30, 1),
        Workload(f"deterministic/long-{name}", partial(_cases, algorithms), 6),
        corners(algorithms[0]),
    )


ROOTED = _workloads("rooted-forest", SPANNING)
MINIMUM = _workloads("minimum-forest", MSF, BOTTLENECK)
