"""Disjoint cycles on the machines, and contracting them along their edges.

Vertex v has the two ports 2v and 2v + 1, and each port is linked to one other. A walk that enters
by one port leaves by the other. This needs no orientation, and unlike a simple graph it can hold
the cycles of one and two vertices that contraction makes.
"""

from collections.abc import Iterator

from mpcheck.reference.adaptive.events import CyclesContracted
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import GraphRows, Shrunk, redirect
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.relations import Pairs, both_ways
from mpcheck.reference.models.rows import NONE, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step

Cycles = Table[int, int, int]
"""(v, the link of port 2v, the link of port 2v + 1)."""

Marks = Store[int, int, int]
"""Under each vertex: its two links, and a word of the caller's."""


def from_edges(edges: Pairs) -> Cycles:
    """For a graph in which every degree is 2."""
    ports = both_ways(edges).numbered_by_key().map(lambda v, u, side: (v, u, 2 * v + side))
    by_arc = ports.map(lambda v, u, port: (pair_key(v, u), port))
    links = ports.lookup(by_arc, lambda v, u, _: pair_key(u, v))
    return from_links(links.map(lambda _v, _u, port, link: (port, link)))


def from_links(links: Pairs) -> Cycles:
    """From a row (port, link) for both ports of each vertex."""
    even = links.filter(lambda port, _: port % 2 == 0).map(lambda port, link: (port // 2, link))
    return even.lookup(links, lambda v, _: 2 * v + 1)


def vertices_of(cycles: Cycles) -> Table[int]:
    return cycles.map(lambda v, *_: (v,))


def peek_graph(cycles: Cycles) -> GraphRows:
    rows = cycles.peek()
    return GraphRows(
        [row[:1] for row in rows], [(v, to // 2) for v, *links in rows for to in links]
    )


@Step
def walk(machine: Machine, marks: Marks, link: int) -> Iterator[tuple[int, int]]:
    """From a link onward, without end: the port by which each vertex is entered, and its word."""
    while True:
        even, odd, word = machine.get(marks, link >> 1)
        yield link, word
        link = even if link & 1 else odd


def rewire(cycles: Cycles, changes: Table[int, int, int], run: Run) -> tuple[Cycles, Pairs]:
    """Apply rows (v, its new owner, NONE) and (NONE, port, its new link). Gives the moves too."""
    moves = changes.filter(lambda v, *_: v != NONE).map(lambda v, owner, _: (v, owner))
    links = changes.filter(lambda v, *_: v == NONE).map(lambda _, port, link: (port, link))
    after = (
        cycles.lacking(moves.map(lambda v, _: (v,)).distinct(), lambda v, *_: v)
        .lookup(links, lambda v, *_: 2 * v, default=NONE)
        .lookup(links, lambda v, *_: 2 * v + 1, default=NONE)
        .map(
            lambda v, a, b, new_a, new_b: (
                v,
                a if new_a == NONE else new_a,
                b if new_b == NONE else new_b,
            )
        )
    )
    mapping = redirect(cycles.map(lambda v, *_: (v, v)), moves)
    run.context.emit(CyclesContracted(cycles.peek(), moves.peek(), after.peek()))
    run.context.emit(Shrunk(peek_graph(cycles), mapping.peek(), peek_graph(after)))
    return after, moves


@Step
def segments(cycles: Cycles, kept: Table[int], run: Run) -> Table[int, int, int]:
    """Each kept vertex walks both ways to the next one. The end with the higher id takes the rest.

    A cycle with no kept vertex is not walked, and stays as it is.
    """
    flags = kept.map(lambda v: (v, 1))
    marks = run.model.store(cycles.lookup(flags, lambda v, *_: v, default=0))

    def traverse(machine: Machine, v: int, even: int, odd: int) -> Iterator[tuple[int, int, int]]:
        for port, link in ((2 * v, even), (2 * v + 1, odd)):
            passed: list[int] = []
            for entered, is_kept in walk(machine, marks, link):
                if is_kept:
                    yield NONE, port, entered
                    yield from ((u, v, NONE) for u in passed if port > entered)
                    break
                passed.append(entered >> 1)

    each = 2 + 3 * cycles.count() / max(kept.count(), 1)
    walkers = cycles.having(kept, lambda v, *_: v)
    return run.model.round(walkers, traverse, queries_each=each, may_overrun=True)
