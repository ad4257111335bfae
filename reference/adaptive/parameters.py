"""The constants of the paper, and one run's model together with them."""

import math
from dataclasses import dataclass

from mpcheck.reference.models.ampc import Ampc
from mpcheck.reference.models.mpc import MpcParameters
from mpcheck.reference.runs.algorithm import Input, Output, Rows
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.parameters import FIRST_SCALED

ORDERS = ("random", "by-id")

_IDLE = {
    "sparse_steps": "the shrinking of sparse graphs was idle: there were few enough vertices",
    "phases": "the phases were idle: the shrinking of sparse graphs left no edge",
    "shrink_iterations": "Shrink was idle",
    "list_contractions": "list contraction was idle: the lists were short enough",
    "small_cycle_iterations": "ShrinkSmallCycles was idle: few enough vertices were left",
    "recursive_calls": "the recursion was idle: there was enough space for each vertex at once",
}


@dataclass(frozen=True)
class AdaptiveParameters(MpcParameters):
    """The defaults are the paper's."""

    total_factor: float = 48
    shrink_iterations: int | None = None
    """Of Shrink. Unset, as many as bring a cycle to the length aimed at."""
    capacity: int | None = None
    """The calls that one MIS query may make. Unset, it is n^delta."""
    order: str = "random"
    """The permutation of the MIS."""
    space_factor: float = 1
    """Connectivity has T = space_factor · (n + m)."""
    vertex_space: float | None = None
    """Sparse graphs are first shrunk to T / vertex_space vertices. Unset, it is log² n."""
    shrink_floor: int = 0
    """But not below this many."""
    budget_cap: int | None = None
    """Of d. Unset, it is n^(delta/3)."""
    leaders_by_budget: int = 0
    """A vertex leads with probability ln n / d, or if this is 1, ln d / d; but at most 1/2."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.order not in ORDERS:
            raise unknown("order", self.order, ORDERS)
        self.require_range("shrink_iterations", 0, 1000)
        self.require_range("capacity", 1, 1e9)
        self.require_range("space_factor", 1, 1e6)
        self.require_range("vertex_space", 1, 1e9)
        self.require_range("shrink_floor", 0, 1e18)
        self.require_range("budget_cap", 2, 1e6)
        self.require_range("leaders_by_budget", 0, 1)


PROFILES = {
    "paper": AdaptiveParameters(),
    "scaled": AdaptiveParameters(
        capacity=4,
        space_factor=2,
        vertex_space=16,
        shrink_floor=32,
        budget_cap=16,
        leaders_by_budget=1,
    ),
}
PROFILES[FIRST_SCALED] = PROFILES["scaled"]


@dataclass(frozen=True)
class Run:
    """What every step of an adaptive algorithm works with."""

    model: Ampc
    context: Context
    parameters: AdaptiveParameters
    n: int
    """Of the input, and at least 2. It stays the same as the graph shrinks."""
    space: float
    """T."""
    phases: dict[str, int]

    @classmethod
    def start(
        cls,
        graph: Input,
        parameters: AdaptiveParameters,
        context: Context,
        extra_space: float = 0,
        least_space: float = 0,
    ) -> "Run":
        """`extra_space` adds to T. The total cap takes T to be at least `least_space`."""
        n = max(graph.n, 2)
        # A budget is at least 2, so T is at least 4n.
        space = max(parameters.space_factor * graph.size, 4 * n) + extra_space
        total = math.ceil(parameters.total_factor * max(space, least_space))
        words = parameters.machine_words(n)
        model = Ampc(words, total, parameters.backend, context.emit, context.randomness)
        return cls(model, context, parameters, n, space, {})

    def power(self, share: float) -> float:
        """n^(share · ε)."""
        return math.pow(self.n, share * self.parameters.delta)

    def tally(self, phase: str, amount: int = 1) -> None:
        self.phases[phase] = self.phases.get(phase, 0) + amount

    def output(self, answer: Rows) -> Output:
        idle = (_IDLE[name] for name, work in self.phases.items() if not work and name in _IDLE)
        return Output(answer, self.phases, tuple(idle))
