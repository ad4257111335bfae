"""A graph and an answer in two large files of plain tables."""

from dataclasses import replace

import numpy as np

from mpcheck.formats.graphs import described
from mpcheck.formats.plain_table import Declined, require
from mpcheck.formats.source import Source
from mpcheck.invariants.answers.faults import Fault
from mpcheck.named_graph import drop_notes
from mpcheck.oracle.answer_files import answer_reading
from mpcheck.oracle.bulk.acceptance import accepts
from mpcheck.oracle.bulk.files import ArrayFiles, read_arrays
from mpcheck.oracle.bulk.graph import ArrayGraph, Integers
from mpcheck.oracle.bulk.labellings import labelling_fault
from mpcheck.oracle.judging import Judgement, weight_notes
from mpcheck.oracle.problems import Problem, Shape
from mpcheck.reference.runs.errors import UsageError


def judge_tables(
    problem: Problem, graph: Source, answer: Source, multigraph: bool
) -> Judgement | None:
    """None leaves them to the general reader and checker."""
    try:
        files = read_arrays(problem, graph, answer)
        components = problem.name == "components"
        judgement = _judge_components(files) if components else _accept(problem, files, multigraph)
    except (Declined, UsageError):
        return None
    reading = (
        described(graph, "edgelist", [*files.graph.choices, f"{len(files.edges):,} rows"]),
        answer_reading(replace(files.answer, source=answer), len(files.items)),
    )
    notes = (*files.graph.notes, *judgement.notes, *files.answer.notes)
    return replace(judgement, notes=notes, reading=reading)


def _accept(problem: Problem, files: ArrayFiles, multigraph: bool) -> Judgement:
    names = _distinct(files.edges)
    ends = _positions(names, files.edges)
    graph = ArrayGraph.simplified(len(names), ends, files.weights, multigraph=multigraph)
    rows, named = files.items.copy(), 2 if problem.shape is Shape.EDGES else 1
    rows[:, :named] = _positions(names, rows[:, :named])
    require(accepts(problem, graph, rows))
    loops = int(np.count_nonzero(ends[:, 0] == ends[:, 1]))
    repeats = 0 if multigraph else len(ends) - loops - len(graph.tails)
    dropped = drop_notes(loops, repeats, weighted=files.has_weights)
    weighted = files.has_weights or not len(graph.tails)
    unnamed = files.declared.unnamed_notes(len(names))
    return Judgement(notes=(*unnamed, *dropped, *weight_notes(problem, weighted=weighted)))


def _distinct(values: Integers) -> Integers:
    names = np.sort(values, axis=None)
    distinct: Integers = names[np.r_[True, names[1:] != names[:-1]]]
    return distinct


def _judge_components(files: ArrayFiles) -> Judgement:
    """Repeated edges change nothing here, and looking for them would double the time."""
    edges, rows = files.edges, files.items[_order(files.items[:, 0])]
    names = np.ascontiguousarray(rows[:, 0])
    ends = _positions(names, edges)
    if fault := _coverage_fault(names, edges, ends):
        _require_plainly_wrong(files, vertices := _distinct(edges))
        # Isolated vertices that only the header counts would explain the fault.
        unnamed = files.declared.unnamed_notes(len(vertices))
        return replace(Judgement.of(fault, files.name), notes=tuple(unnamed))
    fault = labelling_fault(ends[:, 0], ends[:, 1], rows[:, 1])
    judgement = Judgement.of(fault, lambda at: files.name(int(names[at])))
    dropped = drop_notes(int(np.count_nonzero(ends[:, 0] == ends[:, 1])), 0, weighted=False)
    return replace(judgement, notes=(*files.declared.unnamed_notes(len(names)), *dropped))


def _order(values: Integers) -> Integers:
    """`argsort`, which needs no sorting where each of 0 to n − 1 comes once."""
    if values.min() == 0 and values.max() == len(values) - 1:
        places = np.full(len(values), -1)
        places[values] = np.arange(len(values))
        if places.min() >= 0:
            return places
    return np.argsort(values)


def _require_plainly_wrong(files: ArrayFiles, vertices: Integers) -> None:
    """The answer may list groups, have its vertices in another column, or spell them otherwise."""
    rows, wide = len(files.items), files.answer.head.width > 2
    swapped = rows == len(vertices) and (wide or len(_distinct(files.items[:, 1])) == rows)
    require(not swapped and 2 * rows != len(vertices) and (files.answer.names or not wide))
    require(files.answer.rows[0][1] != ["0", "1"])  # It may be the header that pandas gives.
    require(files.name is int or _positions(vertices, files.items[:, 0]).min() >= 0)


def _positions(names: Integers, values: Integers) -> Integers:
    """Where each value stands in the sorted `names`, or −1."""
    least, greatest = values.min(), values.max()
    if names[0] <= least and greatest <= names[-1] and np.all(np.diff(names) == 1):
        # Consecutive names are usual, and need no table, whose random reads outgrow the cache.
        shifted: Integers = values - names[0]
        return shifted
    if min(names[0], least) >= 0 and (top := max(names[-1], greatest)) < values.size * 2:
        table = np.full(top + 1, -1, np.int64)
        table[names] = np.arange(len(names))
        return table[values]
    places = np.minimum(np.searchsorted(names, values), len(names) - 1)
    return np.where(names[places] == values, places, -1)


def _coverage_fault(names: Integers, edges: Integers, ends: Integers) -> Fault | None:
    if len(twice := names[1:][names[1:] == names[:-1]]):
        return Fault("vertex {} is given twice", (int(twice[0]),))
    if ends.min() < 0:
        return Fault("vertex {} is missing", (int(edges[ends < 0].min()),))
    used = np.zeros(len(names), np.bool_)
    used[ends] = True
    return None if used.all() else Fault("vertex {} is not in the graph", (int(names[~used][0]),))
