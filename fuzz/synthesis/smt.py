"""Typed terms and formulas for Z3."""

from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from fractions import Fraction
from functools import lru_cache
from typing import cast

import z3

from mpcheck.fuzz.synthesis import nodes
from mpcheck.fuzz.synthesis.nodes import (
    CONTEXT,
    Z3_SORTS,
    C,
    Node,
    applied,
    joined,
    node,
    quantified,
    rebound,
    symbol,
    variable,
)

Sort = nodes.Sort
_formula = cast("Callable[..., Formula]", applied)
_term = cast("Callable[..., Term]", applied)


class Formula(Node):
    def __and__(self, other: "Formula") -> "Formula":
        return all_of([self, other])

    def __or__(self, other: "Formula") -> "Formula":
        return any_of([self, other])

    def __invert__(self) -> "Formula":
        return _formula(z3.Z3_mk_not, self)

    def __bool__(self) -> bool:
        raise TypeError("a formula has no truth value; use &, | and ~, and no chained comparison")

    def implies(self, other: "Formula") -> "Formula":
        return _formula(z3.Z3_mk_implies, self, other)

    def iff(self, other: "Formula") -> "Formula":
        return _formula(z3.Z3_mk_eq, self, other)

    def choose(self, then: "Operand", otherwise: "Operand") -> "Term":
        return _term(z3.Z3_mk_ite, self, *_alike(then, otherwise))


def _arithmetic(make: Callable[..., z3.Ast]) -> Callable[["Term", "Operand"], "Term"]:
    return lambda term, other: cast(Term, joined(make, *_alike(term, other)))


def _comparison(make: Callable[..., z3.Ast]) -> Callable[["Term", "Operand"], Formula]:
    return lambda term, other: _formula(make, *_alike(term, other))


class Term(Node):
    """A number, or an element of an uninterpreted sort."""

    def as_real(self) -> "Term":
        return _term(z3.Z3_mk_int2real, self) if self.sort is Sort.NUMBER else self

    def as_integer(self) -> int | None:
        """Its value, if it has no unknown."""
        simple = node(z3.Z3_simplify(C, self.ast))
        is_known = self.sort is Sort.NUMBER and z3.Z3_is_numeral_ast(C, simple.ast)
        return int(z3.Z3_get_numeral_string(C, simple.ast)) if is_known else None

    __add__ = __radd__ = _arithmetic(z3.Z3_mk_add)
    __mul__ = __rmul__ = _arithmetic(z3.Z3_mk_mul)
    __sub__ = _arithmetic(z3.Z3_mk_sub)
    __le__, __lt__ = _comparison(z3.Z3_mk_le), _comparison(z3.Z3_mk_lt)
    __ge__, __gt__ = _comparison(z3.Z3_mk_ge), _comparison(z3.Z3_mk_gt)
    equals = _comparison(z3.Z3_mk_eq)

    def __rsub__(self, other: "Operand") -> "Term":
        return term_for(other) - self

    def __truediv__(self, other: "Operand") -> "Term":
        return self.as_real() // other

    def __floordiv__(self, other: "Operand") -> "Term":
        """Of integers. It is Python's for a positive divisor, and so is `%`."""
        return _term(z3.Z3_mk_div, *_alike(self, other))

    def __mod__(self, other: "Operand") -> "Term":
        return _term(z3.Z3_mk_mod, *_alike(self, other))

    def __pow__(self, exponent: int) -> "Term":
        return self if exponent == 1 else cast(Term, joined(z3.Z3_mk_mul, *[self] * exponent))

    def differs(self, other: "Operand") -> Formula:
        return cast(Formula, joined(z3.Z3_mk_distinct, *_alike(self, other)))


Node.truth_class, Node.value_class = Formula, Term
Operand = Term | int | Fraction


def term_for(operand: Operand, sort: Sort | None = None) -> Term:
    """Where a real is wanted, an integer becomes one."""
    term = operand if isinstance(operand, Term) else number(operand)
    return term.as_real() if sort is Sort.REAL else term


def _alike(left: Operand, right: Operand) -> tuple[Term, Term]:
    a, b = term_for(left), term_for(right)
    return (a, b) if a.sort is b.sort else (a.as_real(), b.as_real())


