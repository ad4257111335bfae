import gzip

import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

import mpcheck
from mpcheck.formats.answers import write_answer
from mpcheck.formats.fields import is_name
from mpcheck.oracle.problems import Shape
from mpcheck.oracle.rows import from_file

NAMES = (st.text("a1 \t,;|\"#%{}[(]):->='\\", max_size=4) | st.text(max_size=3)).filter(is_name)
FILES = st.sampled_from(["answer", "answer.csv", "answer.tsv"])


def keeps(file, names):
    """Between separators, the blanks around a name are no part of it."""
    return file == "answer" or all(name == name.strip() for name in names)


def items(path, width, names=(1, 2, 3, 4)):
    return from_file(Shape.VERTICES if width == 1 else Shape.NUMBERS, path, names)[0]


@given(st.lists(NAMES, max_size=4), FILES)
@example(["sep=a", "#b"], "answer")
def test_written_vertices_read_back(tmp_path, vertices, name):
    assume(keeps(name, vertices))
    write_answer(tmp_path / name, vertices)
    assert items(tmp_path / name, 1, vertices) == [(vertex,) for vertex in vertices]


@given(st.lists(st.tuples(NAMES, NAMES), max_size=4), FILES)
def test_written_pairs_read_back(tmp_path, pairs, name):
    assume(keeps(name, (v for pair in pairs for v in pair)))
    write_answer(tmp_path / name, pairs)
    assert from_file(Shape.EDGES, tmp_path / name, [v for pair in pairs for v in pair])[0] == pairs


@pytest.mark.parametrize(
    "content",
    [
        b"1 2\r3 4",
        b"\xef\xbb\xbf1,2\r\n\r\n3,4\r\n",
        "# a comment\n1\t2\n3\t4\n".encode("utf-16"),
        b'"1";"2";0,5\n"3";"4";1\n',
        b"1 2 0.5\n3 4\n",
        gzip.compress(b"1 2\n3 4\n", mtime=0),
    ],
)
def test_however_it_was_saved_it_reads_the_same(tmp_path, content):
    (tmp_path / "answer").write_bytes(content)
    assert items(tmp_path / "answer", 2) == [("1", "2"), ("3", "4")]


def test_a_header_is_skipped_and_picks_the_columns(tmp_path):
    (tmp_path / "answer").write_text("A title\nid,age,component\n7,30,1\n")
    rows, notes = from_file(Shape.LABELS, tmp_path / "answer", [7])
    assert rows == [("7", "1")]
    assert notes[0] == "took line 1 for a title: 'A title'"
    assert notes[1] == "took line 2 for a header: id age component"


@pytest.mark.parametrize(
    ("content", "width", "message"),
    [
        ("1 2\n3\n", 2, "line 2: expected two fields, found '3'"),
        ("Oslo 1\nNew York 1\n", 2, "line 2: .* quote a name"),
        ("1\n#REF!\n", 1, "line 2: #REF! is a spreadsheet's error"),
        ("1\n2 3\n", 1, "line 2: expected one vertex"),
    ],
)
def test_a_malformed_line_is_named(tmp_path, content, width, message):
    (tmp_path / "answer").write_text(content)
    with pytest.raises(mpcheck.UsageError, match=message):
        items(tmp_path / "answer", width)


def test_a_folder_of_parts_gives_its_header_once(tmp_path):
    for name in ("_SUCCESS", ".part-00000.csv.crc", "part-00000.csv.crc"):
        (tmp_path / name).write_bytes(b"\0")
    with pytest.raises(mpcheck.UsageError, match="without part"):
        items(tmp_path, 2)
    (tmp_path / "part-00000.csv").write_text("id,component\n1,1\n")
    (tmp_path / "part-00001.csv").write_text("")
    (tmp_path / "part-00002.csv.gz").write_bytes(gzip.compress(b"id,component\n2,1\n", mtime=0))
    assert items(tmp_path, 2) == [("1", "1"), ("2", "1")]


def test_an_item_that_opens_each_part_is_no_header(tmp_path):
    for name in ("part-0", "part-1"):
        (tmp_path / name).write_text("1 2\n")
    assert items(tmp_path, 2) == [("1", "2")] * 2


def test_parquet_parts(tmp_path):
    arrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    for at, ids in enumerate([[], [1], [2**62 + 1]]):
        table = arrow.table({"component": [5] * len(ids), "id": ids})
        parquet.write_table(table, tmp_path / f"part-{at}.snappy.parquet")
    assert items(tmp_path, 2) == [("1", "5"), (str(2**62 + 1), "5")]
