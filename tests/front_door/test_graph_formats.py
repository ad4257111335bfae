"""Each format against the cases that its specification allows, and those that it forbids."""

import gzip
import io
import json
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest

import mpcheck
from mpcheck.formats.python_values import as_named_graph

MTX = "%%MatrixMarket matrix "
PATH = {(1, 2): 5, (2, 3): 7}
UNWEIGHTED = dict.fromkeys(PATH, 1)
NODES = "".join(f"node [ id {v} ] " for v in range(1, 5))


def weighted(graph):
    weights = (graph.weights[at] if graph.weights else 1 for _, _, at in graph.all_edges())
    return dict(zip(graph.edges, weights, strict=True))


def graphml(body, keys=""):
    return f"<graphml>{keys}<graph>{body}</graph></graphml>"


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("% sym posweighted\n% 2 4 4\n1 2 5\n2 3 7\n", PATH),
        (MTX + "coordinate integer general\n% c\n\n4 4 3\n1 2 5\n2 1 5\n3 2 7\n", PATH),
        (MTX.upper() + "COORDINATE REAL SYMMETRIC\n4 4 2\n2 1 .5D1\n3 2 7.\n", PATH),
        (MTX + "coordinate real general\n4 4 1\n1 2 0\n", {(1, 2): 0}),
        (MTX + "array real symmetric\n4 4\n" + "\n".join("0500070000") + "\n", PATH),
        (MTX + "array real general\n4 4\n" + "\n".join("0500007000000000") + "\n", PATH),
        (MTX + "array real skew-symmetric\n4 4\n" + "\n".join("500700") + "\n", UNWEIGHTED),
        (MTX + "coordinate complex hermitian\n4 4 2\n2 1 0 1\n3 2 1 1\n", UNWEIGHTED),
        ("% c\n4 2\n2\n% c\n1 3\n2\n\n", UNWEIGHTED),
        ("4 2 1\n2 5\n1 5 3 7\n2 7\n\n\n", PATH),
        ("4 2 111 2\n9 8 8 2 5\n\n9 8 8 1 5 3 7\n9 8 8 2 7\n9 8 8\n", PATH),
        ("c c\np sp 4 3\na 1 2 5\na 2 1 5\nc c\na 3 2 7\n", PATH),
        ("p edge 4 2\nn 1 9\ne 1 2\ne 2 3\n", UNWEIGHTED),
        ("p col 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", UNWEIGHTED),
        ("p tw 4 2\n1 2\n2 3\n", UNWEIGHTED),
        ("*Network n\n*Vertices 4\n*Arcs :1\n1 2 5 c Red\n*Edges\n1: 3 2 7\n", PATH),
        ("% c\n*vertices 4\n*edgeslist\n2 1 3\n4\n", UNWEIGHTED),
        ("*Vertices 4\n*Matrix\n0 5 0 0\n5 0 7 0\n0 7 0 0\n0 0 0 0\n", PATH),
        ("*Vertices 4 1\n*Matrix\n5 0.0 2\n", {(1, 2): 5, (1, 4): 2}),
        (
            f'Creator "a [b"\n# c\ngraph [ {NODES} edge [ source 1 target 2 value 5 '
            "graphics [ weight 9 ] ] edge[source 3 target 2 weight 7.0]]",
            PATH,
        ),
        (
            graphml(
                '<edge source="1" target="2"><data key="w"> 5 </data><data key="x">9</data></edge>'
                '<node id="1"><graph><node id="2"/><edge source="2" target="3"/></graph></node>'
                '<node id="3"><data key="x"><y:node id="9"/></data></node><node id="4"/>',
                '<key id="w" for="edge" attr.name="weight"><default>7</default></key>',
            ),
            PATH,
        ),
    ],
)
def test_content_alone_tells_the_format_and_isolated_vertices_stay(read, content, edges):
    graph = read(content)
    assert (graph.vertices, weighted(graph), graph.notes) == ((1, 2, 3, 4), edges, ())


