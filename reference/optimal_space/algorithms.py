"""The paper's two algorithms from input to answer."""

from mpcheck.reference.adaptive.euler_tours import through_cycles
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import images
from mpcheck.reference.graphs.preconditions import require_forest
from mpcheck.reference.optimal_space.forests import label_cycles
from mpcheck.reference.optimal_space.general import components
from mpcheck.reference.optimal_space.parameters import PROFILES, OptimalSpaceParameters
from mpcheck.reference.runs import forms
from mpcheck.reference.runs.algorithm import Input, Output, Paper
from mpcheck.reference.runs.context import Context

EXPANSION = 3
"""ShrinkGeneral works on G₃, of up to 3m edges, however small T is. The total cap allows for it."""

_algorithm = Paper("optimal-space", PROFILES, "AMPC").algorithm


@_algorithm("forest-connectivity", forms.components, "components", require_forest)
def trees(graph: Input, parameters: OptimalSpaceParameters, context: Context) -> Output:
    """The trees of a forest, in linear space (Algorithm 1)."""
    run = Run.start(graph, parameters, context, parameters.extra_space(graph.n))
    forest = graph.load(run.model)
    labels = through_cycles(forest, lambda cycles, _: label_cycles(cycles, parameters, run), run)
    return run.output(images(forest.vertices, labels))


@_algorithm("connectivity", forms.components, "components")
def connectivity(graph: Input, parameters: OptimalSpaceParameters, context: Context) -> Output:
    """Connected components, in linear space (Algorithm 2)."""
    extra_space = parameters.extra_space(graph.n)
    run = Run.start(graph, parameters, context, extra_space, EXPANSION * graph.size)
    stored = graph.load(run.model)
    return run.output(images(stored.vertices, components(stored, 0, parameters, run)))
