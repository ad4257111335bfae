"""The paper's algorithms from input to answer."""

from dataclasses import replace

from mpcheck.reference.deterministic import cycle_reduction
from mpcheck.reference.deterministic.choices import without_coins
from mpcheck.reference.deterministic.cycle_reduction import SmallDiameterParameters
from mpcheck.reference.deterministic.forests import (
    MINIMUM_PROFILES,
    ROOTED_PROFILES,
    Progress,
    RootedParameters,
    span,
)
from mpcheck.reference.deterministic.parameters import PROFILES, DeterministicParameters
from mpcheck.reference.deterministic.phased import label_in_phases
from mpcheck.reference.deterministic.rooting import toward_roots
from mpcheck.reference.graphs.preconditions import require_one_cycle_or_two
from mpcheck.reference.graphs.weighted import edges_of_ranks, rank_edges
from mpcheck.reference.log_diameter.connectivity import mpc_for, shrink_once, solve
from mpcheck.reference.log_diameter.cycle_reduction import shorten_until_local
from mpcheck.reference.runs import forms
from mpcheck.reference.runs.algorithm import Input, Output, Paper
from mpcheck.reference.runs.context import Context

LINEAR = 2
"""The algorithms without budgets claim this many times n + m, since they handle arcs."""

_IDLE = ("the phases were idle: shrinking had contracted every component",)

_algorithm = Paper("deterministic", PROFILES).algorithm
_minimum = Paper("deterministic", MINIMUM_PROFILES).algorithm


@_algorithm("connectivity", forms.components, "components")
def connectivity(graph: Input, parameters: DeterministicParameters, context: Context) -> Output:
    """Components in O(log D + log log n) rounds (Theorem 4.7)."""
    stored, choices = (
        graph.load(mpc_for(graph, parameters, context)),
        without_coins(parameters, graph.n),
    )
    output = solve(stored, parameters.for_input(graph.n), choices, context)
    unused = ("leaders=random has no effect outside phased-connectivity",)
    return replace(output, notes=output.notes + unused * (parameters.leaders == "random"))


@_algorithm("phased-connectivity", forms.components, "components")
def phased(graph: Input, parameters: DeterministicParameters, context: Context) -> Output:
    """Components in O(log D · log log n) rounds (Theorem 4.3)."""
    labels, phases = label_in_phases(
        graph.load(mpc_for(graph, parameters, context)), graph, parameters, context
    )
    return Output(labels, phases, _IDLE if graph.m and not phases["phases"] else ())


@_algorithm("shrink", forms.mapping)
def shrink(graph: Input, parameters: DeterministicParameters, context: Context) -> Output:
    """One step that merges a constant share (Theorem 4.1)."""
    stored = graph.load(parameters.model(graph.n, LINEAR * max(graph.size, 1), context.emit))
    return shrink_once(stored, context, without_coins(parameters, graph.n).sample)


def _forest(
    graph: Input, parameters: DeterministicParameters, by_hops: bool, context: Context
) -> tuple[Progress, dict[str, int], tuple[str, ...]]:
    # An edge carries its rank, which doubles the words of a contraction.
    space = LINEAR * graph.size + parameters.claimed_space(graph.n, graph.m)
    ranked = rank_edges(graph.load_weighted(parameters.model(graph.n, space, context.emit))[1])
    progress, phases = span(ranked, graph, parameters, by_hops, context)
    return progress, phases, _IDLE if graph.m and not phases["phases"] else ()


def _minimum_forest(graph: Input, parameters: DeterministicParameters, context: Context) -> Output:
    progress, phases, notes = _forest(graph, parameters, False, context)
    return Output(edges_of_ranks(progress.committed, progress.ranked), phases, notes)


@Paper("deterministic", ROOTED_PROFILES).algorithm(
    "spanning-forest", forms.forest, "spanning-forest"
)
def spanning_forest(graph: Input, parameters: RootedParameters, context: Context) -> Output:
    """A rooted spanning forest (Corollary 1.1).

    Each edge is given as (child, parent).
    """
    progress, phases, notes = _forest(graph, parameters, parameters.paths == "hops", context)
    forest = progress.ranked.having(progress.committed)
    return Output(toward_roots(forest, progress.history, context), phases, notes)


@_minimum("msf", forms.weighted_forest, "msf", weighted=True)
def msf(graph: Input, parameters: DeterministicParameters, context: Context) -> Output:
    """A minimum spanning forest (Corollary 1.2)."""
    return _minimum_forest(graph, parameters, context)


@_minimum("bottleneck-forest", forms.bottleneck_forest, weighted=True)
def bottleneck_forest(
    graph: Input, parameters: DeterministicParameters, context: Context
) -> Output:
    """A bottleneck spanning forest (Corollary 1.2).

    A minimum spanning forest also has the least heaviest edge.
    """
    return _minimum_forest(graph, parameters, context)


@Paper("deterministic", cycle_reduction.PROFILES).algorithm(
    "cycle-reduction", forms.components, "components", require_one_cycle_or_two
)
def reduce_cycles(graph: Input, parameters: SmallDiameterParameters, context: Context) -> Output:
    """One cycle or two, with a black box that may err at large diameter (Algorithm 4)."""
    diameter, faulty = parameters.handled_diameter(graph.n), parameters.black_box == "faulty"
    return shorten_until_local(
        graph,
        parameters,
        lambda pieces, labels: cycle_reduction.confirmed_moves(pieces, labels, diameter),
        context,
        lambda labels: cycle_reduction.spoiled(labels, diameter) if faulty else labels,
    )
