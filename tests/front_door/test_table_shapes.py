"""Tables of every shape: each is read as it is meant, or refused with the option that reads it."""

import gzip
import json
import re

import networkx as nx
import pandas as pd
import pytest
from support import shared_file

import mpcheck

EDGES = [(10, 11), (11, 12), (20, 21)]
NAMED = [("ann", "bo"), ("bo", "cy")]


def lines(template, header="", edges=EDGES):
    return header + "".join(template.format(u, v, at + 1) + "\n" for at, (u, v) in enumerate(edges))


def weights(graph):
    return [graph.weights[at] for _, _, at in graph.all_edges()]


@pytest.mark.parametrize(
    ("template", "header"),
    [
        *(
            (form, "")
            for form in ("({},{})", "({}, {}),", "[{}, {}]", "{{{}, {}}}", "('{}', '{}')")
        ),
        *(
            (f"{{}}{arrow}{{}}", "")
            for arrow in (" -> ", "->", " -- ", " <-> ", " - ", " → ", ": ")
        ),
        ("(np.int64({}), np.int64({}))", ""),
        ("{} -- {};", ""),
        ("{},{}", "```csv\n"),
        ("{} {};", ""),
        ("({}; {})", ""),
        ("{}\t->\t{}", ""),
        ("{:.18e} {:.18e}", ""),
        ("{:.1e},{}", ""),
        ("{} {} {{'color': 'a, b', 'size': (1, 2)}}", ""),
        ('"{2}" {0} {1}', '"from" "to"\n'),
        ('"{2}"\t"{0}"\t"{1}"', '"V1"\t"V2"\n'),
        ('"{2}",{0},{1}', '"","from","to"\n'),
        ("{2},{0},{1}", ",0,1\n"),
        ("{2},{0},{1}", "Unnamed: 0,p,q\n"),
        ("{2},{0},{1}", "edge_id,user_a,user_b\n"),
        ("{2} {0} {1}", "# id src dst\n"),
        ("2024-05-0{2},{0},{1}", "date,payer,payee\n"),
        ("0.9,x,{0},x,{1}", "match_probability,name_l,unique_id_l,name_r,unique_id_r\n"),
        ("1,2,{0},{1}", "Start,End,Source,Target\n"),
        ('{},{},"two\nlines"', "src,dst,note\n"),
    ],
)
def test_an_edge_list_in_another_dress(read, template, header):
    assert read(lines(template, header)).edges == EDGES


@pytest.mark.parametrize(
    ("content", "option", "settings", "edges"),
    [
        (
            "5 3\n1 2\n2 3\n4 5\n",
            "--format counted",
            {"format": "counted"},
            [(1, 2), (2, 3), (4, 5)],
        ),
        ("3,3,2\n0,1\n1,2\n", "--format counted", {"format": "counted"}, [(0, 1), (1, 2)]),
        ("4\n1 2\n", "--format counted", {"format": "counted"}, [(1, 2)]),
        ("3 2\n1 2\n1 3\n", "--columns 1,2", {"columns": (1, 2)}, [(1, 2), (1, 3), (2, 3)]),
        ("0 1 0\n1 0 1\n0 1 0\n", "--format matrix", {"format": "matrix"}, [(0, 1), (1, 2)]),
        (
            "[[0, 2.5, 0], [0, 0, 1], [0, 0, 0]]",
            "--format matrix",
            {"format": "matrix"},
            [(0, 1), (1, 2)],
        ),
        (
            ",ann,bo,cy\nann,0,1,0\nbo,1,0,1\ncy,0,1,0\n",
            "--format matrix",
            {"format": "matrix"},
            NAMED,
        ),
        ("ann;bo;cy\n0;1;0\n1;0;1\n0;1;0\n", "--format matrix", {"format": "matrix"}, NAMED),
        ("1 2 3 4\n2 1\n", "--format adjlist", {"format": "adjlist"}, [(1, 2), (1, 3), (1, 4)]),
        ("1\t2,3\n2\t1\n", "--format adjlist", {"format": "adjlist"}, [(1, 2), (1, 3)]),
        ("(1,[2,3])\n(2,[1])\n", "--format adjlist", {"format": "adjlist"}, [(1, 2), (1, 3)]),
        ("1 -> 2, 3\n", "--format adjlist", {"format": "adjlist"}, [(1, 2), (1, 3)]),
        ("bo ann cy\nann bo\ncy\n", "--format adjlist", {"format": "adjlist"}, NAMED),
        (lines("{2},{0},{1}", "id,p,q\n"), "--columns", {"columns": ("p", "q")}, EDGES),
        (lines("9{2},{0},{1}", "tx,p,q\n"), "--columns", {"columns": "p,q"}, EDGES),
        (lines("{2} {0} {1}", "from to\n"), "--columns", {"columns": (2, 3)}, EDGES),
        (lines("{2},{0},{1}"), "--columns 2,3", {"columns": (2, 3)}, EDGES),
        (lines("{} to {}"), "--columns", {"columns": (1, 3)}, EDGES),
        (lines("{} knows {}", "", NAMED), "--columns", {"columns": (1, 3)}, NAMED),
        *(
            (lines("{} {}", f"{header}\n", NAMED), "--header", {"header": True}, NAMED)
            for header in ("user friend", "Employer Employee", "kunde lieferant", "V1 V2", "0 1")
        ),
        ("from to\nto be\n", "--no-header", {"header": False}, [("be", "to"), ("from", "to")]),
    ],
)
def test_an_ambiguous_shape_is_refused_and_the_named_option_reads_it(
    read, content, option, settings, edges
):
    with pytest.raises(mpcheck.UsageError, match=f"graph.txt.*{option}"):
        read(content)
    assert read(content, **settings).edges == edges


