"""The queries of each adaptive round."""

from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.reference.models.ampc import Queried


@invariant("ampc/queries-fit-the-machines", Queried)
def queries_fit_the_machines(round: Queried) -> bool:
    """A round's reads and writes together fit the machines planned for it, with one to spare."""
    total = round.reads + round.writes
    at_most(total, (len(round.loads) + 1) * round.cap, f"the number of queries of {round.name}")
    return len(round.loads) > 1