@lru_cache(maxsize=None, typed=True)
def number(value: int | Fraction) -> Term:
    sort = Z3_SORTS[Sort.NUMBER if isinstance(value, int) else Sort.REAL]
    return cast(Term, node(z3.Z3_mk_numeral(C, str(value + 0), sort.ast)))


def truth(value: bool) -> Formula:
    return _formula(z3.Z3_mk_true if value else z3.Z3_mk_false)


def _joined(make: Callable[..., z3.Ast], formulas: list[Formula], empty: bool) -> Formula:
    """Z3 lets `and`, `or` and `*` have fewer than two operands, and SMT-LIB does not."""
    if len(formulas) < 2:
        return formulas[0] if formulas else truth(empty)
    return cast(Formula, joined(make, *formulas))


def all_of(formulas: Iterable[Formula]) -> Formula:
    return _joined(z3.Z3_mk_and, list(formulas), empty=True)


def any_of(formulas: Iterable[Formula]) -> Formula:
    return _joined(z3.Z3_mk_or, list(formulas), empty=False)


def distinct(terms: Sequence[Term]) -> Formula:
    return all_of(a.differs(b) for at, a in enumerate(terms) for b in terms[:at])


def weighs_at_most(limit: int, weighted: Iterable[tuple[Formula, int]]) -> Formula:
    """The weights of the formulas that hold add up to at most `limit`."""
    terms = [(z3.BoolRef(formula.ast, CONTEXT), weight) for formula, weight in weighted]
    bounded = z3.PbLe(terms, limit) if terms else truth(limit >= 0)
    return cast(Formula, node(bounded.ast))


def at_most(count: int, formulas: Iterable[Formula]) -> Formula:
    return weighs_at_most(count, ((formula, 1) for formula in formulas))


def function(name: str, domain: Sequence[Sort], to: Sort) -> Callable[..., Term]:
    call = cast("Callable[..., Term]", symbol(name, tuple(domain), to))
    if all(sort is Sort.VERTEX for sort in domain):
        return call
    return lambda *terms: call(*[term_for(*each) for each in zip(terms, domain, strict=True)])


def predicate(name: str, domain: Sequence[Sort]) -> Callable[..., Formula]:
    return cast("Callable[..., Formula]", function(name, domain, Sort.TRUTH))


def flag(name: str) -> Formula:
    """An unknown truth value."""
    return predicate(name, [])()


def integers(names: str) -> list[Term]:
    return [function(name, [], Sort.NUMBER)() for name in names.split()]


def vertices(names: str) -> list[Term]:
    """Elements of a set of any size, finite or not."""
    return [function(name, [], Sort.VERTEX)() for name in names.split()]


_BOUND_OUTSIDE = ContextVar("bound_outside", default=0)


def every(body: Callable[..., Formula], *sorts: Sort) -> Formula:
    """`body` holds of all its arguments, which are vertices unless their sorts are given."""
    sorts = sorts or (Sort.VERTEX,) * body.__code__.co_argcount
    # Z3's search depends on these names, so they come from the nesting and from no counter.
    first = _BOUND_OUTSIDE.get()
    bound = tuple(variable("c", at, sort) for at, sort in enumerate(sorts, first))
    token = _BOUND_OUTSIDE.set(first + len(sorts))
    try:
        return cast(Formula, quantified(body(*bound), bound))
    finally:
        _BOUND_OUTSIDE.reset(token)


def some(body: Callable[..., Formula], *sorts: Sort) -> Formula:
    return ~every(lambda *terms: ~body(*terms), *sorts or [Sort.VERTEX] * body.__code__.co_argcount)


def instance(universal: Formula, operands: Sequence[Operand]) -> Formula:
    """The body of an `every`, at these."""
    terms = list(map(term_for, operands, universal.bound))
    if not operands or len(operands) != len(terms) or [x.sort for x in terms] != universal.bound:
        raise TypeError(f"this is no formula about every {len(operands)} such terms")
    return cast(Formula, universal.opened(terms))


def canonical(formula: Formula) -> Formula:
    """The same, wherever it was made. It must not mention a variable of an `every` around it."""
    if any("!" in each.name for each in formula.symbols):
        raise TypeError("a term depends on a bound variable that is not among its parameters")
    return cast(Formula, rebound(formula, quantified))
