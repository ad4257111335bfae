"""The sharded primitives give their sequential results, in a constant number of rounds.

A wrong row would derail whatever runs on it, so these violations end the run.
"""

import math
from dataclasses import replace
from itertools import accumulate, chain

from mpcheck.invariants.watching.invariant import (
    FatalViolation,
    Violation,
    at_most,
    invariant,
    require,
)
from mpcheck.invariants.watching.monitor import RunEnded
from mpcheck.reference.models.events import Reduced, Scanned, Sorted
from mpcheck.reference.models.rows import Row


def _height(rows: int, fan: int) -> int:
    """O(1/δ), since `rows` is polynomial in n and `fan` is a power of n^δ."""
    return math.ceil(math.log(max(rows, 1), fan))


@invariant("mpc/sorts", Sorted)
def sorts(step: Sorted) -> bool:
    """Machine i ends with the i-th chunk of the sorted rows, after O(1/δ²) rounds."""
    wanted = sorted(chain.from_iterable(step.given))
    if step.result != [wanted[at : at + step.block] for at in range(0, len(wanted), step.block)]:
        raise FatalViolation(f"{len(wanted)} rows were not sorted into chunks of {step.block}")
    height = _height(len(wanted), math.isqrt(step.block // 2))
    at_most(step.rounds, height**2 + 2, "the rounds of a sort")
    return len(step.given) > 1


@invariant("mpc/scans", Scanned)
def scans(step: Scanned) -> bool:
    """Each row gets the combination of all before it, which is how predecessors are found too."""
    rows = list(chain.from_iterable(step.given))
    if list(chain.from_iterable(step.result)) != [None, *accumulate(rows[:-1], step.combine)]:
        raise FatalViolation(f"a scan of {len(rows)} rows gave a wrong prefix")
    at_most(step.rounds, 2 * _height(len(rows), step.block), "the rounds of a scan")
    return len(step.given) > 1


@invariant("mpc/sums-by-colour", Reduced)
def sums_by_colour(step: Reduced) -> bool:
    """Each colour gets the combination of its rows, however many machines they span."""
    totals: dict[int, Row] = {}
    for row in chain.from_iterable(step.given):
        totals[row[0]] = step.combine(totals[row[0]], row) if row[0] in totals else row
    if list(chain.from_iterable(step.result)) != sorted(totals.values()):
        raise FatalViolation(f"one of {len(totals)} colours has a wrong sum")
    return len(step.given) > 1


@invariant("mpc/back-ends-agree", RunEnded)
def back_ends_agree(end: RunEnded) -> bool:
    """`direct` charges the steps, rounds and words that `machines` takes, message by message."""
    if end.result is None or end.case.settings.get("backend") != "machines":
        return False
    direct = replace(end.case, settings={**end.case.settings, "backend": "direct"}).run()
    require(direct.answer == end.result.answer, "the two back ends give different answers")
    for name, sent in vars(end.result.cost).items():
        if (charged := getattr(direct.cost, name)) != sent:
            raise Violation(f"`direct` charges {charged} for {name}, and `machines` takes {sent}")
    return end.result.cost.peak_machines > 1
