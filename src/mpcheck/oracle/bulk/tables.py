"""A graph and an answer in two files of nothing but integers."""

from dataclasses import replace

import numpy as np

from mpcheck.formats.files import FilePath, line_of
from mpcheck.formats.integer_table import IntegerTable, read_integer_table
from mpcheck.invariants.answers.faults import Fault
from mpcheck.named_graph import drop_notes
from mpcheck.oracle.bulk.acceptance import accepts
from mpcheck.oracle.bulk.graph import ArrayGraph, Integers
from mpcheck.oracle.bulk.labellings import labelling_fault
from mpcheck.oracle.judging import Judgement, weight_notes
from mpcheck.oracle.problems import Problem, Shape


def judge_tables(
    problem: Problem, graph: FilePath, answer: FilePath, multigraph: bool
) -> Judgement | None:
    """None leaves them to the general reader and checker."""
    items = read_integer_table(answer, (1,) if problem.shape is Shape.VERTICES else (2, 3))
    if items is None or (edges := read_integer_table(graph, (2, 3))) is None:
        return None
    if problem.name == "components":
        judgement: Judgement | None = _judge_components(edges, items.rows)
    else:
        judgement = _accept(problem, edges, items.rows[:, :2], multigraph)
    return None if judgement is None else _with_headers(judgement, edges, items, answer)


def _with_headers(
    judgement: Judgement, edges: IntegerTable, items: IntegerTable, answer: FilePath
) -> Judgement:
    notes = list(judgement.notes)
    if edges.header:
        notes.insert(0, f"took line {edges.header[0]} for a header: {' '.join(edges.header[1])}")
    if items.header:
        notes.append(f"skipped the header at {line_of(answer, items.header[0])}")
    return replace(judgement, notes=tuple(notes))


def _accept(
    problem: Problem, table: IntegerTable, items: Integers, multigraph: bool
) -> Judgement | None:
    edges, names = table.rows, _names(table)
    ends, weights = _positions(names, edges[:, :2]), edges[:, 2] if edges.shape[1] > 2 else None
    graph = ArrayGraph.simplified(
        len(names), ends, weights if problem.weighted else None, multigraph=multigraph
    )
    rows, named = items.copy(), 2 if problem.shape is Shape.EDGES else 1
    rows[:, :named] = _positions(names, items[:, :named])
    if not accepts(problem, graph, rows):
        return None
    loops = int(np.count_nonzero(ends[:, 0] == ends[:, 1]))
    repeats = 0 if multigraph else len(ends) - loops - len(graph.tails)
    dropped = drop_notes(loops, repeats, weighted=weights is not None)
    weighted = weights is not None or not len(graph.tails)
    unnamed = table.declared.unnamed_notes(len(names))
    return Judgement(notes=(*unnamed, *dropped, *weight_notes(problem, weighted=weighted)))


def _names(table: IntegerTable) -> Integers:
    names = np.sort(table.rows[:, :2], axis=None)
    distinct: Integers = names[np.r_[True, names[1:] != names[:-1]]]
    return distinct


def _judge_components(table: IntegerTable, rows: Integers) -> Judgement:
    """Repeated edges change nothing here, and looking for them would double the time."""
    edges, rows = table.rows[:, :2], rows[np.argsort(rows[:, 0], kind="stable")]
    names = np.ascontiguousarray(rows[:, 0])
    ends = _positions(names, edges)
    if fault := _coverage_fault(names, edges, ends):
        # Isolated vertices that only the header counts would explain the fault.
        unnamed = table.declared.unnamed_notes(len(_names(table)))
        return replace(Judgement.of(fault, int), notes=tuple(unnamed))
    fault = labelling_fault(ends[:, 0], ends[:, 1], rows[:, 1])
    judgement = Judgement.of(fault, lambda at: int(names[at]))
    dropped = drop_notes(int(np.count_nonzero(ends[:, 0] == ends[:, 1])), 0, weighted=False)
    return replace(judgement, notes=(*table.declared.unnamed_notes(len(names)), *dropped))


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
