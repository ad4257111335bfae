"""Whether an answer is right, in the vertex names of its graph."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from operator import itemgetter

from mpcheck.formats.names import is_missing
from mpcheck.invariants.answers.faults import Fault
from mpcheck.named_graph import NamedGraph
from mpcheck.oracle.numbering import Numbering, as_integer
from mpcheck.oracle.problems import Problem, Shape
from mpcheck.oracle.rows import Row, label_number
from mpcheck.printable import shown_name
from mpcheck.reference.runs.errors import UsageError

LARGE_GRAPH = 100_000
"""Below this many vertices and edges, importing SciPy costs more than it saves."""


@dataclass(frozen=True)
class Judgement:
    """It is true if the answer is right."""

    reason: str | None = None
    witness: tuple[Hashable, ...] = ()
    """The vertices that the reason speaks of, in its order."""
    notes: tuple[str, ...] = ()
    reading: tuple[str, ...] = field(default=(), compare=False)
    """How each file was read."""

    @property
    def ok(self) -> bool:
        return self.reason is None

    def __bool__(self) -> bool:
        return self.ok

    @classmethod
    def of(cls, fault: Fault | None, name: Callable[[int], Hashable]) -> "Judgement":
        if fault is None:
            return cls()
        return cls(fault.reason(lambda v: shown_name(name(v))), tuple(map(name, fault.vertices)))


def judge(
    problem: Problem, graph: NamedGraph, rows: Sequence[Row], *, from_text: bool = False
) -> Judgement:
    """With `from_text`, the field "7" also names the vertex 7."""
    if problem.weighted and graph.weight_problem:
        raise UsageError(graph.weight_problem)
    number = Numbering(graph.vertices, from_text)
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
        pairs = [(number(v), value) for v, value in rows]
        if problem.shape is Shape.LABELS:
            pairs = number.labels(pairs)
        fault = _mapping_fault(problem, graph, pairs)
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
        value = as_integer(given) if numeric else label_number(given, labels)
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
