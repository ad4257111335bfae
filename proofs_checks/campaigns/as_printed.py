"""A run of a reference with one erratum put back."""

from contextlib import ExitStack
from dataclasses import replace

from mpcheck.invariants.watching.monitor import Outcome, Suite, watch
from mpcheck.proofs_checks.errata import ERRATA
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import UsageError, unknown
from mpcheck.reference.runs.events import Observer


class AsPrinted:
    """Refuses at once what it cannot run."""

    def __init__(self, name: str, algorithm: str, check: bool) -> None:
        if name not in ERRATA:
            of_claim = [each.id for each in ERRATA.values() if name in each.affects]
            if of_claim:
                raise UsageError(f"{name} is a claim; name an erratum of it: {', '.join(of_claim)}")
            raise unknown("erratum", name, ERRATA)
        self._erratum = erratum = ERRATA[name]
        if not erratum.algorithms:
            raise UsageError(f"{name} is not about a run; try `mpcheck errata {name} --replay`")
        if algorithm not in erratum.algorithms:
            raise UsageError(f"{name} is about {', '.join(erratum.algorithms)}, not {algorithm}")
        if not check:
            raise UsageError("a printed form needs its invariants, which stop an endless run")

    def watch(self, case: Case, suite: Suite, listener: Observer) -> Outcome:
        """Printed steps stand in for the repaired ones, and printed statements join the suite."""
        runs = [form.run for form in self._erratum.forms if form.run]
        suite += Suite(tuple(run.breaks for run in runs if run.step is None))
        with ExitStack() as steps:
            for run in runs:
                steps.enter_context(run.applied())
            outcome = watch(case, suite, listener)
        if outcome.findings.violated:
            # A checker may rely on what the printed form has just been seen to break.
            outcome.findings.broken.clear()
        telling = {run.breaks.id for run in runs if run.breaks in suite.invariants}
        if outcome.result is None or not telling or telling & outcome.findings.checked.keys():
            return outcome
        note = (
            "this run did not put the printed form to the test; "
            f"`mpcheck errata {self._erratum.id} --replay` shows settings that do"
        )
        return replace(outcome, result=replace(outcome.result, notes=(*outcome.result.notes, note)))
