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
from functools import cache
from textwrap import dedent

from mpcheck.proofs_checks.logic.rules import NotLogical
from mpcheck.reference.runs.steps import Step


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
    """The first loop in a function's body, or in that of the function `inner` within it."""

    def __init__(self, function: Callable[..., object], inner: str | None = None) -> None:
        self._function = function.current if isinstance(function, Step) else function
        self._before, self._loop, self._after = _cut(self._function, inner)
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
        except NameError as error:
            raise NotLogical(f"the loop has a state that its proof lacks: {error}") from error
        if isinstance(result, _Head):
            return Turn(True, result.state, yielded=tuple(yielded))
        return Turn(False, result=result, yielded=tuple(yielded))


def _then_result(generator: Generator[object, None, object]) -> Generator[object, None, None]:
    yield (yield from generator)


def _indented(parts: list[str]) -> str:
    return "\n".join(f"    {line}" for part in parts for line in part.splitlines())


@cache
def _cut(
    function: Callable[..., object], inner: str | None
) -> tuple[list[ast.stmt], ast.For | ast.While, list[ast.stmt]]:
    tree = ast.parse(dedent(inspect.getsource(function)))
    named = (
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef) and inner in (None, node.name)
    )
    body = next((node.body for node in named), [])
    for at, statement in enumerate(body):
        if isinstance(statement, ast.For | ast.While):
            return body[:at], statement, body[at + 1 :]
    raise NotLogical(f"{inner or function.__name__} has no loop of its own")
