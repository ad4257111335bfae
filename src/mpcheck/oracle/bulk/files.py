"""A graph file and an answer file as arrays, if the general reader would read them alike."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass

import numpy as np

from mpcheck.formats import edge_list
from mpcheck.formats.declarations import Declaration, declaration
from mpcheck.formats.detection import detect_format
from mpcheck.formats.edge_headers import is_edge_header
from mpcheck.formats.edge_tables import EdgeColumns
from mpcheck.formats.fields import is_number
from mpcheck.formats.graphs import format_name
from mpcheck.formats.headings import text_table
from mpcheck.formats.integer_table import Integers
from mpcheck.formats.names import table_names
from mpcheck.formats.plain_table import PlainTable, require, top
from mpcheck.formats.source import Source
from mpcheck.formats.tables import Table
from mpcheck.oracle import answer_files
from mpcheck.oracle.bulk import texts
from mpcheck.oracle.problems import Problem, Shape


@dataclass(frozen=True)
class ArrayFiles:
    graph: Table
    answer: Table
    """The tops of the two files, which say how they were read."""
    declared: Declaration
    edges: Integers
    weights: Integers | None
    """Numbers in the order of the weights, if the problem needs them."""
    has_weights: bool
    items: Integers
    name: Callable[[int], Hashable]
    """Of a number in `edges`. It is `int` if the files hold nothing but integers."""


def read_arrays(problem: Problem, graph: Source, answer: Source) -> ArrayFiles:
    """Raises `Declined`, or the `UsageError` of a top that may be wrong about the whole."""
    opening, chosen = top(graph), graph.reading.format
    require((format_name(chosen) if chosen else detect_format(opening)) == "edgelist")
    require(answer.reading.format in (None, "rows"))
    table, declared = text_table(opening, is_edge_header), declaration(opening.text)
    columns = edge_list.checked_columns(table, declared)
    edges = PlainTable.below(graph, table)
    weight = _weight_column(problem, table, columns)
    names = table_names({"0", *(name for at in columns.ends for name in table.column(at))})
    # Whether the answer's first row names a vertex shows only later, when the answer is judged.
    answers = answer_files.answer_table(problem.shape, top(answer), set(names.values()))
    answers.notes = answers.notes if answers.names else []
    fields = answer_files.checked_columns(problem.shape, answers)
    items = PlainTable.below(answer, answers)
    require(max(columns.ends) < edges.width and max(fields) < items.width)
    needed = weight if problem.weighted else None
    name: Callable[[int], Hashable] = int
    if (rows := edges.integers()) is not None and (given := items.integers()) is not None:
        ends = rows[:, :2] if columns.ends == (0, 1) else rows[:, columns.ends]
        weights, given = None if needed is None else rows[:, needed], given[:, fields]
    else:
        named = fields if problem.shape is Shape.EDGES else fields[:1]
        pieces = [*map(edges.column, columns.ends), *map(items.column, named)]
        (first, second, *others), name = texts.vertices(pieces, table, columns.ends, answers)
        others += [texts.values(problem, items.column(at)) for at in fields[len(named) :]]
        ends, given = np.column_stack((first, second)), np.column_stack(others)
        weights = None if needed is None else texts.weight_ranks(edges.column(needed))
    require(table.names or not _may_be_another_format(table, ends))
    require(_as_declared(ends, declared) and (name is int or not declared.numbered))
    return ArrayFiles(table, answers, declared, ends, weights, weight is not None, given, name)


def _weight_column(problem: Problem, table: Table, columns: EdgeColumns) -> int | None:
    require(not columns.has_attributes)
    at = columns.weight
    if isinstance(at, int) and all(map(is_number, table.column(at))):
        table.choices.append(f"weights in {table.head.called(at)}")
        return at
    require(not problem.weighted or at is None or at == table.head.width)
    return None


def _may_be_another_format(table: Table, ends: Integers) -> bool:
    """Its first line may count the others, as in METIS, or each line may list neighbours."""
    first, lines = table.rows[0][1], len(ends) - 1
    counts = {lines, lines / 2, lines * 1.5} if first[0].isdigit() and lines > 1 else set()
    if any(field == f"{count:.0f}" for field in first[1:] for count in counts):
        return True
    return len(first) > 2 and bool(np.diff(np.sort(ends[:, 0])).all())


def _as_declared(ends: Integers, declared: Declaration) -> bool:
    if declared.bipartite or len(ends) < declared.edges:
        return False
    if not (declared.numbered and declared.vertices):
        return True
    # The table cannot show an isolated vertex.
    if ends.min() != 1 or ends.max() != declared.vertices or declared.vertices > ends.size:
        return False
    return bool(np.bincount(ends.ravel())[1:].all())
