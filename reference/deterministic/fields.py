"""Arithmetic in GF(2^bits). An element is a polynomial over GF(2), as the bits of an integer."""

from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import count


def _remainder(a: int, b: int) -> int:
    while (excess := a.bit_length() - b.bit_length()) >= 0:
        a ^= b << excess
    return a


@cache
def _irreducible(bits: int) -> int:
    """The least one of this degree, by trial division."""
    divisors = range(2, 2 << (bits // 2))
    return next(p for p in count((1 << bits) + 1, 2) if all(_remainder(p, d) for d in divisors))


@lru_cache(maxsize=1 << 17)
def _product(a: int, b: int, bits: int) -> int:
    product = 0
    while b:
        product, a, b = product ^ (a if b & 1 else 0), a << 1, b >> 1
    return _remainder(product, _irreducible(bits))


@dataclass(frozen=True)
class Field:
    """
    >>> Field(8).multiply(0x53, 0xCA)
    1
    """

    bits: int

    def multiply(self, a: int, b: int) -> int:
        return _product(a, b, self.bits)
