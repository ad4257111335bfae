"""The words of balanced exponentiation as terms. A direction is a pair, and not a number."""

from dataclasses import dataclass
from typing import cast

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term
from mpcheck.proofs_checks.logic.rules import NotLogical, Word, term_of
from mpcheck.reference.graphs.graph import ID_BITS

Cell = tuple[Term, ...]
"""A number, a vertex, or the two vertices of a direction."""


class _Vertex(Word):
    def __lshift__(self, bits: int) -> Word:
        return cast(Word, _Shifted(self)) if bits == ID_BITS else super().__lshift__(bits)


@dataclass(frozen=True)
class _Shifted:
    """Half of a `pair_key`, which is good only for adding the other."""

    first: _Vertex

    def __add__(self, second: object) -> "_Direction":
        if not isinstance(second, _Vertex):
            raise NotLogical("a rule makes a direction out of a number")
        return _Direction(self.first, second)


@dataclass(frozen=True, eq=False)
class _Direction:
    first: _Vertex
    second: _Vertex

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Direction):
            raise NotLogical("a rule compares a direction with a number")
        return self.first == other.first and self.second == other.second

    def __rshift__(self, bits: int) -> Word:
        if bits != ID_BITS:
            raise NotLogical("a rule splits a direction in the wrong place")
        return self.first

    def __and__(self, mask: int) -> Word:
        if mask != (1 << ID_BITS) - 1:
            raise NotLogical("a rule splits a direction in the wrong place")
        return self.second


def word_of(cell: Cell) -> object:
    if len(cell) == 2:
        return _Direction(*map(_Vertex, cell))
    return _Vertex(cell[0]) if cell[0].sort is Sort.VERTEX else Word(cell[0])


def cell_of(word: object) -> Cell:
    return (word.first.term, word.second.term) if isinstance(word, _Direction) else (term_of(word),)


def either(condition: Formula, then: Cell, otherwise: Cell) -> Cell:
    pairs = zip(then, otherwise, strict=True)
    return tuple(a if str(a) == str(b) else condition.choose(a, b) for a, b in pairs)
