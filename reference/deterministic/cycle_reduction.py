"""The reduction behind the lower bound for small diameters (Algorithm 4 and Theorem 5.2).

Unlike the rest of the paper, it flips coins.
"""

import math
from dataclasses import asdict, dataclass

from mpcheck.reference.graphs.contraction import StoredGraph, images
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.graphs.preconditions import require_one_cycle_or_two
from mpcheck.reference.log_diameter import parameters as constants
from mpcheck.reference.log_diameter.connectivity import Choices, label_components
from mpcheck.reference.log_diameter.cycle_reduction import ReductionParameters, shorten_until_local
from mpcheck.reference.models.relations import Pairs, both_ways, out_degrees, tails
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.results import Result
from mpcheck.reference.runs.steps import Step

BLACK_BOXES = ("exact", "faulty")


@dataclass(frozen=True)
class SmallDiameterParameters(ReductionParameters):
    black_box: str = "exact"
    """A faulty one merges and splits the components of more than the handled diameter."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.black_box not in BLACK_BOXES:
            raise unknown("black box", self.black_box, BLACK_BOXES)


PROFILES = {
    "paper": SmallDiameterParameters(),
    "scaled": SmallDiameterParameters(**asdict(constants.PROFILES["scaled"]), diameter=12),
}


def reduce_cycles(graph: Graph, parameters: SmallDiameterParameters, context: Context) -> Result:
    require_one_cycle_or_two(graph)
    diameter = parameters.handled_diameter(len(graph.vertices))

    def distrusted(pieces: StoredGraph) -> tuple[Pairs, Pairs]:
        found = label_components(pieces, parameters, Choices(), context)
        labels = images(pieces.vertices, found.labels)
        if parameters.black_box == "faulty":
            labels = _spoiled(labels, diameter)
        return labels, confirmed_moves(pieces, labels, diameter)

    return shorten_until_local(graph, parameters, 1 / math.sqrt(diameter), distrusted, context)


def _spoiled(labels: Pairs, diameter: int) -> Pairs:
    """Long paths with an even label all get one label, and the others fall apart."""
    sizes = out_degrees(labels.map(lambda v, label: (label, v)))
    return labels.lookup(sizes, lambda _, label: label).map(
        lambda v, label, size: (v, label if size <= diameter + 1 else -1 - label % 2 * (1 + v % 3))
    )


@Step
def confirmed_moves(pieces: StoredGraph, labels: Pairs, diameter: int) -> Pairs:
    """Step 3: a class of at most D + 1 vertices, which no edge leaves, moves to its least vertex.

    It is made of pieces that the black box handles, so it is one piece. Counting cannot confirm a
    larger class: a path with an uncut cycle has as many vertices and edges as one long path.
    """
    ends = pieces.edges.lookup(labels, lambda u, _: u).lookup(labels, lambda _u, v, _: v)
    leaving = ends.filter(lambda _u, _v, a, b: a != b).map(lambda _u, _v, a, b: (a, b))
    sizes = out_degrees(labels.map(lambda v, label: (label, v)))
    small = sizes.filter(lambda _, size: size <= diameter + 1).map(lambda label, _: (label,))
    whole = small.lacking(tails(both_ways(leaving)), lambda label: label)
    members = labels.having(whole, lambda _, label: label)
    least = members.map(lambda v, label: (label, v)).least_by_key()
    return members.lookup(least, lambda _, label: label).map(lambda v, _, first: (v, first))
