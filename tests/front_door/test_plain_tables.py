"""Large files are read into arrays. Whatever that path takes, it must read as the general one."""

import gzip
import os
from itertools import permutations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import save

import mpcheck
from mpcheck.formats import integer_table, plain_table, spans
from mpcheck.formats.plain_table import Declined
from mpcheck.formats.reading import Reading
from mpcheck.formats.source import Source
from mpcheck.named_graph import name_graph
from mpcheck.oracle import checking
from mpcheck.oracle.answer_files import read_answer
from mpcheck.oracle.bulk.files import read_arrays
from mpcheck.oracle.bulk.tables import judge_tables
from mpcheck.oracle.problems import Problem

INTEGERS = st.integers(-(10**18) + 1, 10**18 - 1) | st.integers(20, 29)
MSF, COMPONENTS = Problem("msf"), Problem("components")


@pytest.fixture
def saved(tmp_path, monkeypatch):
    """Blocks and tops are tiny here, so that small files reach beyond them."""
    monkeypatch.setattr(integer_table, "_BLOCK_BYTES", 8)
    monkeypatch.setattr(plain_table, "_BLOCK_BYTES", 8)
    monkeypatch.setattr(plain_table, "_TOP_LINES", 6)
    monkeypatch.setattr(spans, "_BLOCK", 3)
    monkeypatch.setattr(checking, "LARGE_FILE_BYTES", 10**9)

    def call(content, name="table.txt"):
        save(tmp_path / name, content)
        return tmp_path / name

    return call


def sources(graph, answer):
    return Source(graph), Source(answer, Reading(of_answer=True))


def arrays(path):
    """The file as a graph, and as the edges of a forest."""
    try:
        return read_arrays(MSF, *sources(path, path))
    except (Declined, mpcheck.UsageError):
        return None


def assert_agrees(files, path):
    def named(rows):
        return [tuple(map(files.name, row)) for row in rows.tolist()]

    weights = None if files.weights is None else files.weights.tolist()
    graph, expected = name_graph(named(files.edges), (), (), weights), mpcheck.read_graph(path)
    assert (graph.vertices, graph.numbered) == (expected.vertices, expected.numbered)
    assert (*files.graph.notes, *graph.notes)[:1] == expected.notes[:1] or files.name is not int
    items = read_answer(MSF.shape, sources(path, path)[1], graph.vertices).rows
    assert [tuple(map(str, row)) for row in named(files.items)] == items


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
    rows = [(-1, -1, -1)[: len(rows[0])]] * 2 + rows  # So it is of no other format.
    text = opening + "\n".join(separator.join(map(str, row)) for row in rows) + "\n" * last_ends
    path = saved(pack(text.replace("\n", line_end).encode()))
    files = arrays(path)
    assert (files.edges.dtype, files.edges.tolist()) == ("int64", [list(row[:2]) for row in rows])
    assert_agrees(files, path)


@pytest.mark.parametrize(
    "text",
    [
        "# c\n10 2\n-3 0\n41 5\n6 7\n" + "8 9\n" * 4,
        "src,dst\n" + "a,b\n" * 6 + 'b,Zoë\n"c, d",a\n',
        "a b\n" * 7 + "b c\n",
    ],
)
@settings(max_examples=50)
@given(st.integers(0, 20), st.integers(0, 2), st.text('01-+. ,\t\r\n#\0"(a\xa0', max_size=2))
def test_a_damaged_table_is_declined_or_read_as_the_general_reader_does(
    saved, text, at, cut, added
):
    assert arrays(saved(text))
    for place in (at, len(text) - at):
        path = saved(text[:place] + added + text[place + cut :])
        if files := arrays(path):
            assert_agrees(files, path)


@pytest.mark.parametrize("separator", " \t,;")
def test_a_header_is_declined_or_read_as_the_general_reader_does(saved, separator):
    words, read = ["source", "target", "weight", "u", "v", "id", "label", "x"], 0
    for header in [*permutations(words, 2), *permutations(words[:5], 3)]:
        lines = [header, "457"[: len(header)], "562"[: len(header)]]
        path = saved("# c\n" + "".join(separator.join(line) + "\n" for line in lines))
        if files := arrays(path):
            assert_agrees(files, path)
            read += 1
    assert read > 30


