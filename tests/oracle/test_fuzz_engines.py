"""Programs as they come: on files, with text ids, with frames, and with luck."""

import json
import re
import shlex
import shutil
import sys
from importlib.util import find_spec

import pytest

from mpcheck.oracle import vectors

PYTHON = shlex.quote(sys.executable)
DUCKDB = f"{PYTHON} examples/with_duckdb.py {{graph}} {{vertices}} {{answer}}"
needs_node = pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")


def test_a_list_of_vertices_takes_the_place_of_loops(fuzz, tmp_path):
    (tmp_path / "mis.sh").write_text(
        """echo a log line
        awk 'FILENAME == ARGV[1] && $1 "" == $2 "" {exit 1}
             FILENAME == ARGV[1] {near[$1] = near[$1] " " $2; near[$2] = near[$2] " " $1; next}
             !($1 in out) {print; n = split(near[$1], u); while (n) out[u[n--]]}' "$1" "$2" >"$3"
        """
    )
    command = "sh mis.sh {graph} {vertices} {answer}"
    assert fuzz("mis", "--exec", command, cases=12)["ok"]


def test_an_answer_may_be_a_folder_of_parts(fuzz):
    command = """sh -c 'mkdir "$1" && cp "$0" "$1/part-0.csv"' {graph} {answer}"""
    options = ["--forests", "--without", "isolated", "--with", "text-ids,negative-ids"]
    assert fuzz("bridges", "--exec", command, *options, cases=60)["ok"]


def test_a_forest_may_keep_its_weights_beside_text_ids(fuzz):
    options = ["--forests", "--without", "isolated", "--with", "text-ids"]
    assert fuzz("msf", "--exec", "cp {graph} {answer}", *options, cases=120)["ok"]


def test_an_answer_that_was_never_written_is_not_an_empty_one(fuzz):
    report = fuzz("bridges", "--exec", "true {graph} {answer}")
    assert (report["cases"], report["kind"]) == (1, "malformed")


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--exec", "cat {answer}"], "needs {graph}"),
        (["--exec", "cat", "--with", "text-ids", "--without", "id-gaps"], "needs id-gaps"),
        (["--exec", "cat", "--max-vertices", 10**9], "at most 10,000,000"),
        (["--exec", "cat", "--timeout", 0], "above 0"),
    ],
)
def test_options_that_cannot_work_are_refused(cli, options, said):
    result = cli("fuzz", "mis", *options)
    assert result.status == 2 and said in result.err


@pytest.mark.usefixtures("hosted_here")
def test_a_witness_with_text_ids_replays(fuzz, cli, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import networkx as nx\n"
        "def solve(g):\n"
        "    return {v: str(min(p)).lower() for p in nx.connected_components(g) for v in p}"
    )
    report = fuzz("components", "--call", "mine:solve", "--with", "text-ids")
    first, second = report["counterexample"]["vertices"]
    assert first != second and first.lower() == second.lower()
    assert cli("replay", report["file"], "--times", 1).status == 1
    right = ["--call", "networkx:connected_components", "--times", 1]
    assert cli("replay", report["file"], *right).status == 0


def test_vectors_may_have_negative_and_text_ids(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(vectors, "LADDER", (9,))
    assert cli("vectors", "components", "suite", "--with", "text-ids,negative-ids").status == 0
    names = set()
    for case in json.loads((tmp_path / "suite/manifest.json").read_text())["cases"][-100:]:
        files = f"suite/{case['graph']}", f"suite/{case['answer']}"
        assert cli("check", "components", *files, "--no-header").status == 0
        names.update((tmp_path / files[0]).read_text().split())
    assert any(v.startswith("ID") for v in names) and any(
        re.fullmatch(r"-\d{9,}", v) for v in names
    )


@pytest.mark.usefixtures("hosted_here")
def test_a_flaky_fault_gets_its_rate(fuzz, cli, tmp_path):
    (tmp_path / "lucky.py").write_text(
        "import itertools\ncalls = itertools.count(1)\n"
        "def solve(g): return [] if next(calls) % 4 == 0 else [*g.edges]"
    )
    report = fuzz("bridges", "--call", "lucky:solve", "--forests")
    assert report["runs"] >= 20 and report["failures"] == report["runs"] // 4
    replayed = cli("replay", report["file"], "--times", 40)
    assert replayed.status == 1 and "it failed in 10 of 40 runs (25%)" in replayed.out
    assert 0.2 < json.loads(cli("replay", report["file"], "--json").out)["rate"] <= 0.25


@needs_node
def test_the_javascript_example_keeps_ids_exact_which_plain_parsing_does_not(fuzz, tmp_path):
    options = ["--with", "text-ids,negative-ids", "--timeout", 60]
    assert fuzz("components", "--exec", "node examples/components.js", *options, cases=200)["ok"]
    source = (tmp_path / "examples/components.js").read_text()
    (tmp_path / "plain.js").write_text(source.replace("= parseExactly(", "= JSON.parse("))
    report = fuzz("components", "--exec", "node plain.js", "--timeout", 60)
    assert max(report["counterexample"]["vertices"]) > 2**53


def test_the_duckdb_example(fuzz):
    report = fuzz("components", "--exec", DUCKDB, "--with", "text-ids", "--timeout", 60, cases=9)
    assert report["ok"] and "text ids" not in report["not_reached"]


@pytest.mark.sweep
def test_the_splink_example(fuzz):
    target = "examples/with_splink.py:components"
    report = fuzz("components", "--call", target, "--with", "text-ids", "--timeout", 60, cases=12)
    assert report["ok"] and "small families" not in report["not_reached"]


@pytest.mark.sweep
@pytest.mark.skipif(not (find_spec("pyspark") and shutil.which("java")), reason="needs PySpark")
def test_the_pyspark_example(fuzz):
    target = "examples/with_pyspark.py:components"
    report = fuzz("components", "--call", target, "--timeout", 120, cases=8)
    assert report["ok"] and "mixed ids and weights" not in report["not_reached"]
