"""A thin typed wrapper of Z3. Nothing else imports it."""

import operator
import re
from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from functools import cache, cached_property
from itertools import product
from typing import TypeVar

import z3

RESOURCE_LIMIT = 50_000_000
"""Z3's own count of steps, which unlike time is the same on every machine."""


@dataclass(frozen=True, eq=False)
class Formula:
    ast: z3.BoolRef

    def __and__(self, other: "Formula") -> "Formula":
        return all_of([self, other])

    def __or__(self, other: "Formula") -> "Formula":
        return any_of([self, other])

    def __invert__(self) -> "Formula":
        return _formula(z3.Z3_mk_not, self.ast.ast)

    def __bool__(self) -> bool:
        raise TypeError("a formula has no truth value; use &, | and ~, and no chained comparison")

    def is_same(self, other: "Formula") -> bool:
        return bool(self.ast.eq(other.ast))

    def implies(self, other: "Formula") -> "Formula":
        return _formula(z3.Z3_mk_implies, self.ast.ast, other.ast.ast)

    def iff(self, other: "Formula") -> "Formula":
        return _formula(z3.Z3_mk_eq, self.ast.ast, other.ast.ast)

    def choose(self, then: "Operand", otherwise: "Operand") -> "Term":
        return Term(z3.If(self.ast, _ast(then), _ast(otherwise)))


@dataclass(frozen=True, eq=False)
class Term:
    """A number, or an element of an uninterpreted sort."""

    ast: z3.ExprRef

    @cached_property
    def sort(self) -> "Sort":
        return _SORTS[z3.Z3_get_sort(self.ast.ctx_ref(), self.ast.ast).value]

    def as_real(self) -> "Term":
        return Term(z3.ToReal(self.ast)) if z3.is_int(self.ast) else self

    def as_integer(self) -> int | None:
        """Its value, if it has no unknown."""
        simple = z3.simplify(self.ast)
        return int(simple.as_long()) if z3.is_int_value(simple) else None

    def __str__(self) -> str:
        return str(self.ast)

    def mentions(self, name: str) -> bool:
        return f"({name} " in self.ast.sexpr()

    def __add__(self, other: "Operand") -> "Term":
        return Term(self.ast + _ast(other))

    def __sub__(self, other: "Operand") -> "Term":
        return Term(self.ast - _ast(other))

    def __mul__(self, other: "Operand") -> "Term":
        return Term(self.ast * _ast(other))

    __radd__, __rmul__ = __add__, __mul__

    def __rsub__(self, other: "Operand") -> "Term":
        return Term(_ast(other) - self.ast)

    def __truediv__(self, other: "Operand") -> "Term":
        return Term(self.as_real().ast / _ast(other))

    def __floordiv__(self, other: "Operand") -> "Term":
        """Of integers. It is Python's for a positive divisor, and so is `%`."""
        return Term(self.ast / _ast(other))

    def __mod__(self, other: "Operand") -> "Term":
        return Term(self.ast % _ast(other))

    def __pow__(self, exponent: int) -> "Term":
        return self if exponent == 1 else Term(z3.Product([self.ast] * exponent))

    def __le__(self, other: "Operand") -> Formula:
        return self._compared(z3.Z3_mk_le, operator.le, other)

    def __lt__(self, other: "Operand") -> Formula:
        return self._compared(z3.Z3_mk_lt, operator.lt, other)

    def __ge__(self, other: "Operand") -> Formula:
        return self._compared(z3.Z3_mk_ge, operator.ge, other)

    def __gt__(self, other: "Operand") -> Formula:
        return self._compared(z3.Z3_mk_gt, operator.gt, other)

    def equals(self, other: "Operand") -> Formula:
        return self._compared(z3.Z3_mk_eq, operator.eq, other)

    def differs(self, other: "Operand") -> Formula:
        return Formula(self.ast != _ast(other))

    def _compared(
        self, make: Callable[..., z3.Ast], coerced: Callable[..., z3.BoolRef], other: "Operand"
    ) -> Formula:
        if isinstance(other, Term) and other.sort is self.sort:
            return _formula(make, self.ast.ast, other.ast.ast)
        return Formula(coerced(self.ast, _ast(other)))


Operand = Term | int | Fraction
_Made = TypeVar("_Made", Term, Formula)


def _ast(operand: Operand) -> z3.ExprRef:
    return operand.ast if isinstance(operand, Term) else number(operand).ast


def integers(names: str) -> list[Term]:
    return [Term(z3.Int(name)) for name in names.split()]


def number(value: int | Fraction) -> Term:
    return Term(z3.IntVal(value) if isinstance(value, int) else z3.RealVal(value))


