"""Random graphs in each format: read back, saved in other ways, cut short and damaged."""

import gzip
import io
from contextlib import suppress

import networkx as nx
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from support import save

import mpcheck
from mpcheck.formats.python_values import as_named_graph


@st.composite
def graphs(draw):
    """On the vertices from 1, with at least one edge."""
    graph = nx.empty_graph(range(1, draw(st.integers(2, 12)) + 1))
    ends = st.lists(st.sampled_from(list(graph)), min_size=2, max_size=2, unique=True)
    for u, v in draw(st.lists(ends, min_size=1, max_size=15)):
        graph.add_edge(u, v, weight=draw(st.integers(1, 10**17)))
    return graph


def text(*lines):
    return "".join(f"{line}\n" for line in lines)


def edge_lines(graph, mark=""):
    return [f"{mark}{u} {v} {weight}" for u, v, weight in graph.edges(data="weight")]


def konect(graph):
    counts = f"% {graph.size()} {len(graph)} {len(graph)}"
    return text("% sym posweighted", counts, *edge_lines(graph))


def matrix_market(graph):
    stream = io.BytesIO()
    scipy.io.mmwrite(stream, nx.to_scipy_sparse_array(graph))
    return stream.getvalue().decode()


def metis(graph):
    rows = (" ".join(f"{v} {edge['weight']}" for v, edge in graph[u].items()) for u in graph)
    return text(f"{len(graph)} {graph.size()} 001", *rows)


WRITERS = {
    "g.konect": konect,
    "g.mtx": matrix_market,
    "g.graph": metis,
    "g.gr": lambda graph: text(f"p sp {len(graph)} {graph.size()}", *edge_lines(graph, "a ")),
    "g.col": lambda graph: text(f"p edge {len(graph)} {graph.size()}", *edge_lines(graph, "e ")),
    "g.graphml": lambda graph: text(*nx.generate_graphml(graph)),
    "g.gml": lambda graph: text(*nx.generate_gml(graph)),
    "g.net": lambda graph: text(*nx.generate_pajek(graph)),
    "g.g6": lambda graph: nx.to_graph6_bytes(graph, header=False).decode(),
    "g.s6": lambda graph: nx.to_sparse6_bytes(graph, header=False).decode(),
}
SAVINGS = [
    str.encode,
    lambda content: gzip.compress(content.encode()),
    lambda content: content.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda content: content.replace("\n", "\r").encode("utf-16"),
    lambda content: f"\n{content}\n".replace("\n", " \n").encode(),
]
each_format = pytest.mark.parametrize("name", WRITERS)
few = settings(max_examples=40)


def structure(graph, name):
    if name.endswith("6"):  # These hold neither names nor weights.
        return len(graph.vertices), graph.numbered.edges
    return graph.vertices, graph.numbered, graph.weights


@each_format
@few
@given(graphs(), st.sampled_from(SAVINGS))
def test_a_graph_reads_back(read, name, graph, saving):
    found = read(saving(WRITERS[name](graph)), name)
    assert structure(found, name) == structure(as_named_graph(graph), name)


@few
@given(graphs())
def test_an_ldbc_graph_reads_back(read, tmp_path, graph):
    save(tmp_path / "g.v", text(*graph))
    assert read(text(*edge_lines(graph)), "g.e") == as_named_graph(graph)


@pytest.mark.parametrize("name", [name for name in WRITERS if name != "g.net"])
@few
@given(graphs(), st.data())
def test_a_file_cut_before_its_last_word_is_refused(read, name, graph, data):
    """Pajek declares no number of edges, and KONECT's comes on the second line."""
    content = WRITERS[name](graph).rstrip()
    first = content.index("\n", 20) if name == "g.konect" else 0
    last = len(content) - 1 if name.endswith("6") else len(content.rstrip("0123456789")) - 1
    if name in ("g.konect", "g.col"):  # The weight is optional.
        last = content.rindex("\n")
    with pytest.raises(mpcheck.UsageError, match=name):
        graph = read(content[: data.draw(st.integers(first, last))], name)
        if name == "g.s6":  # Some cuts leave a whole graph, and show only in the missing line end.
            raise mpcheck.UsageError(graph.notes[0])


@pytest.mark.parametrize("name", [*WRITERS, "g.e"])
@given(graphs(), st.data())
def test_no_damage_crashes_a_reader(read, tmp_path, name, graph, data):
    save(tmp_path / "g.v", text(*graph))
    content = WRITERS.get(name, konect)(graph).encode()
    at = data.draw(st.integers(0, len(content)))
    added = data.draw(
        st.binary(max_size=2) | st.text('019 -.\n"[]<>&*%~:', max_size=3).map(str.encode)
    )
    damaged = content[:at] + added + content[at + data.draw(st.integers(0, 9)) :]
    with suppress(mpcheck.UsageError):
        found = read(damaged, data.draw(st.sampled_from([name, "g"])), max_size=1000)
        assert {end for edge in found.edges for end in edge} <= set(found.vertices)
