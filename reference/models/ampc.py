"""The adaptive MPC model: the MPC primitives, and rounds that read a frozen store at will.

It is that of Behnezhad, Dhulipala, Esfandiari, Łącki, Mirrokni, Schudy: Massively Parallel
Computation via Remote Memory Access, section 2.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import count
from operator import itemgetter
from random import Random
from typing import Generic, TypeVarTuple, cast

from mpcheck.reference.models.meter import CapExceeded, Cost
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.primitive import primitive
from mpcheck.reference.models.rows import Row
from mpcheck.reference.models.seal.breaches import Rule
from mpcheck.reference.models.seal.guard import Seal
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.events import Event, Observer, ignore
from mpcheck.reference.runs.randomness import Draw, Randomness, SeededRandomness
from mpcheck.reference.runs.steps import Step

Ts = TypeVarTuple("Ts")
Us = TypeVarTuple("Us")
Vs = TypeVarTuple("Vs")

_KEY = itemgetter(0)

HEADROOM = 4
"""Machines are planned to use this fraction, 1/HEADROOM, of their cap on average."""

OVERRUN_LIMIT = 16
"""Where an overrun is allowed to happen rarely, a machine is still stopped at this many caps."""


@dataclass(frozen=True)
class Queried(Event):
    """One adaptive round. A load is a machine's reads plus its writes."""

    name: str
    tasks: int
    reads: int
    writes: int
    loads: list[int]
    server_loads: list[int]
    cap: int


class Store(Generic[*Vs]):
    """Frozen key-value pairs. Only a `Machine`, within a round, can read them."""

    def __init__(self, table: Table[int, *Vs], first_cell: int) -> None:
        self._table = table  # Holding it keeps its words in the total space.
        self._seal = table._meter.seal
        self._first_cell = first_cell
        rows = cast("list[Row]", table._listed())
        self._starts = dict(zip(map(_KEY, rows), count()))
        if len(self._starts) < len(rows):  # The sort is stable, so a key's values keep their order.
            rows = sorted(rows, key=_KEY)
            self._starts = dict(zip(map(_KEY, reversed(rows)), count(len(rows) - 1, -1)))
        self._rows = rows


class Machine:
    """What a task sees of the model."""

    __slots__ = ("_cells", "_left", "_seal", "_stop")

    def __init__(self, allowance: int, stop: Callable[[], Exception]) -> None:
        self._cells: list[int] = []
        self._left = allowance
        self._stop = stop
        self._seal: Seal | None = None

    def read(self, store: Store[*Vs], key: int, index: int = 0) -> tuple[*Vs] | None:
        """Value number `index` under `key`, in the order of the stored table, or None."""
        self._left -= 1
        if self._left < 0:
            raise self._stop()
        if store._seal is not self._seal and store._seal is not None:
            store._seal.refuse(
                Rule.NO_PEEKING, "reads a store with a machine that no round gave it"
            )
        start, rows = store._starts.get(key), store._rows
        if start is not None and start <= (at := start + index) < len(rows) and rows[at][0] == key:
            self._cells.append(store._first_cell + at)
            return cast("tuple[*Vs]", rows[at][1:])
        self._cells.append(~key)
        return None

    def get(self, store: Store[*Vs], key: int) -> tuple[*Vs]:
        """The first value under a key that has to be there."""
        value = self.read(store, key)
        if value is None:
            raise KeyError(f"the store holds nothing under the key {key}")
        return value


