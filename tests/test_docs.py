"""The examples in the manual run, and print what the manual shows."""

import doctest
import re
import shlex
import shutil

import pytest
from support import ROOT

from mpcheck.report.catalogue import catalogue
from mpcheck.report.errata_note import errata_page

PAGES = [*ROOT.glob("*.md"), *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def trimmed(text):
    return [line.rstrip() for line in text.strip().splitlines()]


@each_page
def test_commands(page, cli, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("mpcheck "):
            assert cli(*shlex.split(line, comments=True)[1:]).status == 0, line
    for session in "".join(blocks(page, "console")).split("$ mpcheck ")[1:]:
        command, _, shown = session.partition("\n")
        assert trimmed(cli(*shlex.split(command)).out) == trimmed(shown)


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
    for target in re.findall(r"\]\(([^)#:\s]+)[)#]", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target


def test_the_page_of_claims_is_current():
    assert (ROOT / "docs/claims.md").read_text(encoding="utf-8") == catalogue(), "run `make docs`"


def test_the_page_of_errata_is_current():
    assert (ROOT / "docs/errata.md").read_text(encoding="utf-8") == errata_page(), "run `make docs`"
