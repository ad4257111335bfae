"""Small files that stand for huge graphs, and names that a terminal would obey."""

import gzip
import json
import resource
import subprocess
import sys

import pytest

import mpcheck
from mpcheck.formats import limits
from mpcheck.oracle import checking

TEN_MILLION_VERTICES = ":~~??eHY?\n"
WIDE_PRODUCT = "graph {{ {{{0}}} -- {{{0}}} }}".format(" ".join(map(str, range(2000))))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.s6", TEN_MILLION_VERTICES),
        ("g.col", "p edge 9000000 0\n"),
        ("g.net", "*Vertices 9000000\n"),
        ("g.txt", "% sym unweighted\n% 1 9000000 9000000\n1 2\n"),
        ("g.txt", "9000000 2\n1 2 5\n2 3 5\n"),
        ("g.dot", WIDE_PRODUCT),
    ],
    ids=lambda value: value[:12],
)
def test_a_tiny_file_cannot_declare_a_huge_graph(read, name, content):
    with pytest.raises(mpcheck.UsageError, match=r"too many for a file .*--max-size \d+ allows it"):
        read(content, name)


def test_a_larger_max_size_allows_it(read):
    with pytest.raises(mpcheck.UsageError, match="--max-size 10000 allows it"):
        read("p edge 2000 0\n", max_size=9999)
    assert len(read("p edge 2000 0\n", max_size=10_000).vertices) == 2000


def test_gzip_may_not_unpack_without_bound(cli, tmp_path):
    (tmp_path / "small.txt").write_text("1 2\n")
    (tmp_path / "large.gz").write_bytes(gzip.compress(b"1 2\n" * 1_000_000) * 25)
    for files in (("large.gz", "small.txt"), ("small.txt", "large.gz")):
        done = cli("check", "bridges", *files)
        assert done.status == 2 and "unpack it first, or raise --max-size" in done.err


def test_what_cannot_fit_the_memory_is_refused_before_it_is_built(read, monkeypatch):
    monkeypatch.setattr(limits, "_memory", lambda: 10**7)
    for content in ("a b\n" * 200_000, "p edge 200000 0\n"):
        with pytest.raises(mpcheck.UsageError, match=r"200,000 .* too many for the 0\.0 GB"):
            read(content)


def test_running_out_of_memory_is_no_verdict(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(checking, "judge", lambda *_, **__: bytes(2**60))
    (tmp_path / "g.txt").write_text("1 2\n")
    done = cli("check", "bridges", "g.txt", "g.txt")
    assert (done.status, done.out) == (2, "") and "out of memory" in done.err


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("name", "content", "statuses"),
    [
        ("g.gz", lambda: gzip.compress(b"1 2\n" * 25_000_000), {2}),
        ("g.s6", TEN_MILLION_VERTICES.encode, {2}),
        ("g.txt", lambda: b"1 2\n" * 25_000_000, {0, 2}),
        ("g.txt", lambda: b"1 -> 2\n" * 25_000_000, {2}),
        ("g.gz", lambda: gzip.compress(b"1 2\r" * 2_490_000), {0}),
        ("g.col", lambda: b"p edge 2000000 0\n", {1}),
    ],
)
def test_under_a_cap_of_two_gigabytes(tmp_path, name, content, statuses):
    (tmp_path / name).write_bytes(content())
    (tmp_path / "a.txt").write_text("1 1\n2 1\n")
    done = subprocess.run(
        [sys.executable, "-m", "mpcheck", "check", "components", name, "a.txt"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9,) * 2),
    )
    assert done.returncode in statuses and "Traceback" not in done.stderr


@pytest.mark.parametrize("name", ["\x9b2J", "a\x7fb", "a\u202eb", "a\tb", "x" * 5000], ids=len)
def test_a_name_reaches_the_terminal_escaped_and_short(cli, tmp_path, name):
    (tmp_path / "g.txt").write_text(f'"{name}" b\n"{name}" c\nb c\n')
    (tmp_path / "h.txt").write_text(f'src dst "{name}"\n1 2 "{name}"\n')
    (tmp_path / "a.txt").write_text(f'"{name}" 1\nb 2\nc 2\n')
    for command in (
        ["check", "components", "g.txt", "a.txt"],
        ["check", "components", "h.txt", "a.txt"],
        ["check", "msf", "h.txt", "a.txt"],
        ["check", "mis", "g.txt", "a.txt"],
        ["check", "mis", f"{name}\x1b", "a.txt"],
        ["run", "forest/coloring", "g.txt"],
    ):
        done = cli(*command)
        lines = (done.out + done.err).split("\n")
        assert done.status and all(line.isprintable() and len(line) <= 1100 for line in lines)
    assert name in json.loads(cli("check", "components", "g.txt", "a.txt", "--json").out)["witness"]
