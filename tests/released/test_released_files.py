"""Files that earlier releases wrote still open, and still show their failure."""

import json
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT

from mpcheck.formats.witnesses import witness_from_json

FILES = sorted(Path(__file__).parent.glob("*.json"))
MISREAD = {"adaptive/lemma-5.2", "deterministic/theorem-3.4", "forest/theorem-6.5"}
AS_PRINTED = [file for file in FILES if json.loads(file.read_bytes()).get("as_printed")]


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


def test_a_released_witness_runs_under_the_defaults_that_it_was_made_with():
    saved = json.loads(next(file for file in FILES if "theorem-4.1" in file.name).read_text())
    for line in Path(__file__).with_name("scaled-defaults.jsonl").read_text().splitlines():
        released = json.loads(line)
        for algorithm in released["algorithms"]:
            saved["witness"]["algorithm"] = algorithm
            case = witness_from_json(saved).witness.case
            assert case.parameters().as_settings().items() >= released["scaled"].items()


@pytest.mark.parametrize("file", AS_PRINTED, ids=lambda file: file.stem)
def test_a_printed_form_fails_as_it_did_and_a_withdrawn_one_says_so(file, cli):
    saved, result = json.loads(file.read_bytes()), cli("replay", file)
    assert saved["witness"]["message"] in result.out
    assert ("withdrawn" in result.err) == (saved["claim"] in MISREAD)
