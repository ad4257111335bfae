import json
import shutil

import pytest
from support import ROOT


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
