"""Arithmetic for schedules, which are also computed at sizes that no float can hold.

A result is a float where that is possible, and otherwise an integer.
"""

import math
from fractions import Fraction

_FLOAT_BITS, _EXACT_BITS = 1000, 52
_SMALL = 1 << _EXACT_BITS // 2
"""Below this, floats give the same products and quotients as fractions, and far sooner."""


def two_to(bits: float) -> float:
    """Also beyond the range of a float.

    >>> two_to(0.5) == 2**0.5, two_to(4096) == 2**4096
    (True, True)
    """
    if bits < _FLOAT_BITS:
        return math.pow(2, bits)
    shift = int(bits) - _EXACT_BITS
    return int(math.pow(2, bits - shift)) << shift


def power(base: float, exponent: float) -> float:
    """Also beyond the range of a float.

    >>> power(9, 0.5), power(2**4096, 0.5) == 2**2048
    (3.0, True)
    """
    if base < 1 or max(exponent, 1) * math.log2(base) < _FLOAT_BITS:
        return math.pow(base, exponent)
    return two_to(exponent * math.log2(base))


def plus(*terms: float) -> float:
    return _plain(sum(map(Fraction, terms), Fraction()))


def times(a: float, b: float) -> float:
    if abs(a) < _SMALL > abs(b):
        return float(a * b)
    return _plain(Fraction(a) * Fraction(b))


def over(a: float, b: float) -> float:
    """The quotient.

    >>> over(3, 2), over(2**4096, 0.5) == 2**4097
    (1.5, True)
    """
    if abs(a) < _SMALL > abs(b) >= 1:
        return float(a / b)
    return _plain(Fraction(a) / Fraction(b))


def _plain(exact: Fraction) -> float:
    return int(exact) if exact > 1 << _EXACT_BITS else float(exact)
