"""The data that the MPC model moves: rows of a few machine words."""

import struct
from array import array
from collections.abc import Callable, Sequence
from functools import cache
from itertools import starmap

from mpcheck.reference.graphs.graph import ID_BITS

Row = tuple[int, ...]
Shards = list[list[Row]]
"""One list of rows for each machine."""

Combine = Callable[[Row, Row], Row]

WORD_BITS = 64

NONE = -1
"""Stands for "no vertex". Ids are never negative."""


def pair_key(high: int, low: int) -> int:
    """Two ids as one word, for use as a key."""
    return (high << ID_BITS) + low


def high(key: int) -> int:
    """The first id of a `pair_key`."""
    return key >> ID_BITS


def low(key: int) -> int:
    """The second id of a `pair_key`."""
    return key & ((1 << ID_BITS) - 1)


def row_count(shards: Shards) -> int:
    return sum(map(len, shards))


def row_width(shards: Shards) -> int:
    """The words in each row, or 0 if there is no row."""
    for shard in shards:
        if shard:
            return len(shard[0]) if isinstance(shard[0], tuple) else 1
    return 0


def summed(a: tuple[int, int], b: tuple[int, int]) -> tuple[int, int]:
    """Combines two rows (colour, number)."""
    return a[0], a[1] + b[1]


class NotWords(TypeError):
    """Rows would carry more than the meter counts."""

    def __init__(self, found: str) -> None:
        super().__init__(f"a row is a tuple of words of at most {WORD_BITS} bits, not {found}")
        self.found = found


def require_words(rows: Sequence[Row], width: int) -> None:
    try:  # Packing passes nearly all good rows, at the speed of C.
        are_tuples = all(map(tuple.__subclasscheck__, set(map(type, rows))))
        if are_tuples and all(starmap(_packer(width), rows)):
            return
    except struct.error:
        pass
    for row in rows:
        if not isinstance(row, tuple):
            raise NotWords(f"a bare {type(row).__name__} for a row")
        if len(row) != width:
            raise NotWords(f"rows of both {width} and {len(row)} words")
        for word in row:
            if not isinstance(word, int):
                raise NotWords(f"a {type(word).__name__} for a word")
            if word.bit_length() > WORD_BITS:
                raise NotWords(f"an integer of {word.bit_length():,} bits")


def require_single_words(words: list[int]) -> None:
    try:
        array("q", words)
    except (TypeError, OverflowError):
        require_words(list(zip(words)), 1)


@cache
def _packer(width: int) -> Callable[..., bytes]:
    return struct.Struct(f"{width}q").pack
