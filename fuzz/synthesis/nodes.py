"""Z3's expressions, reached through its C functions: its Python classes cost far more time.

Each expression has one `Node`, which is never freed. So `is` compares two, and whatever is built or
asked a second time is looked up.
"""

from collections.abc import Callable, Sequence
from enum import Enum
from functools import cache, cached_property
from typing import Self, cast

import z3

CONTEXT = z3.main_ctx()
C = CONTEXT.ref()


class Sort(Enum):
    VERTEX = "vertex"
    NUMBER = "number"
    """An integer."""
    REAL = "real"
    TRUTH = "truth value"

    __hash__ = object.__hash__


Z3_SORTS = {
    Sort.VERTEX: z3.DeclareSort("Vertex"),
    Sort.NUMBER: z3.IntSort(),
    Sort.REAL: z3.RealSort(),
    Sort.TRUTH: z3.BoolSort(),
}
_SORT_AT = {each.ast.value: sort for sort, each in Z3_SORTS.items()}
_NODES: dict[int, "Node"] = {}


class Node:
    truth_class: "type[Node]"
    value_class: "type[Node]"

    def __init__(self, ast: z3.Ast, sort: Sort) -> None:
        self.ast, self.sort = ast, sort

    def __str__(self) -> str:
        return str(z3.z3._to_expr_ref(self.ast, CONTEXT))

    @cached_property
    def _kind(self) -> int:
        return int(z3.Z3_get_ast_kind(C, self.ast))

    @cached_property
    def bound(self) -> Sequence[Sort]:
        """The sorts of its variables, if it is a quantifier. Each one is a universal one."""
        if self._kind != z3.Z3_QUANTIFIER_AST:
            return ()
        places = range(z3.Z3_get_quantifier_num_bound(C, self.ast))
        return [_SORT_AT[z3.Z3_get_quantifier_bound_sort(C, self.ast, at).value] for at in places]

    @cached_property
    def operands(self) -> Sequence["Node"]:
        """Of anything but a quantifier."""
        places = range(z3.Z3_get_app_num_args(C, self.ast))
        return [node(z3.Z3_get_app_arg(C, self.ast, at)) for at in places]

    @cached_property
    def symbols(self) -> frozenset["Symbol"]:
        """The unknown constants, functions and predicates in it."""
        if self.bound:
            return node(z3.Z3_get_quantifier_body(C, self.ast)).symbols
        if self._kind == z3.Z3_VAR_AST:
            return frozenset()
        own = _SYMBOLS.get(z3.Z3_get_app_decl(C, self.ast).value)
        return frozenset([own] if own else []).union(*(each.symbols for each in self.operands))

    def mentions(self, name: str) -> bool:
        return any(symbol.name == name for symbol in self.symbols)

    def opened(self, terms: Sequence["Node"]) -> "Node":
        """The body of a quantifier, at these."""
        body = z3.Z3_get_quantifier_body(C, self.ast)
        return node(z3.Z3_substitute_vars(C, body, *array(terms[::-1])))

    def substituted(self, old: Sequence["Node"], new: Sequence["Node"]) -> Self:
        """With all the `new` terms at once in place of as many of the `old` ones."""
        count = min(len(old), len(new))
        made = z3.Z3_substitute(C, self.ast, *array(old[:count]), array(new[:count])[1])
        return cast(Self, node(made))

    def with_operands(self, operands: Sequence["Node"]) -> "Node":
        if operands == self.operands:
            return self
        return node(z3.Z3_update_term(C, self.ast, *array(operands)))


def node(ast: z3.Ast) -> Node:
    if (known := _NODES.get(ast.value)) is None:
        z3.Z3_inc_ref(C, ast)
        sort = _SORT_AT[z3.Z3_get_sort(C, ast).value]
        kind = Node.truth_class if sort is Sort.TRUTH else Node.value_class
        known = _NODES[ast.value] = kind(ast, sort)
    return known


def array(nodes: Sequence[Node]) -> tuple[int, object]:
    return len(nodes), (z3.Ast * len(nodes))(*[each.ast for each in nodes])


@cache
def applied(make: Callable[..., z3.Ast], *operands: Node) -> Node:
    """For a C function with a fixed number of operands."""
    return node(make(C, *[each.ast for each in operands]))


@cache
def joined(make: Callable[..., z3.Ast], *operands: Node) -> Node:
    """For one that takes any number."""
    return node(make(C, *array(operands)))


@cache
def quantified(body: Node, variables: tuple[Node, ...]) -> Node:
    return node(z3.Z3_mk_forall_const(C, 1, *array(variables), 0, None, body.ast))


class Symbol:
    """An unknown constant, function or predicate. Make one with `symbol`."""

    def __init__(self, name: str, domain: Sequence[Sort], to: Sort) -> None:
        self.name, self.domain, self.to = name, domain, to
        self._declared = z3.Function(name, *(Z3_SORTS[sort] for sort in (*domain, to)))
        self._calls: dict[Sequence[Node], Node] = {}
        _SYMBOLS[self._declared.ast.value] = self

    def __call__(self, *operands: Node) -> Node:
        if (call := self._calls.get(operands)) is None:
            made = z3.Z3_mk_app(C, self._declared.ast, *array(operands))
            call = self._calls[operands] = node(made)
        return call


_SYMBOLS: dict[int, Symbol] = {}
symbol = cache(Symbol)


def variable(stem: str, at: int, sort: Sort) -> Node:
    """A constant that is about to be bound. No other name has a `!`."""
    return symbol(f"{stem}!{at}", (), sort)()


Binder = Callable[[Node, tuple[Node, ...]], Node]


@cache
def rebound(within: Node, bind: Binder, depth: int = 0) -> Node:
    """With each quantifier made anew by `bind`, from variables that are named by their depth."""
    if not within.bound:
        return within.with_operands([rebound(each, bind, depth) for each in within.operands])
    variables = tuple(variable("b", at, sort) for at, sort in enumerate(within.bound, depth))
    return bind(rebound(within.opened(variables), bind, depth + len(variables)), variables)
