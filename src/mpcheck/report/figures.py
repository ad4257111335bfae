"""The figures of the HTML page: a witness, and the plots of a scaling check."""

from collections.abc import Iterator, Sequence
from html import escape

from mpcheck.proofs_checks.statements.evidence import Evidence, Witness
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.scripts import Script
from mpcheck.report import svg
from mpcheck.report.marks import Marks, marks_of, may_be_renumbered, names_vertices
from mpcheck.report.scene_figures import scrolling
from mpcheck.report.shapes import counted, describe, excerpt

_MOST_LISTED = 12


def witness_figure(witness: Witness) -> Iterator[str]:
    yield f"<p><b>Witness:</b> {escape(witness.message)}</p>"
    graph = witness.graph
    if graph is None:
        yield '<p class="aside">This witness is about numbers, and has no graph to draw.</p>'
    elif not graph.vertices:
        yield '<p class="aside">The input is the empty graph.</p>'
    else:
        marks = marks_of(witness)
        shown, cut = excerpt(graph, marks.vertices)
        sentences = [f"The input: {describe(graph)}.", *_left_out(graph, shown, bool(cut))]
        sentences.append(_marked(marks) if marks.vertices else _why_unmarked(witness))
        weights = dict(zip(shown.edges, shown.weights or (), strict=False))
        canvas = svg.Canvas(shown, weights=weights, cut=cut)
        yield f"<figure>{scrolling(canvas, describe(shown), svg.Look(shown, marks))}"
        yield f"<figcaption>{escape(' '.join(sentences))}</figcaption></figure>"
    if witness.case:
        yield f'<p class="aside">{escape(_run(witness.case, witness.invariant))}</p>'


def _left_out(graph: Graph, shown: Graph, is_cut: bool) -> Iterator[str]:
    if len(shown.vertices) < len(graph.vertices):
        yield f"Only {len(shown.vertices)} of its {len(graph.vertices):,} vertices are drawn."
    if is_cut:
        yield "A dashed vertex has more edges."


def _marked(marks: Marks) -> str:
    named = [_listed("vertex", [str(v) for v in sorted(marks.vertices)])]
    if marks.edges:
        named.append(_listed("edge", [f"{u}–{v}" for u, v in sorted(marks.edges)]))
    return f"In red: {'; '.join(named)}."


def _listed(noun: str, names: Sequence[str]) -> str:
    amount = counted(len(names), noun)
    if len(names) > _MOST_LISTED:
        return amount
    return f"{amount.partition(' ')[2]} {', '.join(names)}"


def _why_unmarked(witness: Witness) -> str:
    if names_vertices(witness.message):
        if may_be_renumbered(witness):
            return "Nothing is marked: the message may name vertices of a graph that the run built."
        return "Nothing is marked: the message names no vertex of the input."
    if ", above its bound of " in witness.message:
        return "Nothing is marked: the violation is about a number that exceeds its bound."
    return "Nothing is marked: the violation is reported of the graph or the run as a whole."


def _run(case: Case, invariant: str | None) -> str:
    settings = [f"{name}={value}" for name, value in case.settings.items()]
    choices = [f"profile {case.profile}", f"seed {case.seed}", f"chooser {case.chooser}"]
    choices += ["coins or picks set by the fuzzer"] if case.script != Script() else []
    broken = f" It breaks {invariant}." if invariant else ""
    return f"The run: {case.algorithm}, with {', '.join(choices + settings)}.{broken}"


def scaling_figure(evidence: Evidence) -> Iterator[str]:
    """Against n, and against D where the runs measured it."""
    # The detail holds the inequality, as in "rounds ≤ 900 log n".
    cost = evidence.detail.partition(" ≤ ")[0].rpartition(" ")[2].replace("_", " ")
    plots = []
    notes = ["A stem ties each run to its own bound. Runs of one size stand side by side."]
    for name in ("n", "D"):
        sized = ((p.n if name == "n" else p.diameter, p) for p in evidence.points)
        runs = [svg.BoundedCost(x, p.control, p.bound, p.cost) for x, p in sized if x is not None]
        if not all(run.is_control for run in runs):
            plots.append(svg.bound_plot(cost, name, runs))
            if not any(run.is_control for run in runs):
                notes.append(f"The control has no measured {name}.")
    if plots:
        caption = " ".join(notes)
        yield f"<figure>{''.join(plots)}<figcaption>{caption}</figcaption></figure>"