@pytest.mark.parametrize(
    "content",
    [
        "ann bo\ncy di\n",
        "alice,bob\ncarol,dave\n",
        "node1 node2\nnode2 node3\n",
        "v1 v2\nv3 v4\n",
        "jo.page@example.org,al@example.org\nbo@example.org,cy@example.org\n",
        "a--b c\nc d--e\n",
        "(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}\n",
        "0,1,5\n1,2,7\n2,0,1\n",
        "1 2 3\n2 3 1\n3 1 2\n",
        "3 1\n1 2\n",
    ],
)
def test_an_ordinary_edge_list_raises_no_doubt(read, content):
    assert len(read(content).edges) == content.count("\n")


def test_two_letters_above_longer_names_are_a_header(read):
    assert len(read("a,b\nann,bo\ncy,di\ned,flo\n").edges) == 3


def test_the_extension_of_an_edge_list_settles_its_shape(read):
    graph = read("3 2\n1 2\n1 3\n", "007.edges")
    assert len(graph.edges) == 3 and "--format counted" in graph.notes[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1 -> 2 -> 3\n4 -> 5\n", "line 1: .* without arrows or brackets"),
        ("Edge(1,2)\nEdge(2,3)\n", "line 1: .* without arrows or brackets"),
        ("(1,2) (2,3) (3,4)\n", "line 1: .* without arrows or brackets"),
        ("(1, 2)\n(2, 3)\n(3, 4", "line 3: .* a bracket is left open"),
        ("1,2\n3,NaN\n", "line 2: a vertex is missing"),
        ("src,dst\n1,2\n2,3\nTotal,5\n", "line 4: .* no total or unit"),
        ("src,dst\n-,-\n1,2\n2,3\n", "line 2: .* no total or unit"),
        ("p,q\n-,-\n1,2\n2,3\n", "line 1: .* may or may not be a header"),
        (",p\n0,7\n1,8\n", "beside the index"),
        ("target,weight\n1,5\n", "two columns of vertices"),
    ],
)
def test_what_is_no_vertex_is_refused(read, content, message):
    with pytest.raises(mpcheck.UsageError, match=message):
        read(content)


def test_a_column_of_words_is_no_weight_but_one_that_cannot_be_read_is_refused(read):
    for content in ("p,q,kind\n1,2,road\n", "p,q,\n8,9,0\n7,8,1\n"):
        assert (read(content).weights, read(content).weight_problem) == ((), None)
    for content in ("src,dst,price\n1,2,$5\n", "src,dst,weight\n1,2,\n"):
        assert read(content).weight_problem


def test_counts_above_weighted_edges_need_no_option(read):
    graph = read("4 2\n1 2 9\n2 3 1\n")
    assert (graph.vertices, weights(graph)) == ((1, 2, 3, 4), [9, 1])


def test_a_matrix_that_has_lost_a_row_is_refused(read):
    with pytest.raises(mpcheck.UsageError, match="line 1: expected 2 numbers"):
        read("0 1 0\n1 0 1\n", format="matrix")


@pytest.mark.parametrize(
    ("template", "header"),
    [
        ("7,{},{},{}", ",source,target,w\n"),
        ("7,{},{},{}", "id,source,target,price\n"),
        ("{},{},x,{}", "src,dst,kind,price\n"),
        ("{},{},2020,{}", "src,dst,year,Weight (kg)\n"),
        ("{} {} {{'color': 'r', 'weight': np.float64({})}}", ""),
        ("{},{},{{'length': {}, 'lanes': 2}}", ""),
        ("{} {} {} 1700000000", "% sym posweighted\n"),
    ],
)
def test_the_weight_is_found_where_only_one_column_can_be_it(read, template, header):
    assert weights(read(lines(template, header))) == [1, 2, 3]


