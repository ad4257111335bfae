"""JSON, DOT, GEXF, adjacency lists and Pajek projects."""

import json
from contextlib import suppress
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mpcheck

GRAPH = nx.Graph([("a", "b", {"weight": 5}), ("b", "c", {"weight": 0.1})])
GRAPH.add_node("z")
WEIGHTS = {("a", "b"): 5, ("b", "c"): Fraction(1, 10)}
WRITERS = (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_dicts)


def weighted(graph):
    return dict(zip(graph.edges, (graph.weights[at] for *_, at in graph.all_edges()), strict=True))


@pytest.mark.parametrize(
    "content",
    [
        *(json.dumps(write(GRAPH), indent=1) for write in WRITERS),
        '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}, {"name": "z"}], "links": '
        '[{"source": 0, "target": 1, "weight": 5}, {"source": 1, "target": 2, "weight": 0.1}]}',
        '{"graph": {"nodes": {"a": {}, "b": {}, "c": {}, "z": {}}, "edges": [{"from": "a", '
        '"to": "b", "metadata": {"cost": 5}}, {"from": "b", "to": "c", "cost": 1e-1}]}}',
        '{"vertices": ["a", "b", "c", "z"], "edges": [["a", "b", 5], ["b", "c", 0.1]]}',
        "\n".join(nx.generate_gexf(GRAPH)),
        '<gexf><graph><attributes class="edge"><attribute id="0" title="Weight"><default>5'
        '</default></attribute></attributes><nodes><node id="a" label="A"><nodes><node id="b"/>'
        '</nodes></node><node id="c"/><node id="z"/></nodes><edges><edge source="a" target="b"/>'
        '<edge source="b" target="c"><attvalues><attvalue for="0" value="0.1"/></attvalues>'
        "</edge></edges></graph></gexf>",
        'graph G { a -- b [weight=5]; "b" -- c [color="]", weight=".1"]\n z }',
        "/* a -> z */ strict DiGraph { rankdir=LR; node [shape=box]; edge [weight=5]\n"
        "# 1\n a:port:n -> b // z -> a\n subgraph s { edge [weight=1]; z [label=<<b>z</b>>] }\n"
        ' b -> c; b -> "" + "c" [weight=0.1] }',
        '*Partition p\n*Vertices 1\n1\n*Network n\n*Vertices 4\n1 a\n2 b\n3 c\n4 "z"\n*Edges\n'
        "1 2 5\n2 3 0.1\n*Vector v\n*Vertices 2\n1 4\n*Network m\n*Vertices 2\n*Edges\n1 2\n",
    ],
)
def test_content_alone_tells_the_format(read, content):
    graph = read(content, multigraph=True)
    assert (graph.vertices, weighted(graph)) == (("a", "b", "c", "z"), WEIGHTS)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.adjlist", "\n".join(nx.generate_adjlist(GRAPH))),
        ("g.txt", "#script.py\n# GMT Mon Jan  1 00:00:00 2024\n# \nb a c\na\nc\nz\n"),
        ("g.txt", "a: b\nb: a, c\nc: [b]\nz:\n"),
        ("g.txt", json.dumps(nx.to_dict_of_lists(GRAPH))),
        ("g.txt", str(nx.to_dict_of_lists(GRAPH))),
        ("g.gv", "graph { b -- { a c }; z }"),
        ("g.gv", "graph { a -- b -- c; z }"),
    ],
)
def test_lists_of_neighbours(read, name, content):
    graph = read(content, name, multigraph=True)
    assert (graph.vertices, graph.edges) == (("a", "b", "c", "z"), list(WEIGHTS))
    assert graph.notes == graph.parallel == ()


def test_json_lines_may_be_one_record_or_one_array(read):
    for content in ('{"src": 1, "dst": 2}', '[{"src": 1, "dst": 2}]', "[1, 2]", "[[1, 2]]"):
        assert read(content, "g.jsonl").edges == [(1, 2)]


def test_a_null_weight_is_no_weight_of_one(read):
    graph = read('{"nodes": [1, 2], "edges": [{"source": 1, "target": 2, "weight": null}]}')
    assert "item 1: expected a weight, found 'null'" in graph.weight_problem


def test_the_weight_may_be_any_attribute(read):
    graph = nx.Graph([(1, 2, {"weight": 5, "time": 7})])
    for content in map("\n".join, (nx.generate_graphml(graph), nx.generate_gml(graph))):
        assert (read(content).weights, read(content, weight="time").weights) == ((5,), (7,))
        with pytest.raises(mpcheck.UsageError, match="no edge has 'tiem'"):
            read(content, weight="tiem")


def test_a_file_that_may_be_whole_is_read_with_a_note(read):
    for content, order in ((":Fa@x^", 7), ('*Vertices 2\n1 "x"\n2 "y"\n', 2)):
        graph = read(content)
        assert len(graph.vertices) == order and "may be cut short" in graph.notes[-1]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.json", '{"nodes": [1],\n"edges": [', "line 2: expected whole JSON"),
        ("g.json", '{"nodes": [1], "edges": [[1, 2]]}', "item 1: .* target, found '2'"),
        ("g.json", '{"nodes": [1], "edges": [], "links": []}', "only one of"),
        ("g.json", '{"nodes": [1], "edges": [], "edges": []}', "the key 'edges' twice"),
        ("g.json", '{"user": [1], "friend": [2]}', "give --columns"),
        ("g.json", "[" * 100_000, "nested too deeply"),
        ("g.dot", "graph {\na -- b\nb --", "line 3: expected a name, found nothing"),
        ("g.dot", "graph " + "{" * 100_000, "nested too deeply"),
        ("g.gexf", '<gexf><graph><edges><edge source="1" target="2"/>', "well-formed XML"),
        ("g.gexf", '<!DOCTYPE g [<!ENTITY a "b">]><gexf/>', "entities"),
        ("g.adjlist", "0 1\n1 {'weight': 3}\n", "line 2: .* without weights"),
    ],
    ids=lambda value: value[:20],
)
def test_a_malformed_file_is_refused_with_its_cause(read, name, content, message):
    with pytest.raises(mpcheck.UsageError, match=f"{name}.*{message}"):
        read(content, name)


KEYS = st.sampled_from(
    [
        "nodes",
        "edges",
        "adjacency",
        "id",
        "source",
        "target",
        "data",
        "columns",
        "graph",
        "weight",
        "0",
        "1",
    ]
)
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers(0, 2) | st.sampled_from(["", "a", "\x1b"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=10,
)


@given(VALUES | st.fixed_dictionaries({"nodes": VALUES, "edges": VALUES}))
def test_no_json_crashes_a_reader(read, value):
    for format in (None, "matrix"):
        with suppress(mpcheck.UsageError):
            graph = read(json.dumps(value), "g.json", format=format)
            assert {end for edge in graph.edges for end in edge} <= set(graph.vertices)
