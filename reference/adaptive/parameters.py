"""The constants of the paper, and one run's model together with them."""

import math
from dataclasses import dataclass

from mpcheck.reference.models.ampc import Ampc
from mpcheck.reference.models.mpc import MpcParameters
from mpcheck.reference.runs.algorithm import Input, Output, Rows
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.magnitudes import power, times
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
    """The calls that one MIS query may make. Unset, it is capacity_factor · n^delta."""
    capacity_factor: float = 1
    order: str = "random"
    """The permutation of the MIS."""
    space_factor: float = 1
    """Connectivity has T = space_factor · (n + m)."""
    vertex_space: float | None = None
    """Sparse graphs are first shrunk to T / vertex_space vertices. Unset, it is log² n."""
    shrink_floor: int = 0
    """But not below this many."""
    budget_cap: int | None = None
    """Of d. Unset, it is budget_factor · n^(delta/3)."""
    budget_factor: float = 1
    leaders_by_budget: int = 0
    """A vertex leads with probability ln n / d, or if this is 1, ln d / d; but at most 1/2."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.order not in ORDERS:
            raise unknown("order", self.order, ORDERS)
        self.require_range("shrink_iterations", 0, 1000)
        self.require_range("capacity", 1, 1e9)
        self.require_range("capacity_factor", 1e-6, 1e6)
        self.require_range("budget_factor", 1e-6, 1e6)
        self.require_range("space_factor", 1, 1e6)
        self.require_range("vertex_space", 1, 1e9)
        self.require_range("shrink_floor", 0, 1e18)
        self.require_range("budget_cap", 2, 1e6)
        self.require_range("leaders_by_budget", 0, 1)


PROFILES = {
    "paper": AdaptiveParameters(),
    "scaled": AdaptiveParameters(
        capacity_factor=1 / 4,
        space_factor=2,
        vertex_space=16,
        shrink_floor=32,
        budget_factor=4,
        leaders_by_budget=1,
    ),
    FIRST_SCALED: AdaptiveParameters(
        capacity=4,
        space_factor=2,
        vertex_space=16,
        shrink_floor=32,
        budget_cap=16,
        leaders_by_budget=1,
    ),
}


@dataclass(frozen=True)
class Sizes:
    """All that a schedule depends on. They may be far too large to run, or for a float."""

    parameters: AdaptiveParameters
    n: int
    """Of the input, and at least 2. It stays the same as the graph shrinks."""
    space: float
    """T."""

    @staticmethod
    def of(parameters: AdaptiveParameters, n: int, m: int, extra_space: float = 0) -> "Sizes":
        linear, n = times(parameters.space_factor, n + m), max(n, 2)
        # A budget is at least 2, so T is at least 4n.
        return Sizes(parameters, n, max(linear, 4 * n) + extra_space)

    def power(self, share: float) -> float:
        """n^(share · ε)."""
        return power(self.n, share * self.parameters.delta)


@dataclass(frozen=True)
class Run(Sizes):
    """What every step of an adaptive algorithm works with."""

    model: Ampc
    context: Context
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
        sizes = Sizes.of(parameters, graph.n, graph.m, extra_space)
        total = math.ceil(parameters.total_factor * max(sizes.space, least_space))
        words = parameters.machine_words(sizes.n)
        model = Ampc(words, total, parameters.backend, context.emit, context.randomness)
        return cls(parameters, sizes.n, sizes.space, model, context, {})

    def tally(self, phase: str, amount: int = 1) -> None:
        self.phases[phase] = self.phases.get(phase, 0) + amount

    def output(self, answer: Rows) -> Output:
        idle = (_IDLE[name] for name, work in self.phases.items() if not work and name in _IDLE)
        return Output(answer, self.phases, tuple(idle))
