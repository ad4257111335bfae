from types import SimpleNamespace
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, settings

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
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return mpcheck.read_graph(tmp_path / name, **options)

    return call