class Ampc(Mpc):
    """A machine may make S reads and writes in a round, each of one row.

    >>> ampc = Ampc(machine_words=64, total_words=10_000)
    >>> successors = ampc.store(ampc.load([(v, v + 1) for v in range(100)]))
    >>> def ten_steps(machine, start):
    ...     v = start
    ...     for _ in range(10):
    ...         (v,) = machine.get(successors, v)
    ...     yield start, v
    >>> ampc.round(ampc.load([(5,)]), ten_steps, queries_each=11).peek()
    [(5, 15)]
    >>> ampc.cost().queries
    11
    """

    def __init__(
        self,
        machine_words: int,
        total_words: int,
        backend: str = "direct",
        emit: Observer = ignore,
        randomness: Randomness | None = None,
    ) -> None:
        super().__init__(machine_words, total_words, backend, emit)
        self._emit = emit
        self._randomness = randomness or SeededRandomness(0)
        self._stores, self._adaptive_rounds = count(), count()
        self._queries = self._peak_load = self._peak_server_load = 0
        self._overruns: list[str] = []

    def store(self, table: Table[int, *Vs]) -> Store[*Vs]:
        """One round, in which the table's machines write it. A row's first word is its key."""
        return Store(table._local(list, whole=True), next(self._stores) << 32)

    @primitive
    def round(
        self,
        work: Table[*Ts],
        task: Callable[[Machine, *Ts], Iterable[tuple[*Us]]],
        *,
        queries_each: float,
        may_overrun: bool = False,
    ) -> Table[*Us]:
        """Give each row of `work` to a random machine, which runs `task` and writes what it yields.

        `queries_each` is what the algorithm expects of a task, and fixes the number of machines.
        With `may_overrun`, for bounds that hold with high probability, an excess is only counted.
        """
        rows, cap = work._listed(), self._meter.machine_cap
        if not rows:
            return cast("Table[*Us]", work)
        number = next(self._adaptive_rounds)
        machines = max(1, math.ceil(len(rows) * queries_each * HEADROOM / cap))
        assigned: list[list[tuple[*Ts]]] = [[] for _ in range(machines)]
        machine_of = self._randomness.draw("machine", number)
        for at, row in enumerate(rows):
            assigned[machine_of(at) % machines].append(row)
        written: list[tuple[*Us]] = []
        loads, asked = [], Counter[int]()
        for at, share in enumerate(assigned):
            before, cells = len(written), self._run(at, share, task, written, may_overrun)
            loads.append(len(cells) + len(written) - before)
            asked.update(set(cells))  # A machine can remember an answer, so it asks once.
        servers = server_loads(asked, machines, self._randomness.draw("server", number))
        name, reads = getattr(task, "__name__", "task"), sum(loads) - len(written)
        self._emit(Queried(name, len(rows), reads, len(written), loads, servers, cap))
        self._charge(loads, servers)
        shards = self._backend.distribute(cast("list[Row]", written))
        work._require_words(shards)
        return Table(
            self._backend, self._backend.compact(shards, len(written)) if written else shards
        )

    def _run(
        self,
        at: int,
        share: list[tuple[*Ts]],
        task: Callable[[Machine, *Ts], Iterable[tuple[*Us]]],
        written: list[tuple[*Us]],
        may_overrun: bool,
    ) -> list[int]:
        allowance = self._meter.machine_cap * (OVERRUN_LIMIT if may_overrun else 1)
        machine = Machine(allowance, lambda: self._excess(at, allowance + 1))
        machine._seal = self._meter.seal
        for row in share:
            for output in task(machine, *row):
                machine._left -= 1
                if machine._left < 0:
                    raise machine._stop()
                written.append(output)
        return machine._cells

    def _excess(self, machine: int, load: int) -> CapExceeded:
        return CapExceeded(
            self._meter.rounds + 1, machine, load, self._meter.machine_cap, "queries"
        )

    def _charge(self, loads: list[int], servers: list[int]) -> None:
        cap = self._meter.machine_cap
        self._overruns += (str(self._excess(at, n)) for at, n in enumerate(loads) if n > cap)
        self._queries += sum(loads)
        self._peak_load = max(self._peak_load, *loads)
        self._peak_server_load = max(self._peak_server_load, *servers)
        self._meter.record(1, 0, sum(loads))

    def cost(self) -> Cost:
        return replace(
            super().cost(),
            queries=self._queries,
            peak_machine_queries=self._peak_load,
            peak_server_queries=self._peak_server_load,
            overruns=tuple(self._overruns),
        )


@Step
def server_loads(asked: Counter[int], servers: int, server_of: Draw) -> list[int]:
    """Lemma 2.1: each pair lies on a random server, which answers each machine that asks."""
    loads = [0] * servers
    placement = Random(server_of(0)).choices(range(servers), k=len(asked))
    for server, machines in zip(placement, asked.values(), strict=True):
        loads[server] += machines
    return loads
