"""Every reference algorithm, by id."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from mpcheck.reference.adaptive import algorithms as adaptive
from mpcheck.reference.adaptive.parameters import PROFILES as ADAPTIVE_PROFILES
from mpcheck.reference.adaptive.parameters import AdaptiveParameters
from mpcheck.reference.deterministic import algorithms as deterministic
from mpcheck.reference.deterministic import cycle_reduction as small_diameter
from mpcheck.reference.deterministic.parameters import PROFILES as DETERMINISTIC_PROFILES
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.forest import algorithms as forest
from mpcheck.reference.forest.parameters import PROFILES as FOREST_PROFILES
from mpcheck.reference.forest.parameters import ForestParameters
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.log_diameter import connectivity as log_diameter
from mpcheck.reference.log_diameter import cycle_reduction
from mpcheck.reference.log_diameter.parameters import PROFILES as LOG_DIAMETER_PROFILES
from mpcheck.reference.log_diameter.parameters import ConnectivityParameters
from mpcheck.reference.models.mpc import MpcParameters
from mpcheck.reference.optimal_space import algorithms as optimal_space
from mpcheck.reference.optimal_space.parameters import PROFILES as OPTIMAL_SPACE_PROFILES
from mpcheck.reference.optimal_space.parameters import OptimalSpaceParameters
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.parameters import PROFILES, Parameters, Setting
from mpcheck.reference.runs.results import Result

P = TypeVar("P", bound=Parameters)


class Algorithm(Protocol):
    """An entry of the registry, whatever its type of parameters."""

    @property
    def id(self) -> str: ...

    @property
    def description(self) -> str: ...

    @property
    def weighted(self) -> bool: ...

    def parameters(self, profile: str, settings: Mapping[str, Setting]) -> Parameters: ...

    def run(
        self, graph: Graph, profile: str, settings: Mapping[str, Setting], context: Context
    ) -> Result: ...


@dataclass(frozen=True)
class _Entry(Generic[P]):
    id: str
    description: str
    function: Callable[[Graph, P, Context], Result]
    profiles: Mapping[str, P]
    weighted: bool = False

    def parameters(self, profile: str, settings: Mapping[str, Setting]) -> P:
        if profile not in self.profiles:
            raise unknown("profile", profile, PROFILES)
        return self.profiles[profile].with_settings(settings)

    def run(
        self, graph: Graph, profile: str, settings: Mapping[str, Setting], context: Context
    ) -> Result:
        return self.function(graph, self.parameters(profile, settings), context)


_ENTRIES: tuple[Algorithm, ...] = (
    _Entry[ConnectivityParameters](
        "log-diameter/connectivity",
        "Connected components in O(log D + log log n) rounds and linear space (Theorem 1)",
        log_diameter.connectivity,
        LOG_DIAMETER_PROFILES,
    ),
    _Entry[ConnectivityParameters](
        "log-diameter/pram-connectivity",
        "The same steps on a multiprefix CRCW PRAM (Theorem 3)",
        log_diameter.pram_connectivity,
        LOG_DIAMETER_PROFILES,
    ),
    _Entry[cycle_reduction.ReductionParameters](
        "log-diameter/cycle-reduction",
        "One cycle or two, with connectivity at small diameter as a black box (Algorithm 3)",
        cycle_reduction.reduce_cycles,
        cycle_reduction.PROFILES,
    ),
    _Entry[MpcParameters](
        "log-diameter/shrink",
        "One step that merges a constant share of the vertices (Algorithm 2)",
        log_diameter.shrink_once,
        dict.fromkeys(PROFILES, MpcParameters()),
    ),
    *(
        _Entry[DeterministicParameters](
            f"deterministic/{name}",
            text,
            function,
            DETERMINISTIC_PROFILES,
            name in ("msf", "bottleneck-forest"),
        )
        for name, function, text in (
            (
                "connectivity",
                deterministic.connectivity,
                "Components in O(log D + log log n) rounds (Theorem 4.7)",
            ),
            (
                "phased-connectivity",
                deterministic.phased,
                "Components in O(log D · log log n) rounds (Theorem 4.3)",
            ),
            ("shrink", deterministic.shrink, "One step that merges a constant share (Theorem 4.1)"),
            (
                "spanning-forest",
                deterministic.spanning_forest,
                "A rooted spanning forest (Corollary 1.1)",
            ),
            ("msf", deterministic.msf, "A minimum spanning forest (Corollary 1.2)"),
            (
                "bottleneck-forest",
                deterministic.bottleneck_forest,
                "A bottleneck spanning forest (Corollary 1.2)",
            ),
        )
    ),
    _Entry[small_diameter.SmallDiameterParameters](
        "deterministic/cycle-reduction",
        "One cycle or two, with a black box that may err at large diameter (Algorithm 4)",
        small_diameter.reduce_cycles,
        small_diameter.PROFILES,
    ),
    *(
        _Entry[ForestParameters](f"forest/{name}", description, function, FOREST_PROFILES)
        for name, function, description in (
            ("decomposition", forest.decomposition, "A strict H-decomposition (Theorem 1.2)"),
            ("balanced-exponentiation", forest.views, "Each vertex's view S_v (Algorithm 4)"),
            ("coloring", forest.coloring, "A 3-colouring of a forest (Theorem 1.1)"),
            ("mis", forest.mis, "A maximal independent set of a forest (Theorem 1.1)"),
            ("matching", forest.matching, "A maximal matching of a forest (Theorem 1.1)"),
        )
    ),
    *(
        _Entry[AdaptiveParameters](
            f"adaptive/{name}", text, function, ADAPTIVE_PROFILES, name == "msf"
        )
        for name, function, text in (
            ("two-cycle", adaptive.two_cycle, "One cycle or two, in O(1) rounds (Algorithm 2)"),
            (
                "mis",
                adaptive.mis,
                "The lexicographically first MIS of a random order (Algorithm 4)",
            ),
            ("connectivity", adaptive.connectivity, "Connected components (Algorithm 7)"),
            ("msf", adaptive.msf, "A minimum spanning forest (Algorithm 9)"),
            ("spanning-forest", adaptive.spanning_forest, "A spanning forest (Corollary 7.2)"),
            (
                "cycle-connectivity",
                adaptive.cycles,
                "The cycles of a 2-regular graph (Algorithm 10)",
            ),
            ("forest-connectivity", adaptive.trees, "The trees of a forest (Theorem 5)"),
            (
                "list-ranking",
                adaptive.list_ranking,
                "Distances from a path's lesser end (Algorithm 11)",
            ),
            (
                "root-forest",
                adaptive.root_forest,
                "Parents, toward each tree's least vertex (Theorem 7)",
            ),
            ("subtree-sizes", adaptive.subtree_sizes, "The size of each subtree (Lemma 8.7)"),
            ("preorder", adaptive.preorder, "A preorder numbering (Lemma 8.8)"),
            (
                "subtree-extrema",
                adaptive.subtree_extrema,
                "Each subtree's least and greatest vertex (Lemma 8.9)",
            ),
            ("bridges", adaptive.bridges, "The bridges, from a BC-labelling (Algorithm 12)"),
            (
                "articulation-points",
                adaptive.articulation_points,
                "The articulation points (Algorithm 12)",
            ),
            (
                "two-edge-components",
                adaptive.two_edge_components,
                "2-edge-connected components (Theorem 8)",
            ),
        )
    ),
    *(
        _Entry[OptimalSpaceParameters](
            f"optimal-space/{name}", text, function, OPTIMAL_SPACE_PROFILES
        )
        for name, function, text in (
            (
                "forest-connectivity",
                optimal_space.trees,
                "The trees of a forest, in linear space (Algorithm 1)",
            ),
            (
                "connectivity",
                optimal_space.connectivity,
                "Connected components, in linear space (Algorithm 2)",
            ),
        )
    ),
)

ALGORITHMS = {entry.id: entry for entry in _ENTRIES}


def find_algorithm(name: str) -> Algorithm:
    if name not in ALGORITHMS:
        raise unknown("algorithm", name, ALGORITHMS)
    return ALGORITHMS[name]