def truth(value: bool) -> Formula:
    return Formula(z3.BoolVal(value))


def _formula(make: Callable[..., z3.Ast], *operands: object) -> Formula:
    """Through Z3's C functions: its Python ones spend most of their time on coercions."""
    context = z3.main_ctx()
    return Formula(z3.BoolRef(make(context.ref(), *operands), context))


def _array(asts: Sequence[z3.Ast]) -> tuple[int, object]:
    return len(asts), (z3.Ast * len(asts))(*asts)


def _joined(make: Callable[..., z3.Ast], formulas: list[Formula], empty: bool) -> Formula:
    """Z3 lets `and`, `or` and `*` have fewer than two operands, and SMT-LIB does not."""
    if len(formulas) < 2:
        return formulas[0] if formulas else truth(empty)
    return _formula(make, *_array([each.ast.ast for each in formulas]))


def all_of(formulas: Iterable[Formula]) -> Formula:
    return _joined(z3.Z3_mk_and, list(formulas), empty=True)


def any_of(formulas: Iterable[Formula]) -> Formula:
    return _joined(z3.Z3_mk_or, list(formulas), empty=False)


def flag(name: str) -> Formula:
    """An unknown truth value."""
    return Formula(z3.Bool(name))


def weighs_at_most(limit: int, weighted: Iterable[tuple[Formula, int]]) -> Formula:
    """The weights of the formulas that hold add up to at most `limit`."""
    terms = [(formula.ast, weight) for formula, weight in weighted]
    return Formula(z3.PbLe(terms, limit)) if terms else truth(limit >= 0)


def at_most(count: int, formulas: Iterable[Formula]) -> Formula:
    return weighs_at_most(count, ((formula, 1) for formula in formulas))


_VERTEX = z3.DeclareSort("Vertex")
_BOUND_OUTSIDE = ContextVar("bound_outside", default=0)


def vertices(names: str) -> list[Term]:
    """Elements of a set of any size, finite or not."""
    return [Term(z3.Const(name, _VERTEX)) for name in names.split()]


class Sort(Enum):
    VERTEX = "vertex"
    NUMBER = "number"
    """An integer."""
    REAL = "real"


@cache
def _z3_sort(sort: Sort) -> z3.SortRef:
    return _VERTEX if sort is Sort.VERTEX else z3.RealSort() if sort is Sort.REAL else z3.IntSort()


_SORTS = {_z3_sort(sort).ast.value: sort for sort in Sort}


@cache
def _variable(at: int, sort: Sort) -> Term:
    return Term(z3.Const(f"c!{at}", _z3_sort(sort)))


def for_all(over: int | Sequence[Sort], body: Callable[[Sequence[Term]], Formula]) -> Formula:
    """`body` holds of any so many vertices, or of any terms of these sorts."""
    sorts = [Sort.VERTEX] * over if isinstance(over, int) else over
    # Z3's search depends on these names, so they come from the nesting and from no counter.
    first = _BOUND_OUTSIDE.get()
    bound = [_variable(at, sort) for at, sort in enumerate(sorts, first)]
    token = _BOUND_OUTSIDE.set(first + len(sorts))
    try:
        inside = body(bound)
    finally:
        _BOUND_OUTSIDE.reset(token)
    context, variables = z3.main_ctx(), _array([v.ast.ast for v in bound])
    made = z3.Z3_mk_forall_const(context.ref(), 1, *variables, 0, None, inside.ast.ast)
    return Formula(z3.QuantifierRef(made, context))


def every(body: Callable[..., Formula], *sorts: Sort) -> Formula:
    """`body` holds of all its arguments, which are vertices unless their sorts are given."""
    return for_all(sorts or body.__code__.co_argcount, lambda terms: body(*terms))


def some(body: Callable[..., Formula], *sorts: Sort) -> Formula:
    return ~for_all(sorts or body.__code__.co_argcount, lambda terms: ~body(*terms))


def instance(universal: Formula, operands: Sequence[Operand]) -> Formula:
    """The body of an `every`, at these."""
    ast, terms = universal.ast, [_ast(each) for each in operands]
    if not (z3.is_quantifier(ast) and ast.is_forall() and ast.num_vars() == len(terms)):
        raise TypeError(f"this is no formula about every {len(terms)} terms")
    cast = (ast.var_sort(at).cast(term) for at, term in enumerate(terms))
    return Formula(z3.substitute_vars(ast.body(), *[*cast][::-1]))


