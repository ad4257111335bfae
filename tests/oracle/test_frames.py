"""Data frames and rows, as graphs and as answers."""

from collections import namedtuple

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import mpcheck
from mpcheck.oracle import rows
from mpcheck.oracle.problems import Shape

EDGES = [(1, 2), (2, 3), (4, 5)]
VERTICES, RIGHT, WRONG = [1, 2, 3, 4, 5], [1, 1, 1, 4, 4], [1, 1, 4, 4, 4]


def records(columns):
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


each_library = pytest.mark.parametrize(
    "frame", [pd.DataFrame, pl.DataFrame, pl.LazyFrame, pa.table, records]
)


@each_library
@pytest.mark.parametrize(
    ("source", "target"), [("src", "dst"), ("unique_id_l", "unique_id_r"), ("p", "q")]
)
def test_a_frame_is_a_graph_and_a_forest(frame, source, target):
    graph = frame({"weight": [9.0, 1.0, 2.5], source: [1, 2, 1], target: [2, 3, 3]})
    right = mpcheck.check("msf", graph, frame({source: [2, 1], target: [3, 3]}))
    assert right and "column 'weight' as the weight" in right.notes[0]
    assert not mpcheck.check("msf", graph, frame({source: [1, 2], target: [2, 3]}))


@each_library
def test_a_frame_is_a_labelling_whatever_the_order_of_its_columns(frame):
    for labels, ok in ((RIGHT, True), (WRONG, False)):
        for columns in (
            {"p": VERTICES, "q": labels},
            {"cluster_id": labels, "first_name": list("abcde"), "unique_id": VERTICES},
            {"component": labels, "who": VERTICES},
        ):
            assert mpcheck.check("components", EDGES, frame(columns)).ok == ok
    assert mpcheck.check("articulation-points", EDGES, frame({"v": [2]}))


@each_library
def test_no_column_is_guessed_among_several(frame):
    graph = frame({"src": [1], "dst": [2], "year": [2020], "price": [3]})
    assert mpcheck.check("bridges", graph, [(1, 2)])
    with pytest.raises(mpcheck.UsageError, match="'year' and 'price' may be the weight"):
        mpcheck.check("msf", graph, [(1, 2)])
    with pytest.raises(mpcheck.UsageError, match="does not tell the vertex and its label"):
        mpcheck.check("components", EDGES, frame({"p": VERTICES, "q": RIGHT, "r": WRONG}))


@each_library
def test_a_gap_in_a_frame_is_no_vertex_label_or_weight(frame):
    with pytest.raises(mpcheck.UsageError, match="edge 1: a vertex is missing"):
        mpcheck.check("mis", frame({"src": [1, 2], "dst": [2, None]}), [1])
    with pytest.raises(mpcheck.UsageError, match="finite number"):
        mpcheck.check("msf", frame({"u": [1, 2], "v": [2, 3], "w": [1, None]}), EDGES[:2])
    answer = frame({"id": VERTICES, "component": [1, 1, 1, None, None]})
    assert mpcheck.check("components", EDGES, answer).reason == "vertex 4 has no label"


def test_named_tuples_go_by_their_names_if_those_say_anything():
    row, point = namedtuple("Row", "component id"), namedtuple("Point", "i j")
    assert mpcheck.check("components", EDGES, list(map(row, RIGHT, VERTICES)))
    assert mpcheck.check("mis", [(point(0, 0), point(0, 1))], [point(0, 1)])
    assert mpcheck.check("bridges", [namedtuple("Edge", "p q r")(1, 2, 3)], [(1, 2)])


def test_a_frame_that_is_swapped_or_is_a_mask_gets_no_pass():
    with pytest.raises(mpcheck.UsageError, match="column 'q' that lists vertices"):
        mpcheck.check("components", EDGES, pd.DataFrame({"p": RIGHT, "q": VERTICES}))
    assert not mpcheck.check("mis", nx.empty_graph(2), pd.DataFrame({"v": [False, True]}))
    assert mpcheck.check("components", pd.DataFrame([]), pd.DataFrame([]))


def test_the_index_of_pandas_may_hold_the_vertices():
    frame = pd.DataFrame({"id": VERTICES, "component": RIGHT})
    indexed = frame.set_index("id")
    for answer in (indexed, indexed.rename_axis(None), indexed.component, frame[::-1]):
        assert mpcheck.check("components", EDGES, answer)
    assert mpcheck.check("components", pd.DataFrame(EDGES), frame.set_index("id", drop=False))
    with pytest.raises(mpcheck.UsageError, match="from_pandas_adjacency"):
        mpcheck.check("components", nx.to_pandas_adjacency(nx.Graph(EDGES)), frame)


def test_large_ids_beside_fractions_stay_exact():
    graph = pd.DataFrame({"u": [2**62], "v": [2**62 + 1], "weight": [0.5]})
    assert mpcheck.check("msf", graph, [(2**62, 2**62 + 1)])


@pytest.mark.parametrize("given", [list, iter, set, lambda pairs: np.array(list(pairs))])
def test_rows_of_a_vertex_and_its_label(given):
    assert mpcheck.check("components", EDGES, given(zip(VERTICES, RIGHT, strict=True)))
    assert not mpcheck.check("components", EDGES, given(zip(VERTICES, WRONG, strict=True)))
    assert mpcheck.check("coloring", EDGES, given((v, v % 2) for v in VERTICES))
    assert mpcheck.check("articulation-points", EDGES, [(2,)])


def test_rows_are_told_from_sets_of_two_vertices():
    assert mpcheck.check("components", [(1, 2), (3, 4)], [(1, 2), (3, 4)])
    assert mpcheck.check("components", nx.empty_graph([1, 3]), [(1, 2), (3, 4)])
    assert not mpcheck.check("components", nx.empty_graph([1, 2, 3, 4]), [(1, 2), (3, 4)])
    assert rows.from_python(Shape.LABELS, [(1, 1), (2, 1)]) == [[1, 1], [2, 1]]


@pytest.mark.parametrize("gap", [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT])
def test_a_missing_label_is_no_component(gap):
    labels = dict(zip(VERTICES, [1, 1, 1, gap, gap], strict=True))
    for answer in (labels, list(labels.items())):
        assert mpcheck.check("components", EDGES, answer).witness == (4,)
    assert not mpcheck.check("components", nx.empty_graph(2), [0, gap])
    with pytest.raises(rows.Malformed):
        rows.label_number(gap, {})


@pytest.mark.parametrize("padded", [lambda m: m.tobsr((2, 2)), lambda m: m.todia()])
def test_the_padding_of_a_sparse_array_is_no_edge(padded):
    matrix = padded(nx.to_scipy_sparse_array(nx.Graph([(0, 2), (1, 4), (3, 5)]), range(6)))
    stored = matrix.nnz
    for given in (list, np.array):
        assert mpcheck.check("components", matrix, given([0, 1, 0, 3, 1, 3]))
        assert not mpcheck.check("components", matrix, given([0] * 6))
    assert sparse.issparse(matrix) and matrix.nnz == stored
