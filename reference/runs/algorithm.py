"""An algorithm as it is registered: what it is given, what it returns, and the seal between."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Generic, Protocol, TypeVar, cast

from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.rows import Row
from mpcheck.reference.models.seal.breaches import Breach, Rule, place
from mpcheck.reference.models.seal.guard import Seal
from mpcheck.reference.models.seal.hidden import Hidden, revealed
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.events import (
    CoinsDrawn,
    Event,
    Observer,
    PhaseEnded,
    PhaseStarted,
    ignore,
)
from mpcheck.reference.runs.parameters import PROFILES, Parameters, Setting
from mpcheck.reference.runs.results import Form, Result

P = TypeVar("P", bound=Parameters)
P_co = TypeVar("P_co", bound=Parameters, covariant=True)


class Input:
    """The graph as an algorithm gets it: its sizes, and one chance to put it on machines."""

    def __init__(self, graph: Graph) -> None:
        self.n, self.m, self.size = len(graph.vertices), len(graph.edges), graph.size
        self._graph = graph
        self._model: Mpc | None = None

    def load(self, model: Mpc) -> StoredGraph:
        stored = StoredGraph.load(model, self._graph)
        self._seal(model)
        return stored

    def load_weighted(self, model: Mpc) -> tuple[Table[int], Table[int, int, int]]:
        """The vertices, and rows (u, v, weight)."""
        vertices = model.load([(v,) for v in self._graph.vertices])
        edges = model.load(self._graph.weighted_edges())
        self._seal(model)
        return vertices, edges

    def _catch_up(self) -> None:
        if self._model is not None:
            self._model._meter.catch_up()

    def _seal(self, model: Mpc) -> None:
        if self._model is not None and (seal := self._model._meter.seal):
            seal.refuse(Rule.SMALL_DRIVER, "loads the input again")
        self._model = model
        model._meter.seal = Seal(model._meter.machine_cap, Algorithm.run.__code__)


class Rows(Protocol):
    """A table, or a set, map or relation."""

    def peek(self) -> Sequence[Row]: ...


@dataclass(frozen=True)
class Output:
    """What an algorithm ends with. Its answer is still on the machines."""

    answer: Rows
    phases: Mapping[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    summary: Mapping[str, int] = field(default_factory=dict)
    """Besides the figures that the form of the answer gives. They may be `shown` ones."""


@dataclass(frozen=True)
class Algorithm(Generic[P_co]):
    id: str
    description: str
    function: Callable[..., Output]
    """Of an `Input`, the parameters and a `Context`."""
    profiles: Mapping[str, P_co]
    form: Form
    model: str
    problem: str | None = None
    """The one of `mpcheck check` that it solves, if any."""
    requires: Callable[[Graph], None] | None = None
    """Refuses a graph that is not of its class."""
    weighted: bool = False

    def parameters(self, profile: str, settings: Mapping[str, Setting]) -> P_co:
        if profile not in self.profiles:
            raise unknown("profile", profile, PROFILES)
        return self.profiles[profile].with_settings(settings)

    def run(
        self, graph: Graph, profile: str, settings: Mapping[str, Setting], context: Context
    ) -> Result:
        parameters = self.parameters(profile, settings)
        if self.requires is not None:
            self.requires(graph)
        graph = graph if self.weighted else replace(graph, weights=None)
        given = Input(graph)
        try:
            output = self.function(given, parameters, replace(context, emit=_told(context, given)))
        finally:
            given._catch_up()
        rows, model = getattr(output.answer, "peek", object)(), given._model
        if model is not None and (seal := model._meter.seal) and seal.breach:
            raise seal.breach
        if model is None or not isinstance(rows, Hidden):
            culprit = place(inspect.unwrap(self.function).__code__)
            raise Breach(
                Rule.SMALL_DRIVER, culprit, "answers from outside its model, and not with a table"
            )
        answer, summary = self.form(graph, revealed(cast("Sequence[Row]", rows)))
        summary |= {name: revealed(figure) for name, figure in output.summary.items()}
        return Result(answer, model.cost(), summary, output.phases, output.notes)


_WITHOUT_ROWS = frozenset({PhaseStarted, PhaseEnded, CoinsDrawn})


def _told(context: Context, given: Input) -> Observer:
    """The observer gets each event with its rows revealed, after the steps that led to it."""
    observer = context.emit

    def emit(event: Event) -> None:
        if type(event) is not Charged:
            given._catch_up()
            event = event if type(event) in _WITHOUT_ROWS else revealed(event)
        observer(event)

    return ignore if observer is ignore else emit


@dataclass(frozen=True)
class Paper(Generic[P]):
    """Declares the algorithms of one paper."""

    key: str
    profiles: Mapping[str, P]
    model: str = "MPC"

    def algorithm(
        self,
        name: str,
        form: Form,
        problem: str | None = None,
        requires: Callable[[Graph], None] | None = None,
        *,
        weighted: bool = False,
    ) -> Callable[[Callable[[Input, P, Context], Output]], Algorithm[P]]:
        """The first line of the function's docstring describes it."""

        def declare(function: Callable[[Input, P, Context], Output]) -> Algorithm[P]:
            described = (function.__doc__ or name).strip().partition("\n")[0].removesuffix(".")
            about = (self.profiles, form, self.model, problem, requires, weighted)
            return Algorithm(f"{self.key}/{name}", described, function, *about)

        return declare
