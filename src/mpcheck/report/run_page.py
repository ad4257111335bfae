"""One run as a self-contained HTML page. Without its script, all the frames show at once."""

from collections.abc import Iterator, Sequence
from html import escape

from mpcheck.named_graph import NamedGraph, plain_number
from mpcheck.printable import shortened, shown_name
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.report import svg
from mpcheck.report.frames import (
    MOST_EDGES,
    MOST_FRAMES,
    MOST_VERTICES,
    Check,
    Frame,
    Recorder,
    is_small,
)
from mpcheck.report.markup import document, percent, table
from mpcheck.report.runs import RunReport, run_lines
from mpcheck.report.scene_figures import Painter
from mpcheck.report.shapes import counted
from mpcheck.report.stepping import CONTROLS, SCRIPT
from mpcheck.report.style import RUN_STYLE, STYLE

_MOST_PLOTS = 24


def run_page(report: RunReport, run: Recorder, graph: NamedGraph, as_printed: str | None) -> str:
    algorithm, case = find_algorithm(report.algorithm), run.case
    weighted = graph.numbered.weighted_edges() if algorithm.weighted and graph.weights else ()
    weights = {(u, v): shortened(str(plain_number(graph.weights[at])), 12) for u, v, at in weighted}
    painter = Painter([shown_name(name) for name in graph.vertices], weights)
    settings = [f"profile {case.profile}", f"seed {case.seed}", f"chooser {case.chooser}"]
    settings += [f"{name}={value}" for name, value in case.settings.items()]
    settings += [f"with {as_printed} as printed"] if as_printed else []
    about = f"{algorithm.description}. This run: {', '.join(settings)}."
    frames = list(_frames(run, report, painter))
    totals = [
        "<h2>The whole run</h2>",
        f'<pre class="scrolls" tabindex="0">{_summary(report)}</pre>',
    ]
    totals += _by_phase(run)
    parts = [f"<h1>{escape(algorithm.id)}</h1><p>{escape(about)}</p>", *_verdict(report, run)]
    if report.violated and any(str(v) != str(name) for v, name in enumerate(graph.vertices)):
        parts.append("<p>A message numbers the vertices from 0, in the order of their names.</p>")
    parts += (f'<p class="aside">Note: {escape(note)}</p>' for note in report.notes)
    if is_small(case.graph):
        parts += [*frames, *totals]
    else:
        limit = f"{MOST_VERTICES} vertices or {MOST_EDGES} edges"
        parts.append(f'<p class="aside">A graph above {limit} is drawn only at a violation.</p>')
        parts += [*totals, "<h2>Frame by frame</h2>", *frames]
    return document(f"A run of {algorithm.id}", STYLE + RUN_STYLE, [*parts, SCRIPT])


def _summary(report: RunReport) -> str:
    return escape("\n".join(line.strip() for line in run_lines(report)[1:]))


def _verdict(report: RunReport, run: Recorder) -> Iterator[str]:
    if report.ok and report.checked:
        held = counted(len(report.checked), "invariant")
        yield f'<p class="passes"><b>✓ {held} checked, and none violated.</b></p>'
    elif report.ok:
        yield "<p><b>The invariants were not checked.</b> Only the model's caps were enforced.</p>"
    for name, why in report.violated.items():
        checks = ((at, frame.checks.get(name)) for at, frame in enumerate(run.frames))
        at = next((at for at, check in checks if check and (check.violation or check.error)), None)
        place = "" if at is None else f' at <a href="#frame-{at}">frame {at}</a>'
        yield f'<p class="fails"><b>✗ {escape(name)} fails{place}:</b> {escape(why)}</p>'


