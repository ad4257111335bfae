"""Answer files as real programs write them."""

import csv
import json

import pytest

GRAPH, VERTICES, RIGHT, WRONG = "1 2\n2 3\n4 5\n", range(1, 6), "11144", "11444"


@pytest.fixture
def check(cli, tmp_path):
    def call(answer, *options, graph=GRAPH, problem="components"):
        (tmp_path / "g.txt").write_text(graph)
        (tmp_path / "a.csv").write_text(answer)
        return cli("check", problem, "g.txt", "a.csv", *options)

    return call


def rows(template, labels, header=""):
    return header + "".join(template.format(v, labels[v - 1], v - 1) + "\n" for v in VERTICES)


@pytest.mark.parametrize(
    ("template", "header"),
    [
        ("{1},{0}", "cluster_id,node_id\n"),
        ("{1},x,{0}", "cluster_id,surname,unique_id\n"),
        ("{2},{0},{1}", ",id,component\n"),
        ("{2},{0},{1}", ",0,1\n"),
        ("{0},{1}", ",0\n"),
        ('"{0}" {0} {1}', '"id" "comp"\n'),
        ("({0},{1})", ""),
        ("{0}: {1}", ""),
        ('{{"component": {1}, "id": {0}}}', ""),
    ],
)
def test_a_labelling_is_judged_whatever_its_layout(check, template, header):
    assert check(rows(template, RIGHT, header)).status == 0
    assert check(rows(template, WRONG, header)).status == 1


@pytest.mark.parametrize(
    ("answer", "option", "options"),
    [
        ("1 2 3\n4 5\n", "--answer-format groups", ["--answer-format", "groups"]),
        ("[{1, 2, 3}, {4, 5}]", "--answer-format groups", ["--answer-format", "groups"]),
        (rows("{1},{0}", RIGHT), "--answer-columns", ["--answer-columns", "2,1"]),
        (rows("{2},{0},{1}", RIGHT), "--answer-columns", ["--answer-columns", "2,3"]),
        (rows("{0},7,{1}", RIGHT, "id,p,q\n"), "--answer-columns", ["--answer-columns", "id,q"]),
        (rows("{0},{1}", RIGHT, "0,1\n"), "--answer-header", ["--answer-header"]),
    ],
)
def test_an_ambiguous_answer_is_refused_and_the_named_option_reads_it(
    check, answer, option, options
):
    refused = check(answer)
    assert refused.status == 2 and option in refused.err
    assert check(answer, *options).status == 0


def test_a_row_of_totals_is_no_wrong_vertex(check):
    assert check(rows("{},{}", RIGHT, "id,label\n") + "Total,11\n").status == 2


def test_edges_that_may_follow_an_index_pass_if_they_are_right_and_are_refused_otherwise(check):
    answer = "0,3,1\n1,3,3\n"
    assert check(answer, graph="0 3\n1 3\n", problem="bridges").status == 0
    refused = check(answer, graph="0 1\n1 3\n", problem="bridges")
    assert refused.status == 2 and "--answer-columns" in refused.err


def test_wrong_groups_fail(check):
    for answer in ("1 2\n3 4 5\n", "1 2 3\n4\n", "1 2 3\n4 5 1\n"):
        assert check(answer, "--answer-format", "groups").status == 1


@pytest.mark.parametrize(
    "gap", ["NaN", "nan", "None", "null", "NULL", "NA", "<NA>", "\\N", "#REF!"]
)
def test_a_missing_label_is_no_component(check, gap):
    done = check(rows("{},{}", [1, 1, 1, gap, gap]), "--json")
    assert (done.status, json.loads(done.out)["reason"]) == (1, "vertex 4 has no label")


def test_a_vertex_that_is_called_like_a_gap_may_name_its_own_component_only(check):
    assert check("NA,NA\nZA,NA\nUS,US\nCA,US\n", graph="NA ZA\nUS CA\n").status == 0
    assert check("NA,ZA\nZA,ZA\nUS,NA\nCA,NA\n", graph="NA ZA\nUS CA\n").status == 1


def test_a_label_is_one_however_its_number_is_spelled(check):
    assert check(rows("{} {}", ["1.0", "１", "1e+00", "4", "4.00"])).status == 0
    assert check(rows("{} {}", ["1", "1", "1", "1.0", "1.0"])).status == 1
    assert check("1.0 1.0\na 1.0\n1 1\nb 1\n", graph="1.0 a\n1 b\n").status == 0


def test_an_accent_is_one_however_it_is_stored(check):
    assert check("Zoe\u0308,1\nAl,1\n", graph="Zo\u00eb Al\n").status == 0


def test_the_verdicts_on_a_forest_of_pandas_are_the_right_way_round(check):
    graph = ",source,target,w\n0,5,6,8\n1,6,7,3\n2,5,7,4\n"
    assert check(",source,target,w\n1,6,7,3\n2,5,7,4\n", graph=graph, problem="msf").status == 0
    assert check("5 6\n6 7\n", graph=graph, problem="msf").status == 1


@pytest.mark.parametrize("answer", [",0\n0,2\n", "[2]", "(2,)\n", '"","x"\n"1",2\n'])
def test_a_set_of_vertices(check, answer):
    assert check(answer, problem="articulation-points").status == 0


@pytest.mark.parametrize(("name", "separator"), [("a.csv", ","), ("a.tsv", "\t")])
def test_a_name_like_a_formula_stays_text_in_a_spreadsheet(cli, tmp_path, name, separator):
    names = ["=1+1", "'=1+1", "+x", "-x", "@x", "a,=2", "-7"]
    (tmp_path / "g.txt").write_text("".join(f'"{name}" "{name}!"\n' for name in names))
    assert cli("run", "adaptive/connectivity", "g.txt", "--out", name).status == 0
    with (tmp_path / name).open() as stream:
        cells = {cell for row in csv.reader(stream, delimiter=separator) for cell in row}
    assert {cell for cell in cells if cell[0] in "=+-@"} == {"-7"} and "'=1+1" in cells
    assert cli("check", "components", "g.txt", name).status == 0
