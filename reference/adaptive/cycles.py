"""Disjoint cycles on the machines, and contracting them along their edges.

Vertex v has the two ports 2v and 2v + 1, and each port is linked to one other. A walk that enters
by one port leaves by the other. This needs no orientation, and unlike a simple graph it can hold
the cycles of one and two vertices that contraction makes.
"""

from collections.abc import Iterator
from typing import NamedTuple

from mpcheck.reference.adaptive.events import CyclesContracted
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import GraphRows, Shrunk, images
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import NONE, pair_key
from mpcheck.reference.models.table import shown
from mpcheck.reference.models.vocabulary import Edges, Map, Set
from mpcheck.reference.runs.steps import Step


class Links(NamedTuple):
    """The ports that a vertex's two ports lead to."""

    vertex: int
    even: int
    odd: int


class Change(NamedTuple):
    """A vertex is merged into another, or a port is linked to another."""

    kind: int
    of: int
    to: int


MERGE, LINK = 0, 1

Cycles = Records[Links]
Changes = Records[Change]

Marks = Store[int, int, int]
"""Under each vertex: its two links, and a word of the caller's."""


def from_edges(edges: Edges) -> Cycles:
    """For a graph in which every degree is 2."""
    ports = edges.arcs().table.numbered_by_key()
    port_of = Map(ports.map(lambda v, u, side: (pair_key(v, u), 2 * v + side)))
    links = Map(ports.map(lambda v, u, side: (2 * v + side, pair_key(u, v)))).then(port_of)
    even = links.keep(lambda port, _: port % 2 == 0).table.map(lambda port, to: (port // 2, to))
    return Records(Links, even.lookup(links.table, lambda v, _: 2 * v + 1))


def marked(cycles: Cycles, words: Map | None, run: Run) -> Marks:
    """Stores the cycles, with a word for each vertex, or 0."""
    if words is None:
        return run.model.store(cycles.each(lambda links: (*links, 0)))
    return run.model.store(cycles.beside(words, None, lambda links, word: (*links, word), 0))


def peek_graph(cycles: Cycles) -> GraphRows:
    return shown(
        cycles.rows(),
        lambda rows: GraphRows(
            [row[:1] for row in rows], [(v, to // 2) for v, *links in rows for to in links]
        ),
    )


@Step
def walk(machine: Machine, marks: Marks, link: int) -> Iterator[tuple[int, int]]:
    """From a link onward, without end: the port by which each vertex is entered, and its word."""
    while True:
        even, odd, word = machine.get(marks, link >> 1)
        yield link, word
        link = even if link & 1 else odd


def rewire(cycles: Cycles, changes: Changes, run: Run) -> tuple[Cycles, Map]:
    """The cycles after the changes, and the moves."""

    def of_kind(kind: int) -> Map:
        return Map(changes.keep(lambda c: c.kind == kind).each(lambda c: (c.of, c.to)))

    moves, links = of_kind(MERGE), of_kind(LINK)
    after = _relinked(_relinked(cycles.having(~moves.tails()), links, 0), links, 1)
    mapping = images(cycles.keys(), moves)
    run.context.emit(CyclesContracted(cycles.peek(), moves.peek(), after.peek()))
    run.context.emit(Shrunk(peek_graph(cycles), mapping.peek(), peek_graph(after)))
    return after, moves


def _relinked(cycles: Cycles, links: Map, side: int) -> Cycles:
    def relink(old: Links, link: int) -> tuple[int, int, int]:
        if link == NONE:
            return old
        return (old.vertex, old.even, link) if side else (old.vertex, link, old.odd)

    return Records(Links, cycles.beside(links, lambda old: 2 * old.vertex + side, relink, NONE))


@Step
def segments(cycles: Cycles, kept: Set, run: Run) -> Changes:
    """Each kept vertex walks both ways to the next one. The end with the higher id takes the rest.

    A cycle with no kept vertex is not walked, and stays as it is.
    """
    marks = marked(cycles, kept.to(lambda _: 1), run)

    def traverse(machine: Machine, v: int, even: int, odd: int) -> Iterator[tuple[int, int, int]]:
        for port, link in ((2 * v, even), (2 * v + 1, odd)):
            passed: list[int] = []
            for entered, is_kept in walk(machine, marks, link):
                if is_kept:
                    yield LINK, port, entered
                    yield from [(MERGE, u, v) for u in passed] if port > entered else ()
                    break
                passed.append(entered >> 1)

    each = 2 + 3 * cycles.count() / max(kept.count(), 1)
    walkers = cycles.having(kept).rows()
    return Records(Change, run.model.round(walkers, traverse, queries_each=each, may_overrun=True))