@pytest.mark.parametrize(
    ("template", "header", "weight"),
    [
        ("{},{},7,{}", "src,dst,year,price\n", "price"),
        ("{},{},7,{}", "src,dst,cost,distance\n", "Distance"),
        ("{} {} 7 {}", "", 4),
        ("{} {} {{'cost': 7, 'length': {}}}", "", "length"),
    ],
)
def test_a_weight_is_never_guessed_among_several(read, template, header, weight):
    graph = read(lines(template, header))
    assert graph.edges == EDGES
    with pytest.raises(mpcheck.UsageError, match="may be the weight; give --weight"):
        mpcheck.check("msf", graph, EDGES)
    assert weights(read(lines(template, header), weight=weight)) == [1, 2, 3]


def test_a_frame_reads_back_however_pandas_saved_it(tmp_path):
    frame = pd.DataFrame({"source": [1, 2, 1], "target": [2, 3, 3], "w": [9, 1, 2]}, [7, 3, 5])
    frame.to_csv(tmp_path / "g.csv")
    frame.to_parquet(tmp_path / "g.parquet")
    frame.to_json(tmp_path / "g.jsonl", orient="records", lines=True)
    for orient in ("columns", "records", "split", "values"):
        frame.to_json(tmp_path / f"{orient}.json", orient=orient)
    found = [weights(mpcheck.read_graph(path)) for path in tmp_path.iterdir()]
    assert found == [[9, 2, 1]] * 7


def test_a_folder_that_spark_wrote(tmp_path):
    (tmp_path / "_SUCCESS").touch()
    (tmp_path / "part-00000.csv").write_text("kunde,ziel\nann,bo")
    (tmp_path / "part-00001.csv").touch()
    (tmp_path / "part-00002.csv.gz").write_bytes(gzip.compress(b"kunde,ziel\nbo,cy\n"))
    assert mpcheck.read_graph(tmp_path).edges == NAMED
    (tmp_path / "part-00003.csv").write_text("kunde,ziel\nbo,cy\ndi\n")
    with pytest.raises(mpcheck.UsageError, match=r"part-00003\.csv, line 3: expected two"):
        mpcheck.read_graph(tmp_path)
    (tmp_path / "day=2").mkdir()
    (tmp_path / "day=2" / "part-00000.csv").write_text("di,ed\n")
    with pytest.raises(mpcheck.UsageError, match="parts in the folder day=2"):
        mpcheck.read_graph(tmp_path)


def test_each_command_takes_the_options_and_says_how_it_read(cli, tmp_path):
    (tmp_path / "g.csv").write_text("n;p;q;x;y\n1;a;b;5;6\n")
    (tmp_path / "a.txt").write_text("a b\n")
    said = "g.csv as edgelist: separated by semicolons; header on line 1; ends in columns 'p' and "
    for command in (
        ["check", "msf", "g.csv", "a.txt"],
        ["run", "adaptive/msf", "g.csv"],
        ["compare", "g.csv", "--problem", "msf"],
    ):
        done = cli(*command, "--columns", "p,q", "--weight", "y", "--header")
        assert done.status == 0 and f"{said}'q'; weights in column 'y'; 2 vertices" in done.err
    report = json.loads(cli("check", "msf", "a.txt", "a.txt", "--json").out)
    assert [text.partition(":")[0] for text in report["reading"]] == [
        "read a.txt as edgelist",
        "read a.txt as rows",
    ]


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("g.csv", {"columns": ("src", "dts")}, "expected one column 'dts', but the header is"),
        ("g.csv", {"columns": (1, 7)}, "expected one column '7'"),
        ("g.csv", {"columns": ("src",)}, "--columns expects two columns"),
        ("g.csv", {"columns": (1, 1)}, "--columns expects distinct columns"),
        ("g.csv", {"weight": "dst"}, "cannot be an end and the weight"),
        ("g.mtx", {"header": False}, "--header does not apply to the format mtx"),
    ],
)
def test_an_option_that_does_not_fit_is_refused(read, name, settings, message):
    with pytest.raises(mpcheck.UsageError, match=re.escape(message)):
        read("src,dst\n1,2\n", name, **settings)


def test_the_public_graphs_have_their_published_counts():
    table = pd.read_csv(shared_file("graphs/SOURCES.tsv"), sep="\t").dropna(subset="vertices")
    for row in table.itertuples():
        graph = mpcheck.read_graph(shared_file(f"graphs/{row.file}"))
        whole = nx.Graph(graph.edges)
        whole.add_nodes_from(graph.vertices)
        counts = len(whole), whole.size(), nx.number_connected_components(whole)
        assert counts == (row.vertices, row.edges, row.components), row.file
    assert len(table) > 10
