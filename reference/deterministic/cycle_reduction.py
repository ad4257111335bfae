"""The reduction behind the lower bound for small diameters (Algorithm 4 and Theorem 5.2).

Unlike the rest of the paper, it flips coins.
"""

import math
from dataclasses import asdict, dataclass
from operator import ne

from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.log_diameter import parameters as constants
from mpcheck.reference.log_diameter.cycle_reduction import ReductionParameters
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.errors import unknown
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

    def cut_probability(self, n: int) -> float:
        return 1 / math.sqrt(self.handled_diameter(n))


PROFILES = {
    name: SmallDiameterParameters(**asdict(shared), diameter=None if name == "paper" else 12)
    for name, shared in constants.PROFILES.items()
}


def spoiled(labels: Map, diameter: int) -> Map:
    """Long paths with an even label all get one label, and the others fall apart."""
    long = labels.entering(labels.inverse().degrees().whose(lambda size: size > diameter + 1))
    return labels.updated(Map(long.table.map(lambda v, label: (v, -1 - label % 2 * (1 + v % 3)))))


@Step
def confirmed_moves(pieces: StoredGraph, labels: Map, diameter: int) -> Map:
    """Step 3: a class of at most D + 1 vertices, which no edge leaves, moves to its least vertex.

    It is made of pieces that the black box handles, so it is one piece. Counting cannot confirm a
    larger class: a path with an uncut cycle has as many vertices and edges as one long path.
    """
    left = pieces.edges.where(labels, ne).then(labels).heads()
    small = labels.inverse().degrees().whose(lambda size: size <= diameter + 1)
    members = labels.entering(small - left)
    return members.then(members.inverse().least())
