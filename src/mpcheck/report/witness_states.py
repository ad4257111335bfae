"""The state of a witness's run at the step where it fails."""

from collections.abc import Iterator
from contextlib import nullcontext
from html import escape

from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.monitor import Suite, watch
from mpcheck.proofs_checks.campaigns.campaign import Campaign
from mpcheck.proofs_checks.statements.errata import Erratum
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.report.frames import Frame, Recorder
from mpcheck.report.scene_figures import Painter


def failing_step(
    witness: Witness, campaign: Campaign, erratum: Erratum | None = None
) -> Iterator[str]:
    """A witness holds no state, so its run is made again: as printed, if it is an erratum's."""
    case, name = witness.case, witness.invariant
    if case is None or name is None:
        return
    runs = (form.run for form in (erratum.forms if erratum else ()) if form.run)
    printed = next((run for run in runs if (run.case, run.breaks.id) == (case, name)), None)
    with campaign.mutated(), printed.applied() if printed else nullcontext():
        suite = SUITES[case.algorithm] + Suite((printed.breaks,) if printed else ())
        if all(each.id != name for each in suite.invariants):
            return  # A bound on a whole run's cost has no failing step.
        recorder = Recorder(case, keeps_scenes=False)
        watch(case, suite, recorder)
    frames, painter = recorder.frames, Painter()
    for at, frame in enumerate(frames):
        if name in frame.checks and frame.checks[name].violation == witness.message:
            yield '<div class="states">'
            if at > 1:
                yield from _state(painter, "The step before", frames[at - 1], [])
            yield from _state(painter, "The failing step", frame, [witness.message])
            yield "</div>"
            return
    yield '<p class="aside">Its state is not shown: a second run did not fail in the same way.</p>'


def _state(painter: Painter, label: str, frame: Frame, messages: list[str]) -> Iterator[str]:
    if frame.scene is not None:
        place = f", in {' › '.join(frame.phases)}" if frame.phases else ""
        yield f"<div><p><b>{label}:</b> {escape(frame.title + place)}."
        yield f'<span class="aside">{escape(frame.meaning)}</span></p>'
        yield from painter.figure(frame.title, frame.scene(), messages)
        yield "</div>"