def substituted(within: _Made, old: Sequence[Term], new: Sequence[Term]) -> _Made:
    """With all the `new` terms at once in place of the `old` constants."""
    pairs = [(a.ast, b.ast) for a, b in zip(old, new, strict=False)]
    return type(within)(z3.substitute(within.ast, *pairs))


def closed_text(formula: Formula) -> str:
    """The same for the same formula. It must not mention a variable of an `every` around it."""
    ast = formula.ast
    for at, sort in product(range(_BOUND_OUTSIDE.get()), map(_z3_sort, Sort)):
        if not z3.substitute(ast, (z3.Const(f"c!{at}", sort), z3.Const("c", sort))).eq(ast):
            raise TypeError("a term depends on a bound variable that is not among its parameters")
    return _renumbered(ast.sexpr())


def distinct(terms: Sequence[Term]) -> Formula:
    return all_of(a.differs(b) for at, a in enumerate(terms) for b in terms[:at])


def function(name: str, domain: Sequence[Sort], to: Sort) -> Callable[..., Term]:
    declared = z3.Function(name, *map(_z3_sort, domain), _z3_sort(to))
    kind = z3.ExprRef if to is Sort.VERTEX else z3.ArithRef

    def of_vertices(*vs: Term) -> Term:
        made = z3.Z3_mk_app(declared.ctx_ref(), declared.ast, *_array([v.ast.ast for v in vs]))
        return Term(kind(made, declared.ctx))

    if all(sort is Sort.VERTEX for sort in domain):
        return of_vertices
    return lambda *terms: Term(declared(*map(_ast, terms)))


def predicate(name: str, domain: Sequence[Sort]) -> Callable[..., Formula]:
    declared = z3.Function(name, *map(_z3_sort, domain), z3.BoolSort())
    if all(sort is Sort.VERTEX for sort in domain):
        return lambda *vs: _formula(z3.Z3_mk_app, declared.ast, *_array([v.ast.ast for v in vs]))
    return lambda *terms: Formula(declared(*map(_ast, terms)))


def grounded(formula: Formula, universe: Sequence[Term]) -> Formula:
    """The formula where these are all the vertices, with no quantifier over them left."""
    grounder = _Grounder(universe)
    whole = grounder.ground(formula.ast.ast, 0)

    def stays_inside(symbol: z3.FuncDeclRef) -> z3.ExprRef:
        given = [z3.Const(f"a!{at}", symbol.domain(at)) for at in range(symbol.arity())]
        inside = z3.Or([symbol(*given) == point for point in grounder.points])
        closed = z3.ForAll(given, inside) if given else inside
        return grounder.ground(closed.ast, 0) if given else closed

    symbols = [symbol for name, symbol in grounder.to_vertices.items() if not name.startswith("g!")]
    parts = [formula.ast if whole is None else whole, z3.Distinct(grounder.points)]
    return Formula(z3.And(*parts, *map(stays_inside, symbols)))


class _Grounder:
    """It walks the terms through Z3's C functions, and wraps only those that change."""

    def __init__(self, universe: Sequence[Term]) -> None:
        self.points = [v.ast for v in universe]
        self.to_vertices: dict[str, z3.FuncDeclRef] = {}
        self._context = z3.main_ctx()
        self._done: dict[tuple[int, int], z3.ExprRef | None] = {}
        self._alive: list[z3.ExprRef] = []
        """Z3 may give a freed term's address to another."""

    def ground(self, ast: z3.Ast, depth: int) -> z3.ExprRef | None:
        """None if it stays as it is."""
        if (key := (ast.value, depth)) not in self._done:
            is_quantifier = z3.Z3_get_ast_kind(self._context.ref(), ast) == z3.Z3_QUANTIFIER_AST
            self._done[key] = (self._expanded if is_quantifier else self._rebuilt)(ast, depth)
        return self._done[key]

    def _expanded(self, raw: z3.Ast, depth: int) -> z3.ExprRef:
        ast = z3.QuantifierRef(raw, self._context)
        sorts = map(ast.var_sort, range(ast.num_vars()))
        bound = [z3.Const(f"g!{at}", sort) for at, sort in enumerate(sorts, depth)]
        body = z3.substitute_vars(ast.body(), *bound[::-1])
        self._alive += [ast, body]
        if (changed := self.ground(body.ast, depth + len(bound))) is not None:
            body = changed
        for v in (v for v in bound if v.sort().eq(_VERTEX)):
            body = all_of(Formula(z3.substitute(body, (v, point))) for point in self.points).ast
        numbers = [v for v in bound if not v.sort().eq(_VERTEX)]
        return z3.ForAll(numbers, body) if numbers else body

    def _rebuilt(self, ast: z3.Ast, depth: int) -> z3.ExprRef | None:
        context = self._context.ref()
        if z3.Z3_get_sort(context, ast).value == _VERTEX.ast.value:
            symbol = z3.FuncDeclRef(z3.Z3_get_app_decl(context, ast), self._context)
            if symbol.kind() == z3.Z3_OP_UNINTERPRETED:
                self.to_vertices[symbol.name()] = symbol
        count = z3.Z3_get_app_num_args(context, ast)
        old = [z3.Z3_get_app_arg(context, ast, at) for at in range(count)]
        new = [self.ground(each, depth) for each in old]
        if all(each is None for each in new):
            return None
        parts = [was if now is None else now.ast for was, now in zip(old, new, strict=True)]
        is_truth = z3.Z3_get_sort_kind(context, z3.Z3_get_sort(context, ast)) == z3.Z3_BOOL_SORT
        kind = z3.BoolRef if is_truth else z3.ExprRef
        return kind(z3.Z3_update_term(context, ast, *_array(parts)), self._context)


