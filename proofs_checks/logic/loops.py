"""A loop of the reference, cut open so that one turn of it can be traced from any state.

The statements are the function's own, compiled again from its source. A proof gives the loop an
invariant, and shows that the start meets it and that every turn keeps it.

>>> from mpcheck.reference.optimal_space.small_cycles import coin_game
>>> loop = Loop(coin_game)
>>> loop.start(tosses=5, top=3).state["rank"]
1
>>> loop.turn(tosses=5, top=3, rank=1).state["rank"], loop.turn(tosses=2, top=3, rank=2).result
(2, 2)
"""

import ast
import inspect
from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from textwrap import dedent
from typing import TypeVar, cast

from mpcheck.fuzz.synthesis.smt import Formula, Term
from mpcheck.proofs_checks.logic.definitions import Definitions
from mpcheck.proofs_checks.logic.rules import NotLogical, Word, outcomes_of
from mpcheck.reference.runs.steps import Step

State = TypeVar("State")


@dataclass(frozen=True)
class Turn:
    goes_on: bool
    """It came to the head of the loop. Otherwise the function has returned."""
    state: Mapping[str, object] = field(default_factory=dict)
    """The local variables, if it goes on."""
    result: object = None
    yielded: tuple[object, ...] = ()


@dataclass(frozen=True)
class _Head:
    state: Mapping[str, object]


_HEAD = "return _Head(locals())"


class Loop:
    """The first loop in a function's body, or in that of the function `inner` within it.

    With `nested`, it is the first loop inside that one.
    """

    def __init__(
        self, function: Callable[..., object], inner: str | None = None, nested: bool = False
    ) -> None:
        self._function = function.current if isinstance(function, Step) else function
        self._before, self._loop, self._after = _cut(_body(self._function, inner))
        if nested:
            self._before, self._loop, self._after = _cut(self._loop.body)
        self._compiled: dict[tuple[str, ...], Callable[..., object]] = {}

    def start(self, **arguments: object) -> Turn:
        """Up to the head of the loop. A `for` has what it runs over in the variable `items`."""
        items = f"items = {ast.unparse(self._loop.iter)}" if isinstance(self._loop, ast.For) else ""
        return self._run([*map(ast.unparse, self._before), items, _HEAD], arguments)

    def turn(self, **state: object) -> Turn:
        """From the head. For a `for`, `items` holds the next item, or nothing at the end."""
        loop = self._loop
        head = (
            f"for {ast.unparse(loop.target)} in items:"
            if isinstance(loop, ast.For)
            else f"for _ in [0] * bool({ast.unparse(loop.test)}):"
        )
        # The body runs at most once. It reaches the `else` unless it breaks or returns.
        parts = [
            "_entered = False",
            head,
            _indented(["_entered = True", *map(ast.unparse, loop.body)]),
            "else:",
            _indented([f"if _entered: {_HEAD}", *map(ast.unparse, loop.orelse)]),
            *map(ast.unparse, self._after),
        ]
        return self._run(parts, state)

    def _run(self, parts: list[str], variables: Mapping[str, object]) -> Turn:
        key = (*parts, *variables)
        if key not in self._compiled:
            names = {**inspect.unwrap(self._function).__globals__, "_Head": _Head}
            exec(f"def cut({', '.join(variables)}):\n{_indented(parts)}", names)
            self._compiled[key] = names["cut"]
        yielded: list[object] = []
        try:
            result = self._compiled[key](**variables)
            if isinstance(result, Generator):
                yielded = [*_then_result(result)]
                result = yielded.pop()
        except (NameError, AttributeError) as error:
            raise NotLogical(f"the loop has a state that its proof lacks: {error}") from error
        if isinstance(result, _Head):
            return Turn(True, result.state, yielded=tuple(yielded))
        return Turn(False, result=result, yielded=tuple(yielded))


def _then_result(generator: Generator[object, None, object]) -> Generator[object, None, None]:
    yield (yield from generator)


def _indented(parts: list[str]) -> str:
    return "\n".join(f"    {line}" for part in parts for line in part.splitlines())


@cache
def _body(function: Callable[..., object], inner: str | None) -> list[ast.stmt]:
    nodes = ast.walk(ast.parse(dedent(inspect.getsource(function))))
    named = (x for x in nodes if isinstance(x, ast.FunctionDef) and inner in (None, x.name))
    return next((node.body for node in named), [])


def _cut(body: list[ast.stmt]) -> tuple[list[ast.stmt], ast.For | ast.While, list[ast.stmt]]:
    for at, statement in enumerate(body):
        if isinstance(statement, ast.For | ast.While):
            return body[:at], statement, body[at + 1 :]
    raise NotLogical("a step lacks the loop that its proof is about")


def is_true(formula: Formula) -> bool:
    """In a traced run, which then goes both ways."""
    return bool(Word(formula.choose(1, 0)))


def traced(definitions: Definitions, run: Callable[[], State]) -> State:
    """`run` gives a named tuple of terms, formulas and functions to those, however it goes.

    This is the one tuple that has, in each field, what the way that is taken gives.
    """
    *others, (_, last) = outcomes_of(definitions, run, ())
    merged = cast("tuple[object, ...]", last)
    for when, state in others:
        merged = tuple(map(partial(_either, when), cast("tuple[object, ...]", state), merged))
    return cast("Callable[..., State]", type(last))(*merged)


def _either(when: Formula, then: object, otherwise: object) -> object:
    if then is otherwise:
        return then
    if isinstance(then, Formula) and isinstance(otherwise, Formula):
        return when & then | ~when & otherwise
    if isinstance(then, Term) and isinstance(otherwise, Term):
        return when.choose(then, otherwise)
    assert callable(then)
    assert callable(otherwise)
    return lambda *terms: _either(when, then(*terms), otherwise(*terms))
