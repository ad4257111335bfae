"""The examples in the manual run, and print what the manual shows."""

import doctest
import json
import re
import shlex
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest
from support import ROOT

from mpcheck.report.catalogue import catalogue
from mpcheck.report.errata_note import errata_page

PAGES = [*ROOT.glob("*.md"), *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
TUTORIALS = [page for page in PAGES if page.parent.name == "tutorials"]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def require_shown(printed, shown):
    """In the manual, `...` stands for any text."""
    printed, shown = (
        "\n".join(map(str.rstrip, text.strip().split("\n"))) for text in (printed, shown)
    )
    pattern = ".*".join(map(re.escape, re.split(r"\s*\.\.\.\s*", shown)))
    assert re.fullmatch(pattern, printed, re.DOTALL), printed


def run_commands(page, run):
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith(("mpcheck ", "pytest ")):
            assert run(*shlex.split(line, comments=True)).status == 0, line
    for session in "".join(blocks(page, "console")).split("$ mpcheck ")[1:]:
        command, _, shown = session.partition("\n")
        require_shown(run("mpcheck", *shlex.split(command)).out, shown)


@pytest.mark.parametrize("page", [p for p in PAGES if p not in TUTORIALS], ids=lambda p: p.name)
def test_commands(page, cli, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    run_commands(page, lambda _, *arguments: cli(*arguments))


@pytest.mark.sweep  # .ci/check-install runs these, from a wheel.
@pytest.mark.parametrize("page", TUTORIALS, ids=lambda page: page.name)
def test_a_tutorial_needs_only_the_files_that_it_shows(page, tmp_path):
    def run(*words):
        done = subprocess.run(
            [sys.executable, "-m", *words], cwd=tmp_path, capture_output=True, text=True
        )
        return SimpleNamespace(status=done.returncode, out=done.stdout)

    files = re.findall(r"```\w+ file=(\S+)\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    assert files
    for name, text in files:
        (tmp_path / name).write_text(text, encoding="utf-8")
    run_commands(page, run)


@each_page
def test_python_examples(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0
    for block in blocks(page, "python") if page.parent != ROOT else ():
        if ">>>" not in block:
            exec(block, {})


def test_the_walk_through_quotes_the_code_as_it_is():
    text = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")
    quoted = re.findall(r"\]\((\S+\.py)\)[^\n]*\n\n```python\n(.*?)```", text, re.DOTALL)
    assert len(quoted) == text.count("```python") > 0
    for file, block in quoted:
        lines = map(str.strip, (ROOT / file).read_text(encoding="utf-8").splitlines())
        assert all(line == "..." or line in lines for line in map(str.strip, block.splitlines()))


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#:\s]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", file.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_page_of_claims_is_current():
    assert (ROOT / "docs/claims.md").read_text(encoding="utf-8") == catalogue(), "run `make docs`"


def test_the_page_of_errata_is_current():
    assert (ROOT / "docs/errata.md").read_text(encoding="utf-8") == errata_page(), "run `make docs`"


def test_the_readme_counts_the_errata_as_the_command_does(cli):
    counts = json.loads(cli("errata", "--json").out)["counts"]
    errors, slips, gaps, remarks = (counts[grade] for grade in ("error", "slip", "gap", "remark"))
    sentence = f"{sum(counts.values())} errata, counted by root cause: {errors} errors, "
    sentence += f"{slips} slips, {gaps} gaps and {remarks} remarks"
    assert sentence in " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
