"""Files that earlier releases wrote still open, and still show their failure."""

import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT

FILES = sorted(Path(__file__).parent.glob("*.json"))


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_a_saved_failure_replays(file, cli, monkeypatch):
    monkeypatch.chdir(ROOT)
    result = cli("replay", file)
    assert (result.status, "still fails" in result.out) == (1, True)


def test_one_replays_from_standard_input():
    command = [sys.executable, "-m", "mpcheck", "replay", "-"]
    done = subprocess.run(command, cwd=ROOT, input=FILES[-1].read_bytes(), capture_output=True)
    assert (done.returncode, b"still fails" in done.stdout) == (1, True)


def test_a_program_written_against_the_released_names_runs(capsys):
    runpy.run_path(str(Path(__file__).with_name("program_of_format_1.py")))
    assert capsys.readouterr().out == "it works\n"
