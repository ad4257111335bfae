import gzip
import os
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mpcheck
from mpcheck.formats import integer_table
from mpcheck.formats.answers import read_answer_rows
from mpcheck.named_graph import name_graph

INTEGERS = st.integers(-(10**18) + 1, 10**18 - 1) | st.integers(20, 29)


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.setattr(integer_table, "_BLOCK_BYTES", 8)

    def call(content, name="table.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return call


def read_integer_table(path):
    return integer_table.read_integer_table(path, (2, 3))


def assert_agrees(table, path):
    rows = table.rows.tolist()
    weights = [row[2] for row in rows] if table.rows.shape[1] > 2 else None
    notes = [
        "took line {} for a header: {}".format(h[0], " ".join(h[1])) for h in [table.header] if h
    ]
    assert name_graph([tuple(row[:2]) for row in rows], (), notes, weights) == mpcheck.read_graph(
        path
    )
    items = [row for row, _ in read_answer_rows(path, 2)][bool(notes) :]
    assert [(str(row[0]), str(row[1])) for row in rows] == items


@given(
    st.integers(2, 3).flatmap(
        lambda n: st.lists(st.tuples(*[INTEGERS] * n), min_size=1, max_size=8)
    ),
    st.sampled_from(" \t,;"),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from(["", "\ufeff", "# é\n\n% b\n"]),
    st.integers(0, 2),
    st.sampled_from([bytes, gzip.compress]),
)
def test_plain_tables_are_read(saved, rows, separator, line_end, opening, last_ends, pack):
    text = opening + "\n".join(separator.join(map(str, row)) for row in rows) + "\n" * last_ends
    path = saved(pack(text.replace("\n", line_end).encode()))
    table = read_integer_table(path)
    assert (table.rows.dtype, table.rows.tolist()) == ("int64", [list(row) for row in rows])
    assert_agrees(table, path)


@given(st.integers(0, 20), st.integers(0, 2), st.text("01-+. ,\t\r\n#\0", max_size=2))
def test_a_damaged_table_is_declined_or_read_as_the_general_reader_does(saved, at, cut, added):
    text = "# c\n10 2\n-3 0\n41 5\n6 7\n"
    path = saved(text[:at] + added + text[at + cut :])
    if (table := read_integer_table(path)) is not None:
        assert_agrees(table, path)


@pytest.mark.parametrize("separator", " \t,;")
def test_a_header_is_declined_or_read_as_the_general_reader_does(saved, separator):
    words, read = ["source", "target", "weight", "u", "v", "id", "label", "x"], 0
    for header in [*permutations(words, 2), *permutations(words[:5], 3)]:
        lines = [header, "457"[: len(header)], "562"[: len(header)]]
        path = saved("# c\n" + "".join(separator.join(line) + "\n" for line in lines))
        if (table := read_integer_table(path)) is not None:
            assert_agrees(table, path)
            read += 1
    assert read > 30


@pytest.mark.parametrize(
    "content",
    [
        "",
        "# only a comment\n",
        *(f"1 2\n3 {word}\n" for word in ("07", "+7", "-0", "-", "7-", "7.0", "9" * 19, "", "4 5")),
        "v u\n1 2\n",
        "#N/A,2\n1,2\n",
        "None None\n1 2\n",
        "source target\n",
        "weight source target\n1 2 3\n",
        "1 2\r3 4\r",
        "# a\r1 2\n3 4\n",
        "1 2\n".encode("utf-16"),
        b"# \xff\n1 2\n",
        gzip.compress(b"1 2\n", mtime=0)[:-3],
        "%%MatrixMarket matrix array real general\n1 1\n",
        "# Nodes: 3 Edges: 2\n1 2\n",
        "% bip unweighted\n1 1\n",
        "% sym unweighted\n% 2 4 4\n1 2\n2 4\n",
        "3 3\n2 3\n1 3\n1 2\n",
        "4 3\n2 3\n1 3\n1 2\n\n",
        "3 3 10\n7 2 3\n7 1 3\n7 1 2\n",
        "4 6 0\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n",
    ],
)
def test_anything_else_is_declined(saved, content):
    assert read_integer_table(saved(content)) is None


def test_counts_that_hold_are_no_obstacle(saved):
    for opening in ("# Nodes: 3 Edges: 2\n", "% sym unweighted\n% 2 3 3\n"):
        assert read_integer_table(saved(opening + "1 2\n2 3\n")).rows.shape == (2, 2)


def test_other_formats_and_what_cannot_be_read_twice_are_declined(saved, tmp_path):
    for path in (saved("1 2\n", "a.graph"), saved("1 2\n", "a.e"), tmp_path, "-", os.devnull):
        assert read_integer_table(path) is None