@pytest.mark.parametrize(
    "content",
    [
        "",
        "# only a comment\n",
        *("1 2\n" * 7 + f"3 {word}\n" for word in ("07", "+7", "-0", "-", "7-", "7.0", "", "4 5")),
        "#N/A,2\n1,2\n",
        "source target\n",
        "source,target\n" + "a,b\n" * 7 + "source,target\n",
        "1 2\r3 4\r",
        "# a\r1 2\n3 4\n",
        "1 2\n".encode("utf-16"),
        b"# \xff\n1 2\n",
        b"a b\n" * 7 + b"a \xff\n",
        gzip.compress(b"1 2\n", mtime=0)[:-3],
        "%%MatrixMarket matrix array real general\n1 1\n",
        "# Nodes: 3 Edges: 2\n1 2\n",
        "% bip unweighted\n1 1\n",
        "% sym unweighted\n% 2 4 4\n1 2\n2 4\n",
        "3 3\n2 3\n1 3\n1 2\n",
        "4 3\n2 3\n1 3\n1 2\n\n",
        "3 3 10\n7 2 3\n7 1 3\n7 1 2\n",
        "4 6 0\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n",
        "9 8\n" + "1 2\n" * 8,
        "".join(f"{v} {(v + 1) % 9} {(v - 1) % 9}\n" for v in range(9)),
    ],
)
def test_anything_else_is_declined(saved, content):
    assert arrays(saved(content)) is None


def test_counts_that_hold_are_no_obstacle(saved):
    for opening in ("# Nodes: 3 Edges: 2\n", "% sym unweighted\n% 2 3 3\n"):
        assert arrays(saved(opening + "1 2\n2 3\n")).edges.shape == (2, 2)


def test_other_formats_and_what_is_no_table_are_declined(saved, tmp_path):
    for path in (saved("1 2\n", "a.graph"), saved("1 2\n", "a.e"), tmp_path, os.devnull):
        assert arrays(path) is None


IDS = ["a", "rec-1", "rec-1000-org", "rec-1000-dup", "Zoë", "Doe, J", "x" * 16, "x" * 17, "7", "07"]


@given(
    st.lists(st.tuples(*[st.sampled_from(IDS)] * 2), min_size=1, max_size=9),
    st.sampled_from(["right", "relabelled", "short", "long"]),
    st.sampled_from([*IDS, "NaN", "7.0"]),
    st.booleans(),
)
def test_text_ids_are_judged_as_the_general_path_judges_them(saved, edges, change, odd, quote_all):
    def csv(header, rows):
        lines = ([f'"{x}"' if quote_all or "," in x else x for x in row] for row in rows)
        return header + "".join(",".join(line) + "\n" for line in lines)

    edges = [("a", "rec-1"), *edges]
    rows = [
        (min(part), v) for part in nx.connected_components(nx.Graph(edges)) for v in sorted(part)
    ]
    last = {"right": rows[-1:], "relabelled": [(odd, rows[-1][1])], "short": []}
    rows[-1:] = last.get(change, [rows[-1], ("a", odd)])
    graph = saved(csv("p,id_l,id_r\n", [("0.5", *edge) for edge in edges]), "g.csv")
    answer = saved(csv("cluster_id,id\n", rows), "a.csv")
    fast = judge_tables(COMPONENTS, *sources(graph, answer), multigraph=False)
    general = checking.check_files(COMPONENTS, *sources(graph, answer), multigraph=False)
    assert change != "right" or fast
    if fast is not None:
        assert fast.ok == general.ok and set(fast.witness) <= {*IDS, odd}


def test_a_folder_of_text_parts_and_fractions_take_the_fast_path(saved, tmp_path):
    for at, rows in enumerate(["a,b,0.5\nb,c,1e-1\n", "", "a,c,0.25\n"]):
        saved("src,dst,w\n" + rows, f"part-{at}.csv")
    assert judge_tables(MSF, *sources(tmp_path, saved("b c\na c\n")), multigraph=False)
    assert judge_tables(MSF, *sources(tmp_path, saved("b c\na b\n")), multigraph=False) is None


@pytest.mark.parametrize("spelling", ["{:07}", "{:x}f-9c", "Zoë {}", "10.0.0.{}"])
def test_text_ids_without_headers_take_the_fast_path(saved, spelling):
    ids = [spelling.format(v) for v in range(20)]
    graph = saved("".join(f"{ids[v]},{ids[v + 1]}\n" for v in range(19)), "g.csv")
    answer = saved("".join(f"{v},{ids[0]}\n" for v in reversed(ids)), "a.csv")
    assert judge_tables(COMPONENTS, *sources(graph, answer), False) == mpcheck.Judgement()


def pieces(names):
    lengths = np.array([len(name) for name in names])
    data = ",".join(names).encode() + b"." * 9
    return spans.Spans(data, np.cumsum(lengths + 1) - lengths - 1, lengths)


def test_names_of_one_hash_are_never_merged(monkeypatch):
    names = ["ab", "ba", "ab", "cb", "ba"]
    # These differ only in the bits that the sort gives up.
    monkeypatch.setattr(spans, "_hashes", lambda rows: rows[:, 0] & np.uint64(3))
    (numbers,), texts = spans.numbered(pieces(names))
    assert [texts[at] for at in numbers] == names and len(texts) == 3
    monkeypatch.setattr(spans, "_hashes", lambda rows: rows[:, 0] & np.uint64(1))
    assert spans.numbered(pieces(names)) is None
