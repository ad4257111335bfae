"""Judging one answer, given as a Python value or as a file."""

import sys
from dataclasses import replace

from mpcheck.formats.files import STANDARD_INPUT
from mpcheck.formats.graphs import read_graph_file
from mpcheck.formats.python_values import as_named_graph
from mpcheck.formats.source import Source
from mpcheck.named_graph import NamedGraph
from mpcheck.oracle import rows
from mpcheck.oracle.answer_files import read_answer
from mpcheck.oracle.judging import Judgement, judge, weight_notes
from mpcheck.oracle.problems import Problem
from mpcheck.reference.runs.collector import collector_paused
from mpcheck.reference.runs.errors import UsageError

LARGE_FILE_BYTES = 500_000
"""Below this, importing SciPy costs more than it saves."""


@collector_paused()
def check_value(
    problem: Problem, graph: object, answer: object, multigraph: bool | None
) -> Judgement:
    if problem.name == "components" and type(answer).__module__ == "numpy":
        from mpcheck.oracle.bulk.labellings import judge_arrays

        if (judgement := judge_arrays(graph, answer)) is not None:
            return judgement
    if multigraph is None:
        # The two directions of a directed multigraph's edge are not parallel edges.
        networkx = sys.modules.get("networkx")
        multigraph = bool(
            networkx and isinstance(graph, networkx.MultiGraph) and not graph.is_directed()
        )
    named = as_named_graph(graph, multigraph=multigraph)
    try:
        items = rows.from_python(problem.shape, answer, frozenset(named.vertices))
        judgement = judge(problem, named, items)
    except rows.Unclear:
        raise
    except rows.Malformed as error:
        judgement = Judgement(str(error))
    reading = (named.reading,) if named.reading else ()
    return replace(judgement, notes=_graph_notes(problem, named), reading=reading)


@collector_paused()
def check_files(problem: Problem, graph: Source, answer: Source, *, multigraph: bool) -> Judgement:
    if str(graph.path) == str(answer.path) == STANDARD_INPUT:
        raise UsageError("only one of the graph and the answer can come from standard input")
    if sum(len(part.data) for part in graph.parts or [graph]) > LARGE_FILE_BYTES:
        from mpcheck.oracle.bulk.tables import judge_tables

        if (judgement := judge_tables(problem, graph, answer, multigraph)) is not None:
            return judgement
    named = read_graph_file(graph, multigraph=multigraph)
    items = read_answer(problem.shape, answer, named.vertices)
    judgement = judge(problem, named, items.rows, from_text=True)
    if items.doubt and not judgement:
        raise items.doubt
    notes = _graph_notes(problem, named) + items.notes
    return replace(judgement, notes=notes, reading=(named.reading, items.reading))


def _graph_notes(problem: Problem, named: NamedGraph) -> tuple[str, ...]:
    weighted = bool(named.weights) or not named.numbered.edges
    return named.notes + weight_notes(problem, weighted=weighted)
