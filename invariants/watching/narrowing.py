"""The part of a suite that a check needs, if it reads the findings of only a few invariants."""

from functools import cache

from mpcheck.invariants.watching.invariant import FatalViolation, Invariant, may_raise
from mpcheck.invariants.watching.monitor import RunEnded, Suite
from mpcheck.reference.models.seal.captures import Survey


@cache
def narrowed(suite: Suite, wanted: tuple[Invariant, ...]) -> Suite:
    """Those invariants, all that can stop an endless run, and the trackers of their events."""
    read = {each.id for each in wanted}
    kept = tuple(x for x in suite.invariants if x.id in read or may_raise(x.check, FatalViolation))
    surveys = {tracker: Survey([(None, "", tracker)]) for tracker in suite.trackers}
    sources = [
        {tracker for tracker, survey in surveys.items() if survey.reaches(event)}
        for event in {each.event_type for each in kept} - {RunEnded}
        if not event.__module__.startswith("mpcheck.reference.")
    ]
    if not all(sources):  # An event comes from somewhere that the survey did not see.
        return Suite(kept, suite.trackers)
    return Suite(kept, tuple(x for x in suite.trackers if any(x in each for each in sources)))
