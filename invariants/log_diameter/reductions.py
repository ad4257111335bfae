"""One pass of either lower-bound reduction."""

from collections import Counter

from mpcheck.invariants.answers.truth import components
from mpcheck.invariants.watching.invariant import at_most, invariant, require
from mpcheck.reference.log_diameter.events import CyclesReduced


def pieces(step: CyclesReduced) -> dict[int, int]:
    return components((v for (v,) in step.before.vertices), step.kept)


def long_piece_vertices(step: CyclesReduced) -> int:
    """How many vertices lie on paths longer than the black box has to handle."""
    return sum(size for size in Counter(pieces(step).values()).values() if size > step.diameter + 1)


@invariant("log-diameter/reduction-contracts-pieces", CyclesReduced)
def reduction_contracts_pieces(step: CyclesReduced) -> bool:
    """Every piece of diameter at most D becomes one vertex, and no wrongly labelled piece does."""
    piece, label, to = pieces(step), dict(step.labels), dict(step.moves)
    sizes, classes = Counter(piece.values()), Counter(label.values())
    together = Counter((piece[v], label[v]) for v in piece)
    right = {
        v for v in piece if together[piece[v], label[v]] == sizes[piece[v]] == classes[label[v]]
    }
    require(to.keys() <= right, "a wrong class was contracted")
    due = {piece[v] for v in piece if v in to or sizes[piece[v]] <= step.diameter + 1}
    require(all(v in to for v in piece if piece[v] in due), "a piece was not contracted")
    require(all(to[v] == to[piece[v]] and piece[to[v]] == piece[v] for v in to), "a piece is torn")
    inside = sum(u in to for u, _ in step.kept)
    at_most(len(step.after.edges), len(step.before.edges) - inside, "the number of edges left")
    return inside > 0


@invariant("log-diameter/reduction-survives-errors", CyclesReduced)
def reduction_survives_errors(step: CyclesReduced) -> bool:
    """However the black box errs on long pieces, the cycles stay as many as they were."""
    counts = [
        len(set(components((v for (v,) in graph.vertices), graph.edges).values()))
        for graph in (step.before, step.after)
    ]
    require(counts[0] == counts[1], f"{counts[0]} cycles became {counts[1]}")
    piece, label = pieces(step), dict(step.labels)
    return (
        not len({*piece.values()})
        == len({*label.values()})
        == len({(piece[v], label[v]) for v in piece})
    )
