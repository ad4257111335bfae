"""`mpcheck compare`."""

from typing import Annotated

import typer

import mpcheck
from mpcheck.cli.campaign_options import Modules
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
from mpcheck.oracle.problems import Problem
from mpcheck.reference.runs.errors import UsageError
from mpcheck.report.tables import Row, table_lines


def compare(
    graph: GraphFile,
    problem: Annotated[str, typer.Option(help="As for `check`.")] = "components",
    format: GraphFormat = None,
    max_size: MaxSize = MAX_SIZE,
    columns: Columns = None,
    weight: WeightColumn = None,
    header: Header = None,
    seed: Seed = 0,
    modules: Modules = None,
    as_json: AsJson = False,
) -> None:
    """Run every algorithm for a problem that takes this graph, and show what each one spends."""
    from mpcheck.proofs_checks.extending.modules import load
    from mpcheck.reference.algorithms import ALGORITHMS
    from mpcheck.report.comparisons import comparison_row, winners

    load(modules or ())
    solvers = [each for each in ALGORITHMS.values() if each.problem == Problem(problem).name]
    named = read_graph(graph, format, max_size, columns, weight, header)
    for text in named.notes:
        note(text)
    rows: list[Row] = []
    for algorithm in solvers:
        try:
            with progress(algorithm.id):
                report = mpcheck.run(algorithm.id, named, seed=seed, check=False)
        except UsageError as error:
            note(str(error))
            continue
        faults = list(report.violated.values())
        if not faults and not (judgement := mpcheck.check(problem, named, report.answer)).ok:
            faults.append(str(judgement.reason))
        for fault in faults:
            note(f"{algorithm.id}: {fault}")
        rows.append(comparison_row(algorithm, report, is_right=not faults))
    if not rows:
        raise UsageError(f"no algorithm for {problem} takes this graph")
    ok = all(row["answer"] == "right" for row in rows)
    if as_json:
        show_json({"ok": ok, "problem": problem, "algorithms": rows, "notes": winners(rows)})
    else:
        show([*table_lines(rows), "", *winners(rows)])
    raise typer.Exit(0 if ok else 1)
