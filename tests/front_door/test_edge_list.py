import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import shared_file

import mpcheck
from mpcheck.formats.fields import as_field
from mpcheck.formats.files import write_text

CLEAN = "# a path and an edge\n1 2\n2 3\n10 11\n"
EDGES = [(1, 2), (2, 3), (10, 11)]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", " \n\n"),
        CLEAN.rstrip(),
        CLEAN + "\x1a",
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        "1\t2\n2   3\n 10\u00a011\n",
        "1,2\n2,3\n,\n10,11\n",
        "1;2;0,5\n2;3;1,5\n10;11;2\n",
        "1 2 0,5\n2 3 1,5\n10 11 2,0\n",
        "sep=;\n1;2\n2;3\n10;11\n",
        '"1","2"\n"2","3"\n"10","11"\n',
        "source,target,weight\n1, 2, 5\n2, 3, 5\n10, 11, 5\n",
        "weight,target,source\n0.5,2,1\n0.5,3,2\n0.5,11,10\n",
        "1 2.0\n2 3.0\n10 11.0\n",
        "Roads\n1,2\n2,3\n10,11\n",
        "Roads of the north, 2024;\n\nfrom;to\n1;2\n2;3\n10;11\n",
        "Exported on 3 May\nleft right\n1 2\n2 3\n10 11\n",
        ",left,right\n0,1,2\n1,2,3\n2,10,11\n",
        ",Ends\nfrom,to\n1,2\n2,3\n10,11\n",
        "edge,u,v\n0,1,2\n1,2,3\n2,10,11\n",
        "src,dst\n1,2\nsrc,dst\n2,3\n10,11\n",
        "u v\n1 2\n2 3\n10 11\n",
        "% KONECT\n1 2 0.5 1700000000\n2 3\n10 11 # a remark\n",
        "1 2 {'weight': 3}\n2 3 {}\n10 11 {}\n",
        "11 10\n3 2\n2 1\n1 2\n",
    ],
)
def test_however_it_was_saved_it_reads_the_same(read, content):
    assert read(content).edges == EDGES


def test_names_stay_as_written(read):
    assert read("007 7\n7 Zoë\n").vertices == ("007", "7", "Zoë")
    assert read("New York\tSão Paulo\nOslo\tNew York\n").vertices == (
        "New York",
        "Oslo",
        "São Paulo",
    )
    assert read("New York\tSão Paulo\n").vertices == ("New York", "São Paulo")
    assert read('"New York" C#\n').vertices == ("C#", "New York")
    assert read("a b\nb 1\n1 2\n").edges == [("1", "2"), ("1", "b"), ("a", "b")]


def test_a_loop_keeps_its_vertex_and_drops_are_noted(read):
    graph = read("1 1\n2 3\n3 2\n3 2\n")
    assert (graph.vertices, graph.edges) == ((1, 2, 3), [(2, 3)])
    assert graph.notes == ("dropped 1 loop", "dropped 2 repeated edges")


def test_a_line_that_may_be_no_edge_is_noted(read):
    assert "line 4 for an edge" in read("1,2\n2,3\n3,4\nTotal,3\n").notes[0]
    assert "may be a header" in read("Cy,Di\nAda,Bo\n", "graph.csv").notes[0]
    assert "only 'New' and 'York'" in read("New York Oslo\n").notes[0]


def test_a_name_or_a_weight_that_a_spreadsheet_may_have_changed_is_pointed_out(read):
    assert "'3,000' may be a reformatted" in read('1,"3,000"\n1,2\n').notes[0]
    assert "look alike" in read("Zo\u00eb a\nZoe\u0308 b\n").notes[0]
    assert "line 2: 1.200 may hold" in read("1;2;0,5\n2;3;1.200\n").weight_problem


def test_a_file_without_edges_is_the_empty_graph(read):
    assert read("").vertices == read("# nothing\n").vertices == ()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1 2\n\n3\n", "line 3: expected two vertex names, found '3'"),
        ("1,2\n,3\n", "line 2: expected two vertex names"),
        ("Oslo Rome\nNew York Oslo\n", "line 2: expected 2 columns"),
        ('1 2\n"3 4\n', "line 2: badly quoted"),
        (b"a b\nZo\xeb c\n", "line 2: this is not UTF-8 text"),
        (b"1 2\n3 4\x00\x01\n", "line 2: expected text"),
        (
            "# Nodes: 3 Edges: 3\n1 2\n2 3\n",
            "line 1: the header declares 3 edges, and the file has 2",
        ),
        ("New York Oslo\nOslo Rome\n", "line 1: expected 2 columns"),
        ("1 2 5\n2 3 5\n3 4", "line 3: expected 3 columns or a line end"),
        ("% sym unweighted\n% 2 3 3\n1 2\n", "line 2: the header declares 2 edges"),
        ("% bip unweighted\n1 1\n", "line 1: in a bipartite KONECT file"),
    ],
)
def test_a_malformed_file_names_the_line_and_the_cause(read, content, message):
    with pytest.raises(mpcheck.UsageError, match=message):
        read(content)


@given(st.binary(max_size=60) | st.text('01a ,;\t"\n#', max_size=40))
def test_no_content_crashes_the_reader(read, content):
    try:
        graph = read(content)
    except mpcheck.UsageError as error:
        assert "graph.txt" in str(error)
    else:
        assert {end for edge in graph.edges for end in edge} <= set(graph.vertices)


NAMES = st.text('ab ,;|"#%é', min_size=1, max_size=5).filter(lambda name: name == name.strip())


@given(st.lists(st.tuples(NAMES, NAMES), max_size=5))
def test_written_names_read_back(read, edges):
    graph = read("".join(f"{as_field(u)} {as_field(v)}\n" for u, v in edges))
    assert set(map(frozenset, graph.edges)) == {frozenset(e) for e in edges if e[0] != e[1]}


@pytest.mark.parametrize(
    ("name", "vertices", "edges"),
    [
        ("wiki-Vote.txt", 7115, 100_762),
        ("foodweb-baydry.konect", 128, 2106),
        ("lanl_routes.edgelist", 1358, 1363),
        ("example-undirected.e", 9, 12),
    ],
)
def test_public_edge_lists(name, vertices, edges):
    graph = mpcheck.read_graph(shared_file(f"graphs/{name}"))
    assert (len(graph.vertices), len(graph.edges)) == (vertices, edges)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    target = tmp_path / "answer.txt"
    target.write_text("old")
    with pytest.raises(UnicodeEncodeError):
        write_text(target, "new \ud800")
    assert (target.read_text(), list(tmp_path.iterdir())) == ("old", [target])


def test_a_failed_formula_is_no_comment(read):
    with pytest.raises(mpcheck.UsageError, match="line 2: #N/A is a spreadsheet's error"):
        read("1,2\r\n#N/A,3\r\n")
    assert read("#N/A marks a gap\n1,2\n").edges == [(1, 2)]