def _frames(run: Recorder, report: RunReport, painter: Painter) -> Iterator[str]:
    frames, last = run.frames, len(run.frames) - 1
    shown = [at for at, each in enumerate(frames) if at < MOST_FRAMES or each.scene or at == last]
    if len(shown) < len(frames):
        yield f'<p class="aside">After the first {MOST_FRAMES} frames, only first violations '
        yield "and the end are shown.</p>"
    yield f"<main>{CONTROLS}"
    for at in shown:
        is_drawn = is_small(run.case.graph) or frames[at].is_first_fault
        yield f'<section id="frame-{at}"><h3>Frame {at}: {escape(frames[at].title)}</h3>'
        yield from _frame(frames[at], painter if is_drawn else None, report)
        yield "</section>"
    yield "</main>"


def _frame(frame: Frame, painter: Painter | None, report: RunReport) -> Iterator[str]:
    spent = f"{counted(frame.steps, 'step')} and {counted(frame.rounds, 'round')} so far."
    place = f"In {' › '.join(frame.phases)}. " if frame.phases else ""
    yield f'<p class="aside">{escape(place)}{spent}</p>'
    yield f'<p class="meaning">{escape(frame.meaning)}</p>'
    # As printed, a checker may crash on what was just seen to break. The report drops that.
    checks = [c for name, c in frame.checks.items() if not c.error or name in report.violated]
    messages = [check.violation for check in checks if check.violation]
    if painter and frame.scene:
        yield from painter.figure(frame.title, frame.scene(), messages)
    elif frame.sizes:
        yield table(["field", "rows, or value"], frame.sizes.items())
    yield from _checks(checks)


def _checks(checks: Sequence[Check]) -> Iterator[str]:
    if not checks:
        yield '<p class="aside">No invariant had anything to check in this frame.</p>'
        return
    yield '<ul class="checks" aria-label="Invariants checked in this frame">'
    for check in sorted(checks, key=lambda each: not (each.violation or each.error)):
        name = escape(check.invariant.id)
        if check.violation:
            yield f'<li class="violation"><b class="fails">✗ {name} is violated:</b>'
            yield f"{escape(check.violation)}"
        elif check.error:
            yield f'<li class="violation"><b class="fails">? The checker of {name} raised</b>'
            yield escape(check.error)
        else:
            yield f'<li><b class="passes">✓</b> <b>{name}</b> holds{_slack(check.share)}'
        yield f'<span class="aside">{escape(check.invariant.statement)}</span></li>'
    yield "</ul>"


def _slack(share: float | None) -> str:
    if share is None:
        return ""
    slack = max(0, 1 - share)
    meter = f'<meter value="{slack:.3f}" aria-hidden="true"></meter>'
    return f", with {percent(slack)} of its bound to spare {meter}"


def _by_phase(run: Recorder) -> Iterator[str]:
    if run.passes:
        yield '<p class="aside">A phase\'s costs include those of the phases inside it.</p>'
        rows = []
        for name, passes in run.passes.items():
            costs = sum(p.steps for p in passes), sum(p.rounds for p in passes)
            figures = len(passes), *costs, max(p.words for p in passes)
            rows.append([name, *(f"{figure:,}" for figure in figures)])
        yield table(["phase", "passes", "steps", "rounds", "peak words"], rows)
    series: dict[tuple[str, str], list[float]] = {}
    for row in run.rows:
        for name, value in row.items():
            if isinstance(value, int) and name not in ("steps", "rounds", "words"):
                series.setdefault((str(row["step"]), name.replace("_", " ")), []).append(value)
    for phase, passes in run.passes.items():
        series[phase, "rounds"] = [each.rounds for each in passes]
        series[phase, "peak words"] = [each.words for each in passes]
    plots = [
        svg.series_plot(shortened(f"{name} by {phase}", 40), "pass", shortened(name, 18), values)
        for (phase, name), values in series.items()
        if len(set(values)) > 1
    ]
    rounds = [frame.rounds for frame in run.frames[1:]]
    plots[:0] = [svg.series_plot("rounds so far", "frame", "rounds", rounds)] if rounds[1:] else []
    yield f"<figure>{''.join(plots[:_MOST_PLOTS])}</figure>"
