"""The count of rounds and words, and the caps on them."""

from dataclasses import dataclass

from mpcheck.reference.models.seal.guard import Seal
from mpcheck.reference.runs.events import Event, Observer, ignore

_UNREPORTED_STEPS, _UNREPORTED_WORDS = 64, 1000


@dataclass(frozen=True)
class Cost:
    """What a run spent, beside what it was allowed."""

    rounds: int
    peak_machine_words: int
    peak_total_words: int
    peak_machines: int
    machine_words_cap: int
    total_words_cap: int
    queries: int = 0
    """Reads and writes of the store, in the AMPC model. So are the rest."""
    peak_machine_queries: int = 0
    peak_server_queries: int = 0
    overruns: tuple[str, ...] = ()
    """Each time that a machine exceeded its cap where the paper allows that to happen rarely."""
    work: int = 0
    """Of a PRAM, whose depth is under `rounds`."""
    steps: int = 0
    """Calls of primitives, each of which the papers count as O(1) rounds."""


@dataclass(frozen=True)
class Charged(Event):
    """The latest steps, or the loading of the input: the peaks, and the words left stored."""

    steps: int
    rounds: int
    total_words: int
    stored_words: int


class CapExceeded(RuntimeError):
    """A machine, or with `machine` None all of them together, needed more words than allowed."""

    def __init__(
        self, round_number: int, machine: int | None, words: int, cap: int, unit: str = "words"
    ) -> None:
        who = "all machines together need" if machine is None else f"machine {machine} needs"
        super().__init__(f"round {round_number}: {who} {words:,} {unit}, and the cap is {cap:,}")
        self.machine = machine


class Meter:
    """Total space is the stored tables plus the working copies of the primitive that runs."""

    def __init__(self, machine_cap: int, total_cap: int, emit: Observer) -> None:
        self.machine_cap = machine_cap
        self.total_cap = total_cap
        self.stored_words = 0
        self.stored_machines = 0
        self.emit = emit
        self.steps = 0
        self.seal: Seal | None = None
        self._reported_steps = self._reported_rounds = 0
        self._unreported_peak = self._left_stored = 0
        self._rounds = 0
        self._peak_machine_words = 0
        self._peak_total_words = 0
        self._peak_machines = 0

    def record(self, rounds: int, heaviest: int, working: int, machine: int = 0) -> None:
        """Count `rounds` in which `machine` had the `heaviest` load, and enforce both caps."""
        total = self.stored_words + working
        first_round = self._rounds + (rounds > 0)
        self._rounds += rounds
        # A small run spends much of its time here, and a comparison is cheaper than `max`.
        if heaviest > self._peak_machine_words:
            self._peak_machine_words = heaviest
        if self.stored_machines > self._peak_machines:
            self._peak_machines = self.stored_machines
        if total > self._unreported_peak:
            self._unreported_peak = total
            self._peak_total_words = max(total, self._peak_total_words)
        if heaviest > self.machine_cap:
            raise CapExceeded(first_round, machine, heaviest, self.machine_cap)
        if total > self.total_cap:
            raise CapExceeded(first_round, None, total, self.total_cap)

    def step_ended(self) -> None:
        """A sealed run reports small steps together, and always before its next event."""
        self._left_stored = self.stored_words
        if (
            self.seal is None
            or self._unreported_peak > _UNREPORTED_WORDS
            or self.steps - self._reported_steps >= _UNREPORTED_STEPS
        ):
            self._report()

    def catch_up(self) -> None:
        if self.steps > self._reported_steps or self._rounds > self._reported_rounds:
            self._report()

    def _report(self) -> None:
        if self.emit is not ignore:
            steps, rounds = self.steps - self._reported_steps, self._rounds - self._reported_rounds
            self._reported_steps, self._reported_rounds = self.steps, self._rounds
            peak, self._unreported_peak = self._unreported_peak, 0
            self.emit(Charged(steps, rounds, peak, self._left_stored))

    @property
    def rounds(self) -> int:
        return self._rounds

    def record_loads(self, rounds: int, loads: list[int], working: int) -> None:
        """Like `record`, from the load of every machine."""
        heaviest = max(loads, default=0)
        self.record(rounds, heaviest, working, loads.index(heaviest) if loads else 0)

    def cost(self) -> Cost:
        return Cost(
            self._rounds,
            self._peak_machine_words,
            self._peak_total_words,
            self._peak_machines,
            self.machine_cap,
            self.total_cap,
            steps=self.steps,
        )
