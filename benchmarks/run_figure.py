"""Draw docs/run.svg: four frames of one run, as `mpcheck run --html` draws them."""

from dataclasses import replace
from pathlib import Path

from mpcheck.formats.files import write_text
from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.monitor import watch
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.report.frames import Recorder
from mpcheck.report.scene_figures import Painter
from mpcheck.report.svg.elements import picture, text

GRAPH = Graph.of([(v, v + 1) for v in range(10) if v != 7])
CASE = Case("log-diameter/connectivity", GRAPH, {"initial_budget": 3, "leader_rate": 1}, seed=2)
CAPTIONS = {
    "Loop started": "1. Under each vertex stand its level and its budget",
    "Two hops connected": "2. It spends its budget on edges two hops long",
    "Intra level relabelled": "3. Leaders (squares) rise, and others move to them",
    "The answer": "4. In the end, each vertex has its component's label",
}
HEADING = 30


def figure() -> str:
    recorder, painter = Recorder(CASE, keeps_scenes=True), Painter()
    if violated := watch(CASE, SUITES[CASE.algorithm], recorder).findings.violated:
        raise SystemExit(f"the run violates {violated}")
    parts = []
    for at, (title, caption) in enumerate(CAPTIONS.items()):
        scene = next(each.scene() for each in recorder.frames if each.title == title and each.scene)
        canvas, look, _ = painter.look(scene)
        width, height = canvas.size[0], canvas.size[1] + HEADING
        y = at * height + HEADING
        parts.append(text((width / 2, y - 10), caption, font_size=13, font_weight="bold"))
        drawn = "".join(canvas.parts(replace(look, flags=())))
        parts.append(f'<g transform="translate(0 {y:.0f})">{drawn}</g>')
    return picture(f"A run of {CASE.algorithm} on two paths", width, len(CAPTIONS) * height, parts)


if __name__ == "__main__":
    write_text(Path(__file__).parent.parent / "docs/run.svg", figure() + "\n")
