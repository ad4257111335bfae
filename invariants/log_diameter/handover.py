"""Algorithm 2 runs just as long as the parameters say, and then hands over to the main loop."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

from mpcheck.invariants.log_diameter import promises
from mpcheck.invariants.watching.invariant import invariant, require
from mpcheck.invariants.watching.monitor import RunEnded, Suite
from mpcheck.reference.graphs.contraction import Shrunk
from mpcheck.reference.graphs.graph import Edge
from mpcheck.reference.log_diameter.events import LoopStarted
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event, PhaseStarted


@dataclass(frozen=True)
class HandedOver(Event):
    case: Case
    sizes: Sequence[int]
    """The vertices with an edge: in the input, and after each call."""


def _ends(edges: Iterable[Edge]) -> int:
    return len(set(chain.from_iterable(edges)))


class HandoverTracker:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._sizes = [_ends(case.graph.edges)]

    def __call__(self, event: Event) -> Iterable[Event]:
        if self._sizes:
            match event:
                case Shrunk():
                    self._sizes.append(_ends(event.after.edges))
                case LoopStarted() | PhaseStarted("phase") | RunEnded(error=None):
                    sizes, self._sizes = self._sizes, []
                    return (HandedOver(self._case, sizes),)
        return ()


@invariant("log-diameter/shrinks-to-its-target", HandedOver)
def shrinks_to_its_target(handover: HandedOver) -> bool:
    """Shrinking stops as soon as the vertices fit the space that the parameters give each."""
    *earlier, left = handover.sizes
    target = promises.shrink_target(handover.case)
    # The margins are for the target, which is a float.
    require(left <= target * (1 + 1e-9), f"shrinking stopped at {left}, above {target:.0f}")
    if earlier:
        went_on = f"shrinking went on at {earlier[-1]} vertices, with a target of {target:.0f}"
        require(earlier[-1] > target * (1 - 1e-9), went_on)
    return bool(earlier and left)


HANDOVER = Suite((shrinks_to_its_target,), (HandoverTracker,))
