"""Whether an answer is right, in the vertex names of its graph."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain
from operator import itemgetter

from mpcheck.formats.names import is_missing
from mpcheck.invariants.answers import Fault
from mpcheck.named_graph import NamedGraph
from mpcheck.oracle.problems import Problem, Shape
from mpcheck.oracle.rows import Malformed, Row, label_number, whole_number
from mpcheck.reference.errors import UsageError

_NUMBER = re.compile(r"[-+]?\d{1,400}(\.\d{1,400})?([eE][-+]?\d{1,3})?")

LARGE_GRAPH = 100_000
"""Below this many vertices and edges, importing SciPy costs more than it saves."""


@dataclass(frozen=True)
class Judgement:
    """It is true if the answer is right."""

    reason: str | None = None
    witness: tuple[Hashable, ...] = ()
    """The vertices that the reason speaks of, in its order."""
    notes: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        return self.reason is None

    def __bool__(self) -> bool:
        return self.ok

    @classmethod
    def of(cls, fault: Fault | None, name: Callable[[int], Hashable]) -> "Judgement":
        return cls(fault.reason(name), tuple(map(name, fault.vertices))) if fault else cls()


class _Numbering:
    """A name that the graph lacks gets a new number, so that the checker can report it."""

    def __init__(self, names: Sequence[Hashable], from_text: bool) -> None:
        self.names = list(names)
        self._numbers = {name: at for at, name in enumerate(names)}
        self._from_text = from_text

    def __call__(self, name: object) -> int:
        try:
            number = self._numbers.get(name)
        except TypeError:
            raise Malformed(f"expected a vertex, found {name!r:.80}") from None
        if number is None and self._from_text and (whole := _whole(name)) is not None:
            number = self._numbers.get(whole)
        if number is None:
            number = self._numbers[name] = len(self.names)
            self.names.append(name)
        return number


def _whole(value: object) -> int | None:
    if type(value) is int:
        return value
    if isinstance(value, str):
        if not (found := _NUMBER.fullmatch(value)):
            return None
        # R writes 1e+05, and NumPy's savetxt 1.000000000000000000e+00.
        return whole_number(Decimal(value)) if found.lastindex else int(value)
    return whole_number(value)


def judge(
    problem: Problem, graph: NamedGraph, rows: Sequence[Row], *, from_text: bool = False
) -> Judgement:
    """With `from_text`, the field "7" also names the vertex 7."""
    if problem.weighted and graph.weight_problem:
        raise UsageError(graph.weight_problem)
    number = _Numbering(graph.vertices, from_text)
    fault: Fault | None
    if problem.shape is Shape.VERTICES:
        vertices = [number(v) for (v,) in rows]
        right = _accepted_in_bulk(problem, graph, vertices)
        fault = None if right else problem.vertices_fault(graph.numbered, vertices)
    elif problem.shape is Shape.EDGES:
        edges = [(number(u), number(v)) for u, v in rows]
        right = _accepted_in_bulk(problem, graph, chain.from_iterable(edges))
        fault = None if right else problem.edges_fault(graph, edges)
    else:
        fault = _mapping_fault(problem, graph, [(number(v), value) for v, value in rows])
    return Judgement.of(fault, number.names.__getitem__)


def weight_notes(problem: Problem, *, weighted: bool) -> tuple[str, ...]:
    """Weights that were overlooked would let any forest pass."""
    if weighted or not problem.weighted:
        return ()
    return ("the graph has no weights, so every spanning forest is a minimum one",)


def _mapping_fault(
    problem: Problem, graph: NamedGraph, pairs: Sequence[tuple[int, object]]
) -> Fault | None:
    values: dict[int, int] = {}
    labels: dict[object, int] = {}
    numeric = problem.shape is Shape.NUMBERS
    # In order, so that the witness does not depend on how a set is hashed.
    for v, given in sorted(pairs, key=itemgetter(0)):
        if v in values:
            return Fault("vertex {} is given twice", (v,))
        if type(given) is not int and is_missing(given):
            return Fault("vertex {} has no label", (v,))
        value = _whole(given) if numeric else label_number(given, labels)
        if value is None:
            return Fault("vertex {} is not given a whole number", (v,))
        values[v] = value
    right = _accepted_in_bulk(problem, graph, chain.from_iterable(values.items()))
    return None if right else problem.mapping_fault(graph, values)


def _accepted_in_bulk(problem: Problem, graph: NamedGraph, fields: Iterable[int]) -> bool:
    if graph.numbered.size <= LARGE_GRAPH:
        return False
    from mpcheck.oracle.bulk.acceptance import accepts_fields

    return accepts_fields(problem, graph, fields)