def test_the_examples_of_the_graph6_specification(read):
    assert read("DQc\n").edges == [(0, 2), (0, 4), (1, 3), (3, 4)]
    assert read(":Fa@x^\n").edges == [(0, 1), (0, 2), (1, 2), (5, 6)]
    assert "holds 2 graphs" in read(">>graph6<<DQc\nA_\n").notes[0]
    assert read("D|a\n").edges == [("D", "a")]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.mtx", "2 2 1\n1 2\n", "line 1: expected a line like %%MatrixMarket"),
        ("g.mtx", MTX + "coordinate pattern general\n2 3 0\n", "line 2: .* must be square"),
        ("g.mtx", MTX + "coordinate real general\n2 2 1\n1 2\n", "line 3: expected 3 numbers"),
        ("g.mtx", MTX + "coordinate pattern general\n2 2 1\n0 1\n", "line 3: .* from 1 to 2"),
        ("g.graph", "3 1\n2\n3\n\n", "line 2: vertex 1 lists 2, and line 3 does not"),
        ("g.graph", "2 1 1\n2 5\n1 6\n", "line 2: vertex 1 lists 2 with weight 5"),
        ("g.graph", "2 2\n2\n1\n", "line 1: the header declares 2 edges"),
        ("g.graph", "3 1\n2\n\n\n1\n", "line 5: expected the end after 3 vertices"),
        ("g.txt", "9 9\n2 3 4\n1 3\n1 2\n1\n", "declares 9 vertices.*read as METIS"),
        ("g.txt", "3 3\n2 3\n1 3\n1 2\n", "both as METIS and as an edge list"),
        ("g.gr", "a 1 2 3\n", "line 1: expected the line `p edge"),
        ("g.gr", "p sp 2 1\na 1 2\n", "line 2: expected `a U V WEIGHT`"),
        ("g.col", "p edge 3 1\ne 1 2\ne 2 3\n", "declares 1 edges, and the file has 2"),
        ("g.g6", "DQc\nDQ\n", "line 2: expected 2 characters"),
        ("g.s6", ":Fa@x", "line 1: .* may be cut short"),
        ("g.gml", 'graph [\nnode [ id 1 label "a ]\n]', "line 2: a quote is not closed"),
        ("g.gml", "graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 2: a second node has the id"),
        ("g.gml", "graph [ node [ id 1 ]\nedge [ source 1 ] ]", "line 2: .* the edge's target"),
        ("g.graphml", graphml('<edge source="1" target="2"/>'), "the edge's source, found '1'"),
        ("g.graphml", graphml("<hyperedge/>"), "found '<hyperedge>'"),
        ("g.graphml", '<?xml version="1.0"?><gexf/>', "expected <graphml>"),
        ("g.xml", '<!DOCTYPE g [<!ENTITY a "b">]>' + graphml('<node id="&a;"/>'), "entities"),
        ("g.graphml", graphml('<node id="ë"/>').encode("latin-1"), "this is not UTF-8"),
        ("g.net", '*Vertices 3\n1 "a"\n', "declares 3 vertices, and the file has 1"),
        ("g.net", "*Vertices 2\n*Edges\n1 2\n*Vertices 2\n", "line 4: expected .Edges"),
        ("g.v", "1\n", "no .e file beside it"),
        ("g.gz", gzip.compress(b"1 2\n", mtime=0)[:-4], "gzip data is cut short"),
        ("g.xlsx", b"PK\x03\x04", "a zip archive or a workbook"),
    ],
)
def test_a_malformed_file_is_refused_with_its_cause(read, name, content, message):
    with pytest.raises(mpcheck.UsageError, match=f"{name}.*{message}"):
        read(content, name)


@pytest.mark.parametrize(
    "template",
    [
        MTX + "coordinate pattern general\n{0} {0} 0\n",
        "p edge {} 0\n",
        "*Vertices {}\n*Edges\n",
        "% sym unweighted\n% 0 {0} {0}\n",
    ],
)
def test_a_declared_size_has_a_limit(read, template):
    with pytest.raises(mpcheck.UsageError, match="over the limit of 10,000,000; --max-size"):
        read(template.format(10**12))
    with pytest.raises(mpcheck.UsageError, match="over the limit of 4;"):
        read(template.format(5), max_size=4)
    with pytest.raises(mpcheck.UsageError, match="no graph can have"):
        read(template.format(10**12), max_size=10**12)
    assert len(read(template.format(5), max_size=5).vertices) == 5


@pytest.mark.parametrize(
    ("name", "content"), [("g.s6", ":~~~~~~~~\n"), ("g.graph", "99999999 0\n")]
)
def test_the_limit_holds_for_sparse6_and_metis(read, name, content):
    with pytest.raises(mpcheck.UsageError, match="over the limit"):
        read(content, name)


def test_labels_name_the_vertices_if_they_tell_them_apart(read):
    gml = 'graph [ node [ id 1 label "São Paulo" ] node [ id 2 label "{}" ] ]'
    assert read(gml.format("A &amp; B").encode("latin-1")).vertices == ("A & B", "São Paulo")
    assert read(gml.format("São Paulo")).vertices == (1, 2)
    pajek = '*Vertices 2\n1 "New York" 0.1 0.2\n2 {}\n*Edges\n1 2\n'
    assert read(pajek.format("Oslo")).edges == [("New York", "Oslo")]
    assert read(pajek.format('"New York"')).edges == [(1, 2)]


