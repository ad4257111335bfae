"""The adaptive MPC model: the MPC primitives, and rounds that read a frozen store at will.

It is that of Behnezhad, Dhulipala, Esfandiari, Łącki, Mirrokni, Schudy: Massively Parallel
Computation via Remote Memory Access, section 2.
"""

import math
import struct
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count, repeat
from operator import itemgetter, mod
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

_KEY, _VALUE = itemgetter(0), itemgetter(slice(1, None))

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
    """Frozen key-value pairs. Only a `Machine`, within a round, can read them.

    Each pair has a random address, which tells its server. So has each place that holds nothing.
    """

    def __init__(self, table: Table[int, *Vs], draw: Draw) -> None:
        self._table = table  # Holding it keeps its words in the total space.
        self._seal = table._meter.seal
        self._draw = draw
        rows = cast("list[Row]", table._listed())
        keys = list(map(_KEY, rows))
        entries = list(zip(addresses(len(rows), draw), map(_VALUE, rows), strict=True))
        self._firsts: dict[int, tuple[int, tuple[*Vs]]] = dict(zip(keys, entries, strict=True))
        self._several: dict[int, list[tuple[int, tuple[*Vs]]]] = defaultdict(list)
        """Empty if every key has one value."""
        if len(self._firsts) < len(rows):
            for key, entry in zip(keys, entries, strict=True):
                self._several[key].append(entry)
            self._firsts = {key: listed[0] for key, listed in self._several.items()}

    def _under(self, key: int) -> list[tuple[int, tuple[*Vs]]]:
        return self._several.get(key) or ([self._firsts[key]] if key in self._firsts else [])


class Machine:
    """What a task sees of the model. Each way to read charges for itself, which saves a call."""

    __slots__ = ("_asked", "_left", "_seal", "_stop", "_written")

    def __init__(self, allowance: int, stop: Callable[[], Exception]) -> None:
        self._asked = array("Q")  # Unlike a list, it is read back without leaving the cache.
        self._written: list[object] = []
        self._left = allowance
        self._stop = stop
        self._seal: Seal | None = None

    def read(self, store: Store[*Vs], key: int, index: int = 0) -> tuple[*Vs] | None:
        """Value number `index` under `key`, in the order of the stored table, or None."""
        self._left -= 1
        if self._left < 0 or store._seal is not self._seal:
            self._object(store)
        entries = store._under(key)
        address, value = entries[index] if 0 <= index < len(entries) else (store._draw(~key), None)
        self._asked.append(address)
        return value

    def get(self, store: Store[*Vs], key: int) -> tuple[*Vs]:
        """The first value under a key that has to be there."""
        self._left -= 1
        if self._left < 0 or store._seal is not self._seal:
            self._object(store)
        try:
            address, value = store._firsts[key]
        except KeyError:
            raise KeyError(f"the store holds nothing under the key {key}") from None
        self._asked.append(address)
        return value

    def values(self, store: Store[*Vs], key: int) -> Iterator[tuple[*Vs]]:
        """The values under `key`. Each costs a read when it is taken, and so does their end."""
        for address, value in store._under(key):
            self._left -= 1
            if self._left < 0 or store._seal is not self._seal:
                self._object(store)
            self._asked.append(address)
            yield value
        self.read(store, key, -1)

    def _object(self, store: Store[*Vs]) -> None:
        if self._left < 0:
            raise self._stop()
        if store._seal is not None:
            store._seal.refuse(
                Rule.NO_PEEKING, "reads a store with a machine that no round gave it"
            )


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
        return Store(
            table._local(list, whole=True), self._randomness.draw("server", next(self._stores))
        )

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
        allowance = cap * (OVERRUN_LIMIT if may_overrun else 1)
        planned = max(1, math.ceil(len(rows) * queries_each * HEADROOM / cap))
        machines = [self._machine(at, allowance) for at in range(planned)]
        # In the table's order, and not machine by machine, tasks read what is still in the cache.
        for row, drawn in zip(
            rows, map(self._randomness.draw("machine", number), count()), strict=False
        ):
            machine = machines[drawn % planned]
            for output in task(machine, *row):
                machine._left -= 1
                if machine._left < 0:
                    raise machine._stop()
                machine._written.append(output)
        written = list(chain.from_iterable(machine._written for machine in machines))
        loads = [allowance - machine._left for machine in machines]
        # A machine can remember an answer, so it asks once.
        asked = chain.from_iterable(set(machine._asked) for machine in machines)
        servers = server_loads(asked, planned)
        name, reads = getattr(task, "__name__", "task"), sum(loads) - len(written)
        self._emit(Queried(name, len(rows), reads, len(written), loads, servers, cap))
        self._charge(loads, servers)
        shards = self._backend.distribute(cast("list[Row]", written))
        work._require_words(shards)
        return Table(
            self._backend, self._backend.compact(shards, len(written)) if written else shards
        )

    def _machine(self, at: int, allowance: int) -> Machine:
        machine = Machine(allowance, lambda: self._excess(at, allowance + 1))
        machine._seal = self._meter.seal
        return machine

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
def addresses(pairs: int, draw: Draw) -> Sequence[int]:
    """Lemma 2.1: the pairs lie on the servers at random."""
    return struct.unpack(f"<{pairs}Q", Random(draw(0)).randbytes(8 * pairs))


@Step
def server_loads(asked: Iterable[int], servers: int) -> list[int]:
    loads = Counter(map(mod, asked, repeat(servers)))
    return [loads[server] for server in range(servers)]
