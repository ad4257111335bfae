"""The fast path for the commonest large file: equally many integers on each line."""

import codecs
import os
import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from mpcheck.formats import columns
from mpcheck.formats.declarations import Declaration, declaration
from mpcheck.formats.detection import format_of_extension, format_of_opening
from mpcheck.formats.fields import ERROR_CELL, Record, is_data
from mpcheck.formats.files import STANDARD_INPUT, FilePath, decode_text, read_bytes
from mpcheck.reference.runs.errors import UsageError

Integers = NDArray[np.int64]

# Blocks that fit the processor's cache are faster, and bound the temporary arrays.
_BLOCK_BYTES = 1 << 18
_MOST_DIGITS = 18
_COMMENTS = re.compile(rb"(?:(?:[#%][^\r\n]*+)?\r?\n)*+")
_SEPARATOR = re.compile(rb"[ \t,;]|\Z")
_HEADER = re.compile(rb"([A-Za-z]\w*(?:[ \t,;][A-Za-z]\w*)+)\r?\n")


@dataclass(frozen=True)
class IntegerTable:
    rows: Integers
    """One for each line, loops and repeats included."""
    header: Record | None
    declared: Declaration


def read_integer_table(path: FilePath, widths: Collection[int]) -> IntegerTable | None:
    """A plain file that has one of these numbers of columns, and perhaps a header.

    None leaves the file to the general reader, which may read it differently or refuse it.
    Standard input and pipes are left unread.
    """
    try:
        if os.fspath(path) == STANDARD_INPUT or not Path(path).is_file():
            return None
        if format_of_extension(path) not in (None, "edgelist"):
            return None
        data = read_bytes(path).removeprefix(codecs.BOM_UTF8)
        start = found.end() if (found := _COMMENTS.match(data)) else 0
        comments = decode_text(data[:start], path)
    except (UsageError, OSError):
        return None
    if format_of_opening(comments) or ERROR_CELL.search(comments):
        return None
    header = _HEADER.match(data, start)
    start = header.end() if header else start
    first = data[start : start + 100].partition(b"\n")[0]
    separator = (found[0] if (found := _SEPARATOR.search(first)) else b"") or b" "
    width = first.count(separator) + 1
    names = header[1].decode().split(separator.decode()) if header else []
    if width not in widths or not _in_plain_order(names, width):
        return None
    rows = _table(data, start, separator, width) if first.strip() else None
    declared = declaration(comments)
    if rows is None or _could_be_metis(rows) or not _as_declared(rows[:, :2], declared):
        return None
    return IntegerTable(rows, (comments.count("\n") + 1, names) if names else None, declared)


def _in_plain_order(names: list[str], width: int) -> bool:
    """A header may put the ends, the label or the weight elsewhere."""
    if not names:
        return True
    pairs = (columns.end_columns, columns.letter_columns, columns.answer_columns)
    if not len(names) == len(set(names)) == width or width == 1 or any(map(is_data, names)):
        return False
    plain = all(pair(names) in (None, (0, 1)) for pair in pairs)
    return plain and columns.weight_column(names) in (None, 2) and width == 2 + _weighs(names)


def _weighs(names: list[str]) -> bool:
    return columns.end_columns(names) is not None and columns.weight_column(names) is not None


def _table(data: bytes, start: int, separator: bytes, width: int) -> Integers | None:
    stop = len(data)
    while data[stop - 1] in b"\r\n":
        stop -= 1
    numbers = np.empty(width * (data.count(b"\n", start, stop) + 1), np.int64)
    filled = 0
    while start < stop:
        end = data.find(b"\n", start + _BLOCK_BYTES, stop) + 1 or stop
        block = _numbers(data[start:end] + b"\n" * (end == stop), separator, width)
        if block is None:
            return None
        numbers[filled : filled + len(block)] = block
        start, filled = end, filled + len(block)
    return numbers.reshape(-1, width)


def _numbers(lines: bytes, separator: bytes, width: int) -> Integers | None:
    """The integers of whole lines, if each line is exactly `width` in their shortest spelling."""
    lines = lines.replace(b"\r\n", b"\n") if b"\r" in lines else lines
    breaks = lines.translate(None, b"-0123456789")
    if breaks != (separator * (width - 1) + b"\n") * (len(breaks) // width):
        return None
    lines = lines.replace(separator, b" ")
    return np.fromstring(lines, np.int64, sep=" ") if _canonical(lines) else None


def _canonical(lines: bytes) -> bool:
    characters = np.frombuffer(lines, np.uint8)
    ends = np.flatnonzero(characters <= ord(" "))
    starts = np.concatenate(([0], ends[:-1] + 1))
    negative = characters[starts] == ord("-")
    digits = ends - starts - negative
    if digits.min() < 1 or digits.max() > _MOST_DIGITS or negative.sum() != lines.count(b"-"):
        return False
    return not np.any((characters[starts + negative] == ord("0")) & (negative | (digits > 1)))


def _could_be_metis(table: Integers) -> bool:
    """METIS has equally wide lines if all vertices have one degree, or none at the very end."""
    if table.shape[1] < 2:
        return False
    vertices, edges, lines = int(table[0, 0]), int(table[0, 1]), len(table) - 1
    return 2 < lines <= vertices and 2 * edges in (lines, 2 * lines, 3 * lines)


def _as_declared(table: Integers, declared: Declaration) -> bool:
    if declared.bipartite or len(table) < declared.edges:
        return False
    if not (declared.numbered and declared.vertices):
        return True
    # The table cannot show an isolated vertex.
    if table.min() != 1 or table.max() != declared.vertices or declared.vertices > table.size:
        return False
    return bool(np.bincount(table.ravel())[1:].all())
