"""Cases in which each phase of the `forest` algorithms really runs."""

from collections.abc import Iterator
from functools import cache
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.search.corners import corners
from mpcheck.fuzz.search.workloads import Settings, Workload, cases, seeded
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case

VIEWS = "forest/balanced-exponentiation"
DECOMPOSITION = "forest/decomposition"
COLORING = "forest/coloring"
MIS = "forest/mis"
MATCHING = "forest/matching"


def limits(k: int, m: int, peeling_rounds: int = 0) -> Settings:
    return {"k": k, "m": m, "peeling_rounds": peeling_rounds}


_PAIRS = [(2, 2), (1, 2), (3, 3), (4, 4), (2, 4), (4, 8), (5, 6), (5, 12), (8, 8), (7, 12)]
_VIEW_LIMITS = st.sampled_from([limits(k, m) for k, m in _PAIRS])
_LAYER_LIMITS = st.sampled_from(
    [limits(m, m, rounds) for m in (1, 2, 2, 3, 4, 8) for rounds in (0, 0, 1, 2)]
)


def _seeded(algorithm: str, graph: Graph, settings: Settings, random: Random) -> Case:
    return seeded(algorithm, families.shuffled(graph, random), settings, random)


def _crowded(random: Random) -> Iterator[Case]:
    """Short tails beside heavy hubs: important vertices that have to block a direction."""
    for _ in range(14):
        m = random.choice([2, 3, 3, 4])
        leaves = [0] * random.randint(1, m) + [random.randint(m**3, 2 * m**3 + 40)]
        leaves += [random.choice([0, 0, 1, m]) for _ in range(random.randint(0, 6))]
        yield _seeded(VIEWS, families.caterpillar(leaves), limits(m, m), random)


def _far_sighted(random: Random) -> Iterator[Case]:
    """k exceeds 3L, as the paper's does, and paths are long enough to shorten."""
    for _ in range(6):
        legs = [random.randint(1, 14) for _ in range(random.randint(2, 4))]
        m = random.choice([13, 16])
        yield _seeded(DECOMPOSITION, families.spider(legs), limits(m, m), random)


def _deep(random: Random) -> Iterator[Case]:
    """Bushy trees, which take several iterations and give long directed paths."""
    for algorithm in (DECOMPOSITION, COLORING, MIS, MATCHING, COLORING):
        tree = families.complete_tree(random.randint(120, 400), random.choice([2, 2, 3]))
        settings = limits(*random.choice([(2, 2), (3, 3)]), random.choice([0, 0, 1]))
        yield _seeded(algorithm, tree, settings, random)


def _default_parameters(random: Random) -> Iterator[Case]:
    """Large enough to span machines."""
    tree = families.random_tree(random.randint(300, 700), random)
    yield _seeded(random.choice([DECOMPOSITION, COLORING]), tree, {}, random)
    # Rising ids are the worst for recolouring by local maxima.
    yield seeded(COLORING, families.path(random.randint(60, 200)), {"peeling_rounds": 1}, random)
    for algorithm in (VIEWS, DECOMPOSITION, MIS, MATCHING):
        hubs = families.caterpillar([random.randint(100, 200), 0, random.randint(100, 200)])
        yield _seeded(algorithm, hubs, {**limits(3, 3), "machine_factor": 8}, random)


def _by_the_laws(random: Random) -> Iterator[Case]:
    """m, k and section 7's rounds all follow from n, and both it and Algorithm 1 have work."""
    for algorithm in (DECOMPOSITION, COLORING, MIS, MATCHING):
        tree = families.complete_tree(int(2 ** random.uniform(7, 10)))
        settings: Settings = {"peeling_discount": random.choice([3, 4]), "k_factor": 0.5}
        yield _seeded(algorithm, tree, settings, random)


def _impatient(random: Random) -> Iterator[Case]:
    """With J set far below Lemma 8.17's, line 16 blocks. With that J, no forest is known to."""
    for _ in range(14):
        # The hub blocks one direction, so the vertices beside it pursue the other every time.
        leaves = [random.randint(82, 90)] + [0] * random.randint(11, 12)
        yield _seeded(VIEWS, families.caterpillar(leaves), {**limits(9, 9), "settling": 0}, random)


def _disagreeing(random: Random) -> Iterator[Case]:
    """Two views give one vertex different layers, so the minimum has something to decide."""
    for _ in range(12):
        legs = [random.choice([3, 4]), 3, 1]
        yield _seeded(DECOMPOSITION, families.spider(legs), limits(2, 2), random)


ANY_VIEWS = Workload.drawn("forest/views", cases(VIEWS, strategies.forests(), _VIEW_LIMITS), 100, 2)
ANY_ANSWER = Workload.drawn(
    "forest/answers",
    st.sampled_from((DECOMPOSITION, COLORING, MIS, MATCHING)).flatmap(
        cache(lambda algorithm: cases(algorithm, strategies.forests(), _LAYER_LIMITS))
    ),
    80,
    2,
)
CROWDED = Workload("forest/crowded", _crowded, 2)
FAR_SIGHTED = Workload("forest/far-sighted", _far_sighted, 3)
DEEP = Workload("forest/deep", _deep, 4)
DEFAULTS = Workload("forest/defaults", _default_parameters, 3)
BY_THE_LAWS = Workload("forest/by-the-laws", _by_the_laws, 4)
DISAGREEING = Workload("forest/disagreeing", _disagreeing)
IMPATIENT = Workload("forest/impatient", _impatient)

LAYERING = (ANY_ANSWER, FAR_SIGHTED, DEEP, DEFAULTS, BY_THE_LAWS, DISAGREEING, corners(MATCHING))
EXPONENTIATION = (ANY_VIEWS, CROWDED, *LAYERING)

LATE_BLOCK = Case(VIEWS, families.caterpillar([0, 0, 5, 0, 21, 0, 0, 0, 1, 6]), limits(5, 12))
"""With the printed J, line 16 blocks a small direction of an important vertex here."""
