"""Methods that are known to cost too much, to show that the bounds bite."""

from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.proofs_checks.methods.scaling import Sample, Series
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


def propagate_labels(graph: Graph, model: Mpc | None = None) -> tuple[int, Cost]:
    """Each vertex takes its least neighbouring label until none changes: Θ(D) iterations."""
    mpc = model or _model(graph)
    arcs = Edges(mpc.load(graph.edges)).arcs().table
    labels = mpc.load([(v, v) for v in graph.vertices])
    iterations, total, previous = 0, labels.aggregate(lambda _, label: label), None
    while total != previous:
        heard = arcs.lookup(labels, lambda _, u: u).map(lambda v, _, label: (v, label))
        labels = labels.concat(heard).least_by_key()
        iterations, total, previous = iterations + 1, labels.aggregate(lambda _, x: x), total
    return iterations, mpc.cost()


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
    iterations, cost = propagate_labels(families.path(n))
    sizes = {"n": n, "m": n - 1, "D": n - 1}
    return {**sizes, "iterations": iterations, "top_level": 0, "rounds": cost.rounds}


def _pram_propagation(n: int, _: Random) -> Sample:
    cost = propagate_labels(families.path(n), Pram(100 * n))[1]
    return {"n": n, "m": n - 1, "D": n - 1, "depth": cost.rounds, "work": cost.work}


def _squaring(n: int, _: Random) -> Sample:
    return {"n": n, "m": n - 1, "k": 2, "words": square(families.star(n)).peak_total_words}


PROPAGATION = Series("label-propagation", _propagation, (600,), (2000,))
SQUARING = Series("uniform-exponentiation", _squaring, (500,), (1000,))
PRAM_PROPAGATION = Series("label-propagation-on-a-pram", _pram_propagation, (600,), (2000,))
