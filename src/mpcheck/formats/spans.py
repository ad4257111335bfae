"""Numbering millions of names in arrays, where a dictionary would wait on memory for each."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mpcheck.formats.integer_table import Integers

Words = NDArray[np.uint64]

_MIXER = np.uint64(0x9E3779B97F4A7C15)
_FIRST_BYTES = np.array([(1 << 8 * count) - 1 for count in range(8)], "<u8")
_MOST_WORDS = 256
_BLOCK = 1 << 14
"""Rows that fit the processor's cache."""


@dataclass(frozen=True)
class Spans:
    """Pieces of UTF-8 text without NUL or line end. Eight more bytes follow the last of them."""

    data: bytes
    starts: Integers
    lengths: Integers

    def words(self, chosen: Integers, width: int) -> Words:
        """A row for each chosen piece, which ends in the last of `width` words. Zeros fill that."""
        size = 8 * width
        windows = np.ndarray((max(len(self.data) - size + 1, 0),), f"V{size}", self.data, 0, (1,))
        rows: Words = windows[self.starts[chosen]].view("<u8").reshape(-1, width)
        rows[:, -1] &= _FIRST_BYTES[self.lengths[chosen] & 7]
        return rows


def numbered(*pieces: Spans) -> tuple[list[Integers], list[str]] | None:
    """For each piece a number, which equal pieces share, and the text of each number.

    Pieces are grouped by a hash, and then compared in full. None if a hash misled, or a piece is
    very long.
    """
    widths = [(spans.lengths >> 3) + 1 for spans in pieces]
    if max(each.max() for each in widths) > _MOST_WORDS:
        return None
    numbers = [np.empty(len(each), np.int64) for each in widths]
    texts: list[str] = []
    for width in sorted({int(w) for each in widths for w in np.flatnonzero(np.bincount(each))}):
        chosen = [np.flatnonzero(each == width) for each in widths]
        rows = np.concatenate([s.words(at, width) for s, at in zip(pieces, chosen, strict=True)])
        found, examples = _grouped(_hashes(rows))
        distinct = rows.take(examples, axis=0)
        blocks = (slice(at, at + _BLOCK) for at in range(0, len(rows), _BLOCK))
        if not all(np.array_equal(distinct.take(found[b], axis=0), rows[b]) for b in blocks):
            return None
        found += len(texts)
        for into, at in zip(numbers, chosen, strict=True):
            into[at], found = found[: len(at)], found[len(at) :]
        distinct[:, -1] |= np.uint64(ord("\n") << 56)
        texts += distinct.tobytes().translate(None, b"\0").decode().split("\n")
        texts.pop()
    return numbers, texts


def _hashes(rows: Words) -> Words:
    hashes = np.zeros(len(rows), np.uint64)
    for at in range(0, len(rows), _BLOCK):
        block = hashes[at : at + _BLOCK]
        for words in rows[at : at + _BLOCK].T:
            block ^= words
            block ^= block >> np.uint64(32)
            block *= _MIXER
    return hashes


def _grouped(hashes: Words) -> tuple[Integers, Integers]:
    """A number for each hash, and the place of one hash of each number."""
    # Sorting is several times faster than `argsort`, so the places ride in the lowest bits.
    places = np.uint64((1 << len(hashes).bit_length()) - 1)
    keys = hashes & ~places
    keys |= np.arange(len(hashes), dtype=np.uint64)
    keys.sort()
    keys &= places
    order = keys.view(np.int64)
    in_order = hashes[order]
    if np.any(in_order[1:] < in_order[:-1]):  # A few differ only in those bits.
        mended = np.argsort(in_order, kind="stable")
        order, in_order = order[mended], in_order[mended]
    first = np.concatenate(([True], in_order[1:] != in_order[:-1]))
    numbers = np.empty(len(hashes), np.int64)
    numbers[order] = np.cumsum(first) - 1
    return numbers, order[first]
