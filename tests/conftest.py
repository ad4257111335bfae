import gc
import os
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, settings
from support import save

import mpcheck
from mpcheck.cli.main import exit_status
from mpcheck.fuzz.planting.mutants import MUTANTS
from mpcheck.invariants.suites import SUITES
from mpcheck.proofs_checks.extending.modules import load
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.reference.algorithms import ALGORITHMS

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")
load()  # The classics, so that every test sees the same registries.
# The tests already share the cores, and the threads of OpenBLAS would spin on them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# At the default of 700, the collector keeps searching all that earlier tests have left.
gc.set_threshold(50_000)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        status = exit_status([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    # What a `--module` registers must not reach the next test.
    with patch.dict(CLAIMS), patch.dict(MUTANTS), patch.dict(SUITES), patch.dict(ALGORITHMS):
        yield call


@pytest.fixture
def read(tmp_path):
    """Saves text or bytes under a name, and reads that file as a graph."""

    def call(content, name="graph.txt", **options):
        return mpcheck.read_graph(save(tmp_path / name, content), **options)

    return call
