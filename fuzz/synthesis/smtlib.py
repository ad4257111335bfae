"""A formula as the text of an SMT-LIB file."""

import re

import z3

from mpcheck.fuzz.synthesis.nodes import C
from mpcheck.fuzz.synthesis.smt import Formula, canonical

_SHARED_TERM = re.compile(r"([$?]x)\d+")
"""Z3 names these from a counter of its own."""


def smtlib(unsatisfiable: Formula, title: str) -> str:
    """Standard SMT-LIB 2.6, and the same text whatever this process has built before.

    Z3 prints a variable by its name, even where an inner quantifier binds that name again. So each
    is first named by its depth, and no unknown may have a name that the text binds.
    """
    for symbol in unsatisfiable.symbols:
        if "!" in symbol.name or _SHARED_TERM.search(symbol.name):
            raise ValueError(f"in SMT-LIB, a bound variable could capture {symbol.name}")
    context, nothing = z3.Context(), (z3.Ast * 0)()
    ast = z3.BoolRef(z3.Z3_translate(C, canonical(unsatisfiable).ast, context.ref()), context)
    text = z3.Z3_benchmark_to_smtlib_string(
        context.ref(), " ".join(title.split()), "ALL", "unsat", "", 0, nothing, ast.ast
    )
    numbers: dict[str, int] = {}
    return _SHARED_TERM.sub(lambda x: f"{x[1]}{numbers.setdefault(x[0], len(numbers))}", text)
