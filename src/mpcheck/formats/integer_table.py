"""The fast path for the commonest large file: equally many integers on each line."""

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

# Blocks that fit the processor's cache are faster, and bound the temporary arrays.
_BLOCK_BYTES = 1 << 18
_MOST_DIGITS = 18


def integer_rows(data: bytes, start: int, separator: bytes, width: int) -> Integers | None:
    """The lines from `start` on. None if any is not exactly `width` plain integers."""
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
