"""A large text table whose lines are all alike, read into arrays.

The general reader settles the layout from the top of the file. Whatever it might read otherwise
further down is declined here, and so left to it.
"""

import codecs
import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mpcheck.formats.column_choice import SAMPLE_ROWS
from mpcheck.formats.files import encoding_of
from mpcheck.formats.integer_table import Integers, integer_rows
from mpcheck.formats.source import Source
from mpcheck.formats.spans import Spans
from mpcheck.formats.tables import Table

_TOP_LINES = SAMPLE_ROWS + 200
_BLOCK_BYTES = 1 << 18
_PRINTABLE = bytes(range(32, 256)) + b"\t\n"
_UNUSUAL_BLANK = re.compile("[\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]")
_OPENS_NO_PLAIN_FIELD = np.isin(np.arange(256), list(b"([{#%` \t"))


class Declined(Exception):
    """The general reader has to read this file."""


def require(condition: object) -> None:
    if not condition:
        raise Declined


def top(source: Source) -> Source:
    """The first lines of a file, or of a folder's first part."""
    require(encoding_of(source.data) == "utf-8")
    return replace(source, excerpt=source.data[: _after_lines(source.data, _TOP_LINES)])


def _after_lines(data: bytes, count: int) -> int:
    at = 0
    for _ in range(count):
        at = data.find(b"\n", at) + 1 or len(data)
    return at


@dataclass(frozen=True)
class PlainTable:
    data: bytes
    start: int
    """Of the first row."""
    separator: bytes
    spaced: bool
    """Whether the general reader splits at any blank."""
    width: int

    @classmethod
    def below(cls, source: Source, table: Table) -> "PlainTable":
        """All rows of `source`, given the table of its top."""
        dialect, data = table.dialect, source.data
        if not (dialect and table.rows) or dialect.tuples or dialect.arrows or dialect.ended:
            raise Declined
        line, fields = table.rows[0]
        start = _after_lines(data, line - 1) or 3 * data.startswith(codecs.BOM_UTF8)
        heading = data[:start]
        require(heading.count(b"\r") == heading.count(b"\r\n"))
        if source.parts:
            require(all(part.data.startswith(heading) for part in source.parts))
            # The same words at the top of each part are a header, though one part cannot show it.
            require(
                table.names or len({part.data.partition(b"\n")[0] for part in source.parts}) > 1
            )
            bodies = (part.data[start:].rstrip(b"\r\n") for part in source.parts)
            data, start = b"\n".join(filter(None, bodies)), 0
        first = data[start : data.find(b"\n", start) + 1 or len(data)]
        separator = (dialect.separator or ("\t" if b"\t" in first else " ")).encode()
        require(len(separator) == 1)
        return cls(
            data, start, separator, not dialect.separator, max(len(fields), len(table.names))
        )

    def integers(self) -> Integers | None:
        return integer_rows(self.data, self.start, self.separator, self.width)

    def column(self, at: int) -> Spans:
        data, starts, ends = self._fields
        starts, ends = starts[at :: self.width].copy(), ends[at :: self.width]
        lengths = ends - starts
        require(lengths.min() > 0 and np.frombuffer(data, np.uint8)[ends - 1].min() > ord(" "))
        return Spans(data, starts, lengths)

    @cached_property
    def _fields(self) -> tuple[bytes, Integers, Integers]:
        """The text, and where in it each field starts and ends, without its quotes."""
        data = self._body()
        text = np.frombuffer(data, np.uint8)
        ends = _places(text, self.separator[0], ord("\n"))
        rows = np.count_nonzero(text[ends] == ord("\n"))
        quotes = _places(text, ord('"')) if b'"' in data else ends[:0]
        if len(quotes):
            ends = ends[np.searchsorted(quotes, ends) % 2 == 0]
        line_ends = ends[self.width - 1 :: self.width]
        require(len(ends) == rows * self.width and np.all(text[line_ends] == ord("\n")))
        starts = np.concatenate(([0], ends[:-1] + 1))
        if len(quotes):
            quoted = text[starts] == ord('"')
            require(2 * np.count_nonzero(quoted) == len(quotes))
            require(np.all(text[ends[quoted] - 1] == ord('"')))
            starts, ends = starts + quoted, ends - quoted
        require(not _OPENS_NO_PLAIN_FIELD[text[starts]].any())
        require(not self.spaced or np.all(ends > starts))
        return data, starts, ends

    def _body(self) -> bytes:
        """With one newline after each row, and the spare bytes that `Spans` needs."""
        stop = len(self.data)
        while self.data[stop - 1] in b"\r\n":
            stop -= 1
        data = b"".join((memoryview(self.data)[self.start : stop], b"\n", b"." * 8))
        data = data.replace(b"\r\n", b"\n") if b"\r" in data else data
        require(not data.translate(None, _PRINTABLE))
        require(not self.spaced or b" \t".replace(self.separator, b"") not in data)
        try:
            require(data.isascii() or not _UNUSUAL_BLANK.search(data.decode()))
        except UnicodeDecodeError:
            raise Declined from None
        return data


def _places(text: NDArray[np.uint8], one: int, other: int | None = None) -> Integers:
    """Where either byte stands. Blocks keep the masks in the processor's cache."""
    blocks = ((at, text[at : at + _BLOCK_BYTES]) for at in range(0, len(text), _BLOCK_BYTES))
    found = [
        at + np.flatnonzero((block == one) | (block == (other or one))) for at, block in blocks
    ]
    return np.concatenate(found)
