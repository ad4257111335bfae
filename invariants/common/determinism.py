"""What "deterministic" means for a run."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from mpcheck.invariants.watching.invariant import Violation, invariant, require
from mpcheck.invariants.watching.monitor import RunEnded, Suite
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import CoinsDrawn, Event

REPEATED_SIZE = 400
"""The seed reaches a run through its coins alone. A second run finds chance from elsewhere, such as
the `random` module. That doubles the cost, so it is done up to this n + m, for one seed in four."""


@dataclass(frozen=True)
class CoinsCounted(Event):
    end: RunEnded
    occasions: tuple[str, ...]


class CoinCounter:
    def __init__(self, case: Case) -> None:
        self._unfinished = RunEnded(case, None, None)
        self._occasions: list[str] = []

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, CoinsDrawn):
            self._occasions.append(event.occasion)
            if len(self._occasions) == 1:  # At once, since another invariant may halt the run.
                return (CoinsCounted(self._unfinished, (event.occasion,)),)
        elif isinstance(event, RunEnded):
            return (CoinsCounted(event, tuple(self._occasions)),)
        return ()


@invariant("run/is-deterministic", CoinsCounted)
def is_deterministic(counted: CoinsCounted) -> bool:
    """No coin is drawn, and another seed gives the same answer at the same cost."""
    case, result = counted.end.case, counted.end.result
    if getattr(case.parameters(), "leaders", None) == "random":  # The user has asked for coins.
        return False
    if counted.occasions:
        raise Violation(f"the run drew coins, first for {counted.occasions[0]!r}")
    if result is None:
        return False
    # The random chooser follows the seed by design: it stands for any arbitrary picks.
    if case.seed % 4 == 1 and case.chooser != "random" and case.graph.size <= REPEATED_SIZE:
        again = replace(case, seed=case.seed + 1).run()
        require(again.answer == result.answer, "another seed gave another answer")
        require(again.cost == result.cost, "another seed gave another cost")
    return bool(case.graph.edges)


DETERMINISTIC = Suite((is_deterministic,), (CoinCounter,))
