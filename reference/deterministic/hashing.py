"""Hash families with short seeds (Definition 3.1 and Theorem 3.2)."""

from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from operator import or_, xor

from mpcheck.reference.deterministic.fields import Field
from mpcheck.reference.runs.steps import Step


def parity(bits: int) -> int:
    return bits.bit_count() & 1


@Step
def pairwise_form(item: int) -> int:
    """Distinct and nonzero, so that their inner products with a seed are pairwise independent."""
    return item + 1


def pairwise_bit(seed: int, item: int) -> int:
    return parity(seed & pairwise_form(item))


@dataclass(frozen=True)
class AlmostIndependent:
    """A k-wise ε-approximately independent family from {0, …, size − 1} to `output_bits` bits.

    Each output bit has a column of a BCH code, any k·output_bits of which are independent. The bit
    is that column's inner product with the small-bias string ⟨x, y⟩, ⟨x², y⟩, … of Alon, Goldreich,
    Håstad and Peralta. The seed is x followed by y.
    """

    size: int
    k: int
    output_bits: int
    field_bits: int

    @property
    def seed_bits(self) -> int:
        return 2 * self.field_bits

    @property
    def column_field(self) -> Field:
        return Field((self.size * self.output_bits).bit_length())

    @property
    def odd_powers(self) -> int:
        return (self.k * self.output_bits + 1) // 2

    @property
    def column_bits(self) -> int:
        return self.odd_powers * self.column_field.bits

    @property
    def epsilon(self) -> float:
        """A sum of columns is a polynomial in x, and is biased only at its roots."""
        return self.column_bits / (1 << self.field_bits)

    def columns(self, item: int) -> list[int]:
        first = item * self.output_bits + 1
        return [
            bch_column(a, self.column_field, self.odd_powers)
            for a in range(first, first + self.output_bits)
        ]

    def value(self, seed: int, item: int) -> int:
        """h(item), for one seed."""
        field, (x, y) = Field(self.field_bits), divmod(seed, 1 << self.field_bits)
        value = 0
        for column in self.columns(item):
            at_x = 0
            for place in reversed(range(column.bit_length())):
                at_x = field.multiply(at_x ^ (column >> place & 1), x)
            value = 2 * value + parity(at_x & y)
        return value

    def bit_planes(self, item: int) -> list[int]:
        """Each bit of h(item) for all seeds at once: bit s of a plane is its value at seed s."""
        strings = _biased_planes(self.field_bits, self.column_bits)
        return [
            reduce(xor, (plane for place, plane in enumerate(strings) if column >> place & 1), 0)
            for column in self.columns(item)
        ]

    def missed_seeds(self, item: int) -> int:
        """The seeds at which h(item) is not 0. An item leads where it is 0.

        That way round, the degenerate seeds x = 0 and y = 0 make everyone a leader, at cost n,
        and not no one, at cost n².
        """
        return reduce(or_, self.bit_planes(item))


@Step
def bch_column(a: int, field: Field, odd_powers: int) -> int:
    """a, a³, a⁵, …, one after the other."""
    column, power, square = 0, a, field.multiply(a, a)
    for place in range(odd_powers):
        column, power = column | power << (place * field.bits), field.multiply(power, square)
    return column


@lru_cache(maxsize=16)
def _biased_planes(field_bits: int, length: int) -> list[int]:
    field, size = Field(field_bits), 1 << field_bits
    powers, planes = [1] * size, []
    for _ in range(length):
        powers = [field.multiply(power, x) for x, power in enumerate(powers)]
        planes.append(
            sum(_inner_products(power, size) << (x * size) for x, power in enumerate(powers))
        )
    return planes


@cache
def _inner_products(a: int, size: int) -> int:
    return sum(parity(a & y) << y for y in range(size))
