"""`mpcheck compare`."""

from typing import Annotated

import typer

import mpcheck
from mpcheck.cli.graph_options import (
    Columns,
    GraphFile,
    GraphFormat,
    Header,
    MaxSize,
    WeightColumn,
    read_graph,
)
from mpcheck.cli.terminal import AsJson, Seed, note, progress, show, show_json
from mpcheck.formats.limits import MAX_SIZE
from mpcheck.named_graph import NamedGraph
from mpcheck.oracle.problems import Problem
from mpcheck.reference.runs.errors import UsageError
from mpcheck.report.tables import Row, table_lines

_SOLVERS = {
    "components": (
        "log-diameter/connectivity",
        "deterministic/connectivity",
        "deterministic/phased-connectivity",
        "adaptive/connectivity",
        "optimal-space/connectivity",
        "adaptive/forest-connectivity",
        "optimal-space/forest-connectivity",
        "adaptive/cycle-connectivity",
        "adaptive/two-cycle",
        "log-diameter/cycle-reduction",
        "deterministic/cycle-reduction",
        "log-diameter/pram-connectivity",
    ),
    "spanning-forest": ("deterministic/spanning-forest", "adaptive/spanning-forest"),
    "msf": ("deterministic/msf", "adaptive/msf"),
    "mis": ("adaptive/mis", "forest/mis"),
    "matching": ("forest/matching",),
    "coloring": ("forest/coloring",),
    "h-decomposition": ("forest/decomposition",),
}


def compare(
    graph: GraphFile,
    problem: Annotated[str, typer.Option(help="As for `check`.")] = "components",
    format: GraphFormat = None,
    max_size: MaxSize = MAX_SIZE,
    columns: Columns = None,
    weight: WeightColumn = None,
    header: Header = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Run every algorithm for a problem that takes this graph, and show rounds and space."""
    solvers = _SOLVERS.get(Problem(problem).name, (f"adaptive/{problem}",))
    named = read_graph(graph, format, max_size, columns, weight, header)
    for text in named.notes:
        note(text)
    rows: list[Row] = []
    for algorithm in solvers:
        try:
            with progress(algorithm):
                report = mpcheck.run(algorithm, named, seed=seed, check=False)
        except UsageError as error:
            note(str(error))
            continue
        rows.append(_row(report, problem, named))
    if not rows:
        raise UsageError(f"no algorithm for {problem} takes this graph")
    ok = all(row["answer"] == "right" for row in rows)
    if as_json:
        show_json({"ok": ok, "problem": problem, "algorithms": rows})
    else:
        show(table_lines(rows))
    raise typer.Exit(0 if ok else 1)


def _row(report: "mpcheck.RunReport", problem: str, graph: NamedGraph) -> Row:
    faults = list(report.violated.values())
    if not faults and not (judgement := mpcheck.check(problem, graph, report.answer)).ok:
        faults.append(str(judgement.reason))
    for fault in faults:
        note(f"{report.algorithm}: {fault}")
    row: dict[str, int | str] = {"id": report.algorithm, "model": _model(report.algorithm)}
    row["answer"] = "WRONG" if faults else "right"
    if cost := report.cost:
        row |= {"steps": cost.steps, "rounds": cost.rounds}
        row |= {"peak_machine_words": cost.peak_machine_words}
        row |= {"peak_total_words": cost.peak_total_words, "queries": cost.queries}
    return row


def _model(algorithm: str) -> str:
    if algorithm.startswith(("adaptive/", "optimal-space/")):
        return "AMPC"
    return "PRAM" if "/pram-" in algorithm else "MPC"
