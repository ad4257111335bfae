"""An algorithm of the user's own: sealed, and judged by its problem's checker."""

import inspect
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial, wraps
from itertools import chain
from typing import TypeVar, cast

from mpcheck.fuzz.search.own_inputs import own_workloads
from mpcheck.invariants.answers import general_answers
from mpcheck.invariants.common import runs
from mpcheck.invariants.common.endless import StepCounter, own_run_ends
from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.invariant import Invariant
from mpcheck.invariants.watching.monitor import Suite
from mpcheck.proofs_checks.extending.functions import answering, require_parameters
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import Claim, claim
from mpcheck.proofs_checks.statements.evidence import summary_of
from mpcheck.reference.algorithms import ALGORITHMS
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.graphs.preconditions import require_forest
from mpcheck.reference.models.ampc import Ampc
from mpcheck.reference.models.mpc import Mpc, MpcParameters
from mpcheck.reference.models.rows import Row
from mpcheck.reference.runs import forms
from mpcheck.reference.runs.algorithm import Algorithm, Input, Output, Rows
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.errors import UsageError, unknown
from mpcheck.reference.runs.forms import MalformedAnswer, Read
from mpcheck.reference.runs.parameters import FIRST_SCALED, PROFILES
from mpcheck.reference.runs.results import EdgeSet, Form, VertexLabels

F = TypeVar("F", bound=Callable[..., object])

_PROBLEMS: dict[str, tuple[Form, Invariant]] = {
    "components": (forms.components, runs.labels_components),
    "two-edge-components": (forms.components, general_answers.labels_two_edge_components),
    "coloring": (forms.colors, general_answers.is_coloring),
    "h-decomposition": (forms.layers, general_answers.is_decomposition),
    "spanning-forest": (forms.forest, general_answers.is_spanning_forest),
    "msf": (forms.weighted_forest, general_answers.is_minimum_forest),
    "matching": (forms.edges, runs.is_maximal_matching),
    "bridges": (forms.edges, general_answers.are_bridges),
    "mis": (forms.vertices, runs.is_mis),
    "articulation-points": (forms.vertices, general_answers.are_articulation_points),
}
_MODELS = {"mpc": Mpc, "ampc": Ampc}


@dataclass(frozen=True)
class OwnParameters(MpcParameters):
    total_factor: float = 4096
    """Times n + m. It only stops a runaway: a claim about `words` is what bounds the space."""


RIGHT_ANSWERS: dict[str, Claim] = {}
"""For each algorithm that was declared, the claim that it solves its problem."""


def algorithm(
    name: str, *, problem: str, model: str = "mpc", forests: bool = False
) -> Callable[[F], F]:
    """Register a function of a model, the vertices and the edges, which returns its answer's rows.

    Each edge comes once, as (u, v) with u < v, or for `msf` as (u, v, weight). The docstring
    describes the algorithm. With `forests`, it is given no other graph.
    """
    if not re.fullmatch(r"[^/\s]+/[^/\s]+", name):
        raise UsageError(f"an algorithm's id has the form paper/name, and {name!r} has not")
    for what, given, known in (("problem", problem, _PROBLEMS), ("model", model, _MODELS)):
        if given not in known:
            raise unknown(what, given, known)
    form, is_right = _PROBLEMS[problem]

    def declare(function: F) -> F:
        require_parameters(function, model, "vertices", "edges")
        if name in ALGORITHMS and _source(ALGORITHMS[name].function) != _source(function):
            raise UsageError(f"the id {name} is taken")
        ALGORITHMS[name] = Algorithm(
            name,
            summary_of(function).removesuffix(".") or function.__name__,
            _on_tables(answering(function, "a table"), model, problem == "msf"),
            dict.fromkeys((*PROFILES, FIRST_SCALED), OwnParameters()),
            partial(_read, form),
            model.upper(),
            problem,
            require_forest if forests or problem == "h-decomposition" else None,
            weighted=problem == "msf",
        )
        SUITES[name] = runs.ON_MPC + Suite((is_right, own_run_ends), (StepCounter,))
        watched = (is_right, runs.finishes, own_run_ends)
        RIGHT_ANSWERS[name] = claim(
            f"{name}-is-right",
            f"{name} stays within its model, ends, and solves {problem}.",
            runtime(own_workloads(name), *watched, also=(runs.machine_cap, runs.total_cap)),
        )
        return function

    return declare


def _source(function: Callable[..., object]) -> tuple[str, str]:
    """A module that is run again may declare its algorithm again."""
    code = inspect.unwrap(function).__code__
    return code.co_filename, code.co_qualname


def _on_tables(
    function: Callable[..., object], model: str, weighted: bool
) -> Callable[..., Output]:
    @wraps(function)
    def run(graph: Input, parameters: OwnParameters, context: Context) -> Output:
        total = math.ceil(parameters.total_factor * max(graph.size, 1))
        sizes = parameters.machine_words(graph.n), total, parameters.backend, context.emit
        mpc = Ampc(*sizes, context.randomness) if model == "ampc" else Mpc(*sizes)
        mpc._context = context
        if weighted:
            answer = function(mpc, *graph.load_weighted(mpc))
        else:
            stored = graph.load(mpc)
            answer = function(mpc, stored.vertices.table, stored.edges.table)
        return Output(cast(Rows, answer), dict(mpc._phases))

    return run


def _read(form: Form, graph: Graph, rows: Sequence[Row]) -> Read:
    """Any words may be labels, and an edge may keep its weight."""
    answer, summary = form(
        graph, [row[:2] for row in rows] if form is forms.weighted_forest else rows
    )
    named: Iterable[int]
    match answer:
        case VertexLabels(labels):
            least = {label: v for v, label in sorted(labels.items(), reverse=True)}
            answer, named = VertexLabels({v: least[label] for v, label in labels.items()}), labels
        case EdgeSet(edges):
            named = chain.from_iterable(edges)
        case _:
            named = (row[0] for row in rows)
    if strangers := set(named).difference(graph.vertices):
        raise MalformedAnswer(f"the answer names {min(strangers)}, which is not a vertex")
    return answer, summary
