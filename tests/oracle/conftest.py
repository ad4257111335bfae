import io
import json
import shutil
import sys
from contextlib import redirect_stdout
from types import SimpleNamespace

import pytest
from support import ROOT, forget_modules_in, shared_core

from mpcheck.oracle import fuzzing, host
from mpcheck.oracle.targets import Hosted


@pytest.fixture(autouse=True)
def cores_are_shared(request, monkeypatch):
    """The sweeps build their own, as a user's run does."""
    if not request.node.get_closest_marker("sweep"):
        monkeypatch.setattr(fuzzing, "Core", lambda d, random: shared_core(d, random.getstate()))


@pytest.fixture
def hosted_here(monkeypatch, tmp_path):
    """A `--call` function goes through the host's protocol, without the start of a Python."""

    def start(target):
        forget_modules_in(tmp_path)
        function = host.load(target._spec)

        def exchange(line, *_):
            with redirect_stdout(io.StringIO()):
                reply = host._reply(function, line, target.graph_class == "MultiGraph")
            return json.dumps(reply).encode()

        return SimpleNamespace(exchange=exchange, close=lambda: None)

    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)  # It can miss an edit within a second.
    monkeypatch.setattr(Hosted, "_start", start)
    yield
    forget_modules_in(tmp_path)


@pytest.fixture
def fuzz(cli, tmp_path):
    """Runs `mpcheck fuzz` beside a copy of the examples, and gives its JSON report."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")

    def run(problem, *options, cases=700):
        limit = [] if cases is None else ["--cases", cases]
        result = cli("fuzz", problem, *options, *limit, "--json")
        report = json.loads(result.out)
        assert result.status == (0 if report["ok"] else 1)
        assert report["ok"] == (report["verdict"] == "pass")
        return report

    return run
