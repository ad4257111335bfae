"""The massively parallel computation model: machines of S words that talk in rounds."""

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, is_dataclass
from typing import TypeVarTuple, cast

from mpcheck.reference.models.backend import Backend
from mpcheck.reference.models.direct import Direct
from mpcheck.reference.models.layout import MIN_MACHINE_WORDS, Layout
from mpcheck.reference.models.machines import Machines
from mpcheck.reference.models.meter import Cost, Meter
from mpcheck.reference.models.primitive import primitive
from mpcheck.reference.models.rows import Row, require_words, row_width
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.choosers import Ranking, named_chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.events import Event, Observer, ignore
from mpcheck.reference.runs.magnitudes import power, times
from mpcheck.reference.runs.parameters import Parameters
from mpcheck.reference.runs.randomness import Coin, Draw, SeededRandomness

Ts = TypeVarTuple("Ts")

BACKENDS: dict[str, type[Direct] | type[Machines]] = {"direct": Direct, "machines": Machines}


@dataclass(frozen=True)
class MpcParameters(Parameters):
    """The constants that the model's O(·) hide."""

    backend: str = "direct"
    delta: float = 0.5
    machine_factor: float = 32
    """A machine has machine_factor · n^delta words."""
    total_factor: float = 32
    """All machines together have total_factor times the space that the algorithm claims."""

    def __post_init__(self) -> None:
        if self.backend not in BACKENDS:
            raise unknown("backend", self.backend, BACKENDS)
        self.require_range("delta", 0.01, 1)
        self.require_range("machine_factor", 0.01, 1e9)
        self.require_range("total_factor", 0.01, 1e18)

    def machine_words(self, vertices: int) -> int:
        return max(
            MIN_MACHINE_WORDS, math.ceil(times(self.machine_factor, power(vertices, self.delta)))
        )

    def layout(self, vertices: int) -> Layout:
        return Layout(self.machine_words(vertices))

    def model(self, vertices: int, claimed_space: float, emit: Observer) -> "Mpc":
        """The model for a graph of n `vertices` and an algorithm that claims O(claimed_space)."""
        total_words = math.ceil(self.total_factor * max(claimed_space, 1))
        return Mpc(self.machine_words(vertices), total_words, self.backend, emit)


class Mpc:
    """One run's machines. Data enters through `load`, and all else is done to its tables.

    >>> mpc = Mpc(machine_words=64, total_words=10_000, backend="machines")
    >>> star = mpc.load([(0, leaf) for leaf in range(1, 101)])
    >>> star.map(lambda centre, _: (centre, 1)).coloured_sum().peek()
    [(0, 100)]
    >>> mpc.cost().peak_machine_words <= 64
    True
    """

    def __init__(
        self, machine_words: int, total_words: int, backend: str = "direct", emit: Observer = ignore
    ) -> None:
        if machine_words < MIN_MACHINE_WORDS:
            raise ValueError(f"a machine needs at least {MIN_MACHINE_WORDS} words")
        self._meter = Meter(machine_words, total_words, emit)
        self._backend: Backend = BACKENDS[backend](Layout(machine_words), self._meter)
        self._context = Context(SeededRandomness(0), named_chooser("lowest", 0), emit)
        self._phases = Counter[str]()

    def load(self, rows: Sequence[tuple[*Ts]]) -> Table[*Ts]:
        """Spread an input over machines, before the first round.

        A sealed model has its input. There, this is a step in which the driver sends the rows.
        """
        if self._meter.seal is not None:
            return self._scatter(list(rows))
        table: Table[*Ts] = Table._of(
            self._backend, self._backend.distribute(cast("list[Row]", rows))
        )
        self._meter.step_ended()
        return table

    @primitive
    def _scatter(self, rows: list[tuple[*Ts]]) -> Table[*Ts]:
        shards = self._backend.distribute(cast("list[Row]", rows))
        words = len(rows) * row_width(shards)
        assert self._meter.seal is not None
        self._meter.seal.driver_loads(words)
        self._meter.record(1, words, words)
        return Table._of(self._backend, shards)

    @primitive
    def broadcast(self, message: Row) -> Row:
        """Send a message from one machine to every machine that holds data, down a tree."""
        require_words([message], len(message))
        self._meter.record(0, len(message), len(message))
        return self._backend.broadcast(message, self._meter.stored_machines)

    def phase(self, name: str) -> AbstractContextManager[None]:
        """The steps of the `with` block are one phase, and a run reports how many it had."""
        self._phases[name] += 1
        return self._context.phase(name)

    def emit(self, event: Event) -> None:
        """Tell the observers. The event may hold what `peek` gave, and they can read that."""
        if not is_dataclass(event):
            raise TypeError(f"the event {type(event).__name__} must be a frozen dataclass")
        self._context.emit(event)

    def coin(self) -> Coin:
        """Fresh coins that every machine knows: a function of a vertex and a probability."""
        return self._context.fresh_coin("coin")

    def draw(self) -> Draw:
        """Likewise, a function from each vertex to a uniform number of 62 bits."""
        return self._context.fresh_draw("draw")

    def ranking(self, choice: str) -> Ranking:
        """For an arbitrary pick: a function of the picker and a candidate, which checks vary."""
        return self._context.chooser(choice)

    def cost(self) -> Cost:
        return self._meter.cost()
