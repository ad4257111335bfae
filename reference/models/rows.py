"""The data that the MPC model moves: rows of a few machine words."""

from collections.abc import Callable, Iterable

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
            return len(shard[0])
    return 0


def require_words(rows: Iterable[Row], width: int) -> None:
    """Refuse rows that would carry more than the meter counts."""
    for row in rows:
        if type(row) is not tuple or len(row) != width:
            raise TypeError(f"each row must be a tuple of {width} words, not {row!r}")
        for word in row:
            if not isinstance(word, int) or word.bit_length() > WORD_BITS:
                raise TypeError(f"a word is an integer of at most {WORD_BITS} bits, not {word!r}")
