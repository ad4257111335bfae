"""What a check needs to run one step of a reference by itself."""

from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.runs.choosers import named_chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.events import Observer, ignore
from mpcheck.reference.runs.randomness import SeededRandomness


def roomy_mpc() -> Mpc:
    """Its caps are out of reach, for checks that are not about space."""
    return Mpc(10**4, 10**9)


def seeded_context(seed: int = 0, emit: Observer = ignore) -> Context:
    return Context(SeededRandomness(seed), named_chooser("lowest", seed), emit)
