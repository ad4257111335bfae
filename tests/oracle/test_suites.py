import json
import subprocess
import sys
from hashlib import sha256

import pytest

import mpcheck
from mpcheck.fuzz.graphs.shapes import FAMILIES
from mpcheck.oracle.problems import SHAPES
from mpcheck.proofs_checks.registry import CLAIMS


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("n", [1, 2, 36])
def test_a_generated_graph_reads_back_with_all_its_vertices(cli, tmp_path, family, n):
    (tmp_path / "g.txt").write_text(cli("generate", family, "-n", n).out)
    assert mpcheck.read_graph("g.txt").vertices == tuple(range(n))


@pytest.mark.parametrize("problem", SHAPES)
def test_vectors_have_their_checksums_and_valid_answers(cli, tmp_path, problem):
    assert cli("vectors", problem, "suite").status == 0
    manifest = json.loads((tmp_path / "suite/manifest.json").read_text())
    assert manifest["format"] == 1
    for name, digest in manifest["sha256"].items():
        assert sha256((tmp_path / "suite" / name).read_bytes()).hexdigest() == digest
    for case in manifest["cases"][::40]:
        result = cli("check", problem, f"suite/{case['graph']}", f"suite/{case['answer']}")
        assert result.status == 0, (case, result)


def test_a_seed_gives_the_vectors_that_it_always_gave(cli, tmp_path):
    assert cli("vectors", "msf", "suite", "--with", "loops,parallel").status == 0
    digest = sha256((tmp_path / "suite/manifest.json").read_bytes()).hexdigest()
    assert digest == "55bb39bfd3d269cade30045702791bdc8753f57d181be3de6c9bbb3cd1ca0d1e"


def test_vectors_never_replace_other_files(cli, tmp_path):
    (tmp_path / "README.txt").write_text("mine")
    assert cli("vectors", "mis", ".").status == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def run_pytest(folder, source, *options):
    (folder / "test_theirs.py").write_text(source)
    command = [sys.executable, "-m", "pytest", "-q", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout


def test_the_plugin_changes_nothing_in_a_suite_that_does_not_use_it(tmp_path):
    source = """import os, sys
def test_untouched():
    assert {m for m in sys.modules if m.startswith("mpcheck.")} == {"mpcheck.pytest_plugin"}
    assert "MPCHECK_SEED" not in os.environ
"""
    assert "1 passed" in run_pytest(tmp_path, source)


def test_the_plugin_adds_claims_sets_the_seed_and_passes_no_claim_without_a_check(tmp_path):
    source = "import os\ndef test_seed():\n    assert os.environ['MPCHECK_SEED'] == '5'\n"
    unchecked = next(claim.id for claim in CLAIMS.values() if not claim.checks)
    claims = [f"--mpcheck-claims={name}" for name in ("forest/corollary-4.7", unchecked)]
    printed = run_pytest(tmp_path, source, *claims, "--mpcheck-seed=5", "-rs")
    assert "2 passed, 1 skipped" in printed and "untestable: the claim has no check" in printed
