"""The paper's algorithms from input to answer."""

import math
from dataclasses import replace

from mpcheck.reference.graphs.preconditions import require_one_cycle_or_two
from mpcheck.reference.log_diameter import cycle_reduction
from mpcheck.reference.log_diameter.connectivity import Choices, mpc_for, shrink_once, solve
from mpcheck.reference.log_diameter.cycle_reduction import ReductionParameters, shorten_until_local
from mpcheck.reference.log_diameter.parameters import PROFILES, ConnectivityParameters
from mpcheck.reference.models.mpc import MpcParameters
from mpcheck.reference.models.pram import Pram
from mpcheck.reference.runs import forms
from mpcheck.reference.runs.algorithm import Input, Output, Paper
from mpcheck.reference.runs.context import Context

_PAPER = Paper("log-diameter", PROFILES)


@_PAPER.algorithm("connectivity", forms.components, "components")
def connectivity(graph: Input, parameters: ConnectivityParameters, context: Context) -> Output:
    """Connected components in O(log D + log log n) rounds and linear space (Theorem 1)."""
    return solve(graph.load(mpc_for(graph, parameters, context)), parameters, Choices(), context)


@replace(_PAPER, model="PRAM").algorithm("pram-connectivity", forms.components, "components")
def pram_connectivity(graph: Input, parameters: ConnectivityParameters, context: Context) -> Output:
    """The same steps on a multiprefix CRCW PRAM (Theorem 3)."""
    space = parameters.total_factor * max(parameters.claimed_space(graph.n, graph.m), 1)
    return solve(graph.load(Pram(math.ceil(space), context.emit)), parameters, Choices(), context)


@Paper("log-diameter", cycle_reduction.PROFILES).algorithm(
    "cycle-reduction", forms.components, "components", require_one_cycle_or_two
)
def reduce_cycles(graph: Input, parameters: ReductionParameters, context: Context) -> Output:
    """One cycle or two, with connectivity at small diameter as a black box (Algorithm 3)."""
    return shorten_until_local(graph, parameters, lambda _, labels: labels, context)


@Paper("log-diameter", dict.fromkeys(PROFILES, MpcParameters())).algorithm("shrink", forms.mapping)
def shrink(graph: Input, parameters: MpcParameters, context: Context) -> Output:
    """One step that merges a constant share of the vertices (Algorithm 2)."""
    return shrink_once(graph.load(parameters.model(graph.n, graph.size, context.emit)), context)