def test_graphml_follows_its_declared_encoding(read):
    text = '<?xml version="1.0" encoding="ISO-8859-1"?>' + graphml('<node id="Zoë"/>')
    assert read(text.encode("latin-1")).vertices == read(text.encode("utf-16")).vertices == ("Zoë",)


def test_xml_may_declare_an_encoding_of_several_bytes(read):
    text = '<?xml version="1.0" encoding="{}"?>' + graphml('<node id="東京"/>')
    assert read(text.format("Shift_JIS").encode("shift_jis")).vertices == ("東京",)
    with pytest.raises(mpcheck.UsageError, match="declared encoding"):
        read(text.format("unheard-of").encode("shift_jis"))


def test_weights_that_a_float_would_tie_stay_apart(read):
    graph = read(MTX + "coordinate real general\n3 3 2\n1 2 0.1\n2 3 0.10000000000000000001\n")
    assert graph.weights == (Fraction(1, 10), Fraction(1, 10) + Fraction(1, 10**20))


def test_a_multigraph_keeps_its_parallel_edges(read):
    edges = "edge [ source 1 target 2 weight 7 ] edge [ source 2 target 1 weight 5 ]"
    simple, multiple = (read(f"graph [ {NODES} {edges} ]", multigraph=m) for m in (False, True))
    assert (weighted(simple), len(simple.notes)) == ({(1, 2): 5}, 1)
    assert (multiple.all_edges(), multiple.notes) == ([(0, 1, 0), (0, 1, 1)], ())
    given = as_named_graph(nx.MultiGraph([(1, 2), (2, 1), (2, 2)]), multigraph=True)
    assert (given.parallel, given.notes) == (((0, 1, 1),), ("dropped 1 loop",))
    assert read("p sp 2 2\na 1 2 5\na 2 1 5\n", multigraph=True).parallel == ()


def test_ldbc_joins_its_files(read, tmp_path):
    assert "no .v file" in read("1 2 5\n2 3 7\n", "g.e").notes[0]
    for graph in (read("1\n2\n3\n4\n", "g.v"), mpcheck.read_graph(tmp_path / "g.e")):
        assert (graph.vertices, weighted(graph)) == ((1, 2, 3, 4), PATH)
    with pytest.raises(mpcheck.UsageError, match=r"g\.e, line 2: expected a vertex of .*g\.v"):
        read("1\n2\n", "g.v")
    (tmp_path / "g.properties").write_text("graph.g.meta.edges = 3\n")
    with pytest.raises(mpcheck.UsageError, match="declares 3 edges, and the file has 2"):
        read("1\n2\n3\n", "g.v")


def test_parquet(read, tmp_path):
    arrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    part = tmp_path / "part-0.parquet"
    parquet.write_table(arrow.table({"weight": [5, 7.0], "dst": [2, 3], "src": [1, 2]}), part)
    whole = part.read_bytes()
    assert weighted(read(whole)) == weighted(mpcheck.read_graph(tmp_path)) == PATH
    with pytest.raises(mpcheck.UsageError, match="cut short"):
        read(whole[:-9])
    with pytest.raises(mpcheck.UsageError, match="over the limit"):
        read(whole, max_size=1)
    (tmp_path / "part-1.parquet").touch()
    with pytest.raises(mpcheck.UsageError, match=r"part-1\.parquet: .* cut short"):
        mpcheck.read_graph(tmp_path)
    parquet.write_table(arrow.table({"a": [1, 2], "b": [2, None]}), part)
    with pytest.raises(mpcheck.UsageError, match="row 2: expected a name in column 'b'"):
        mpcheck.read_graph(part)


def test_the_missing_extra_is_named(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(mpcheck.UsageError, match=r"mpcheck\[parquet\]"):
        read(b"PAR1\x15")


def test_the_options_of_run(cli, monkeypatch):
    def run(*options):
        piped = io.BytesIO(gzip.compress(b"3 3\n2 3\n1 3\n1 2\n", mtime=0))
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(piped))
        return cli("run", "log-diameter/connectivity", "-", "--json", *options)

    assert json.loads(run("--format", "metis").out)["edges"] == 3
    assert "dropped 1 loop" in run("--format", "CSV").err
    for options, cause in [
        ((), "standard input, line 1"),
        (("--format", "metis", "--max-size", "2"), "over the limit of 2"),
        (("--format", "metiss"), "did you mean 'metis'"),
    ]:
        done = run(*options)
        assert done.status == 2 and cause in done.err


def test_the_command_line_starts_without_heavy_imports():
    code = "import sys, mpcheck.cli.main; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"networkx", "numpy", "pyarrow", "scipy"} & set(loaded)
