"""A formula about any set of vertices, spelled out for a few."""

from collections.abc import Sequence
from functools import cache
from typing import cast

from mpcheck.fuzz.synthesis.nodes import Binder, Node, Sort, Symbol, quantified, rebound
from mpcheck.fuzz.synthesis.smt import Formula, Term, all_of, any_of, distinct, every


def grounded(formula: Formula, universe: Sequence[Term]) -> Formula:
    """The formula where these are all the vertices, with no quantifier over them left."""

    def stays_inside(symbol: Symbol) -> Formula:
        def at(*given: Term) -> Formula:
            return any_of(cast(Term, symbol(*given)).equals(point) for point in universe)

        return every(at, *symbol.domain) if symbol.domain else at()

    symbols = (each for each in formula.symbols if each.to is Sort.VERTEX)
    # Z3's search depends on the order, and that of a set changes from run to run.
    inside = map(stays_inside, sorted(symbols, key=lambda each: (each.name, str(each.domain))))
    whole = all_of([formula, distinct(universe), *inside])
    return cast(Formula, rebound(whole, _spelling_out(*universe)))


@cache
def _spelling_out(*universe: Term) -> Binder:
    def bind(body: Node, variables: tuple[Node, ...]) -> Node:
        for v in (v for v in variables if v.sort is Sort.VERTEX):
            body = all_of([cast(Formula, body.substituted([v], [point])) for point in universe])
        numbers = tuple(v for v in variables if v.sort is not Sort.VERTEX)
        return quantified(body, numbers) if numbers else body

    return bind
