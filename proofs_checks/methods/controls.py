"""Methods that are known to cost too much, to show that the bounds bite."""

import inspect
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.proofs_checks.methods.scaling import Sample, Series
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.joins import follow
from mpcheck.reference.models.meter import Cost
from mpcheck.reference.models.mpc import Mpc, MpcParameters
from mpcheck.reference.models.pram import Pram
from mpcheck.reference.models.vocabulary import Edges
from mpcheck.reference.runs.events import ignore


def _model(graph: Graph) -> Mpc:
    """The usual machines, and as many as it takes."""
    return MpcParameters(total_factor=1e9).model(len(graph.vertices), graph.size, ignore)


def propagate_labels(graph: Graph, mpc: Mpc) -> tuple[int, Cost]:
    """`classic/min-label`, on any model: its Θ(D) phases, and their cost."""
    stored, min_label = StoredGraph.load(mpc, graph), find_algorithm("classic/min-label").function
    inspect.unwrap(min_label)(mpc, stored.vertices.table, stored.edges.table)
    return mpc._phases.total(), mpc.cost()


def rake_leaves(forest: Graph) -> tuple[int, Cost]:
    """Peel off the leaves until nothing is left: Θ(D) layers."""
    mpc = _model(forest)
    stored, layers = StoredGraph.load(mpc, forest), 0
    while stored.vertices.count():
        leaves = stored.degrees().whose(lambda degree: degree <= 1)
        stored, layers = stored.without(leaves), layers + 1
    return layers, mpc.cost()


def square(graph: Graph) -> Cost:
    """Every vertex learns its whole 2-hop: Θ(n²) words on a star."""
    mpc = _model(graph)
    arcs = Edges(mpc.load(graph.edges)).arcs().table
    follow(arcs, arcs)
    return mpc.cost()


def _propagation(n: int, _: Random) -> Sample:
    iterations, cost = propagate_labels(path := families.path(n), _model(path))
    sizes = {"n": n, "m": n - 1, "D": n - 1}
    return {
        **sizes,
        "iterations": iterations,
        "top_level": 0,
        "rounds": cost.rounds,
        "steps": cost.steps,
    }


def _pram_propagation(n: int, _: Random) -> Sample:
    cost = propagate_labels(families.path(n), Pram(100 * n))[1]
    return {"n": n, "m": n - 1, "D": n - 1, "depth": cost.rounds, "work": cost.work}


def _squaring(n: int, _: Random) -> Sample:
    return {"n": n, "m": n - 1, "k": 2, "words": square(families.star(n)).peak_total_words}


PROPAGATION = Series("label-propagation", _propagation, (600,), (2000,))
SQUARING = Series("uniform-exponentiation", _squaring, (500,), (1000,))
PRAM_PROPAGATION = Series("label-propagation-on-a-pram", _pram_propagation, (600,), (2000,))