class Answer(Enum):
    SAT = "sat"
    UNSAT = "unsat"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Solution:
    answer: Answer
    model: z3.ModelRef | None = None

    def holds(self, formula: Formula) -> bool:
        assert self.model is not None
        return bool(z3.is_true(self.model.eval(formula.ast.translate(self.model.ctx), True)))

    def value(self, term: Term) -> int:
        assert self.model is not None
        return int(self.model.eval(term.ast.translate(self.model.ctx), True).as_long())

    def constant(self, term: Term) -> Term:
        """A number's value, which may be a fraction or a root."""
        assert self.model is not None
        return Term(
            self.model.eval(term.ast.translate(self.model.ctx), True).translate(term.ast.ctx)
        )

    def __str__(self) -> str:
        return " ".join(str(self.model).split())


class Solver:
    """Takes more constraints between checks. With `only_flags`, it is a faster SAT solver.

    A `bare` one skips Z3's preprocessing, which can cost far more than the search.
    """

    def __init__(
        self,
        formula: Formula,
        *,
        only_flags: bool = False,
        bare: bool = False,
        steps: int | None = None,
    ) -> None:
        # In a context of its own, the search does not depend on what was solved before.
        context = z3.Context()
        general = z3.SimpleSolver if bare else z3.Solver
        self._solver = z3.SolverFor("QF_FD", context) if only_flags else general(ctx=context)
        self._solver.set(random_seed=0, rlimit=steps or RESOURCE_LIMIT)
        self.add(formula)

    def add(self, formula: Formula) -> None:
        self._solver.add(formula.ast.translate(self._solver.ctx))

    def check(self, assumed: Sequence[Formula] = ()) -> Solution:
        literals = (each.ast.translate(self._solver.ctx) for each in assumed)
        answer = Answer(str(self._solver.check(*literals)))
        return Solution(answer, self._solver.model() if answer is Answer.SAT else None)


def solve(formula: Formula, steps: int | None = None) -> Solution:
    return Solver(formula, steps=steps).check()


def solve_small(formula: Formula, steps: int) -> Solution:
    """Most small formulas need no preprocessing, so a few steps go to a search without it."""
    solution = Solver(formula, bare=True, steps=steps // 50).check()
    return solve(formula, steps) if solution.answer is Answer.UNKNOWN else solution


def is_unsatisfiable(formula: Formula, steps: int) -> bool:
    """Where Z3's own search gives up, it tries again with the definitions written out."""
    answer = solve_small(formula, steps).answer
    if answer is Answer.UNKNOWN:
        unfolding = Solver(formula, steps=steps)
        unfolding._solver.set("smt.macro_finder", True)
        answer = unfolding.check().answer
    return answer is Answer.UNSAT


def smtlib(unsatisfiable: Formula, title: str) -> str:
    """Standard SMT-LIB 2.6, and the same text whatever this process has built before."""
    ast = unsatisfiable.ast.translate(z3.Context())
    nothing = (z3.Ast * 0)()
    text = z3.Z3_benchmark_to_smtlib_string(
        ast.ctx_ref(), " ".join(title.split()), "ALL", "unsat", "", 0, nothing, ast.ast
    )
    return _renumbered(text)


def _renumbered(text: str) -> str:
    """Z3 names bound variables and shared terms from counters of its own."""
    numbers: dict[str, int] = {}
    return re.sub(
        r"(\bc!|[$?]x)\d+",
        lambda name: f"{name[1]}{numbers.setdefault(name[0], len(numbers))}",
        text,
    )
