"""The views of Algorithm 4 in a proof, and an iteration of the reference's `probe` and `learn`.

On formulas, five steps are stood in for. On views within distance k, `answers` and `estimate` are
what section 8 defines them to be, and the three that decide who is knowledgeable or gives up may
say anything. In an example or a counterexample, the real steps run on real tables.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import TypeVarTuple, cast

from mpcheck.fuzz.synthesis.smt import Formula, Term, all_of, any_of, number, some
from mpcheck.invariants.answers.truth import adjacency, search_tree
from mpcheck.proofs_checks.forest.proofs.tables import (
    FREE,
    LogicTable,
    Row,
    flat,
    named,
    same,
    valid_tuple,
)
from mpcheck.proofs_checks.logic.forests import Forest
from mpcheck.proofs_checks.logic.metered import universe
from mpcheck.proofs_checks.logic.rules import term_of
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.verbs import Logical
from mpcheck.reference.forest import exponentiation, nearness, probing, views
from mpcheck.reference.forest.nearness import Reply, Request
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.views import Directions, Known, Tuples, Views
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import high, low, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Edges, Map, Set

Ts = TypeVarTuple("Ts")
Pairs = Callable[[Term, Term], Formula]
_V, _W, _U = FREE


@dataclass(frozen=True)
class Setting:
    forest: Forest
    k: Term
    m: Term
    _counts: dict[int, Callable[..., Sum]] = field(default_factory=dict)

    @property
    def is_metered(self) -> bool:
        return not isinstance(self.forest.edges, Logical)

    @property
    def limits(self) -> Limits:
        k, m = map(self.forest.world.word, (self.k, self.m))
        return Limits(k, m, m)

    def graph(self) -> StoredGraph:
        """Without isolated vertices, which have no view."""
        if self.is_metered:
            return StoredGraph.of(self.forest.edges)
        ends: Table[int] = self._table(
            1, named(self.forest, 1, lambda v: some(lambda w: self.forest.edge(v, w))), ((_V,),)
        )
        edges: Table[int, int] = self._table(2, self.forest.edge(_V, _W), ((_V,), (_W,)))
        return StoredGraph(Set(ends), Edges(edges))

    def tuples(self, name: str) -> Tuples:
        """Any valid ones."""
        forest, pairs = self.forest, self.forest.world.relation(name)
        if not self.is_metered:
            test = forest.world.has(pairs, _V, _W) & forest.apart(_V, _W)
            table: Table[int, int, int] = self._table(2, test, valid_tuple(forest, _V, _W))
            return Records(Known, table)
        true = _true_tuples(forest.edges)
        return Records(
            Known, pairs.keep(lambda v, w: (v, w) in true).table.map(lambda v, w: true[v, w])
        )

    def directions(self, name: str) -> Directions:
        world, pairs = self.forest.world, self.forest.world.relation(name)
        if self.is_metered:
            return Set(pairs.table.map(lambda v, x: (pair_key(v, x),)))
        return Set(self._table(2, world.has(pairs, _V, _W), ((_V, _W),)))

    def vertices(self, name: str) -> Set:
        world, members = self.forest.world, self.forest.world.set(name)
        return members if self.is_metered else Set(self._table(1, world.has(members, _V), ((_V,),)))

    def any_views(self) -> Views:
        active, none = self.vertices("active"), self.graph().vertices.emptied()
        blocked, complete = self.directions("blocked"), self.directions("complete")
        return Views(self.tuples("known"), active, none, blocked, complete, none.to(lambda _: 0))

    def holds(self, rows: Tuples | Set) -> Callable[..., Formula]:
        """Of (v, w) for tuples, of (v, x) for directions, and of v for vertices."""
        if not self.is_metered:
            return cast(LogicTable, rows.table).distinct().has
        if isinstance(rows, Set):
            keys = [(high(key), low(key)) for (key,) in rows.peek()]
        else:
            keys = [(t.v, t.w) for t in rows.peek()]
        return lambda *terms: any_of(same(terms, _vertices(*key[-len(terms) :])) for key in keys)

    def counts_on(self, tuples: Tuples, key: int) -> list[Callable[..., Sum]]:
        """The latest count that a step has taken by vertices (1) or by directions (2), if any."""
        counts = {} if self.is_metered else cast(LogicTable, tuples.table).counts
        return [counts[key]] if key in counts else []

    def are_valid(self, tuples: Tuples) -> Formula:
        """Of real ones."""

        def of(t: Known) -> Formula:
            v, x, w, y = _vertices(t.v, low(t.out), t.w, low(t.back))
            return self.forest.apart(v, w) & same(
                [v, x, w, y, number(t.distance)], flat(valid_tuple(self.forest, v, w))
            )

        return all_of(map(of, tuples.peek()))

    def brings(self, knows: Pairs, v: Term, x: Term, w: Term, u: Term) -> Formula:
        """w is in S_(v→x), and u is in S_(w↛r_w(v)) within the distance k − d(v, w) of it."""
        forest, d = self.forest, self.forest.distance
        beyond = knows(w, u) & forest.step(w, u).differs(forest.step(w, v))
        return (
            knows(v, w)
            & forest.step(v, w).equals(x)
            & (u.equals(w) | beyond & (d(w, u) <= self.k - d(v, w)))
        )

    def brought(self, knows: Pairs, v: Term, x: Term, w: Term) -> Sum:
        return Sum.count(
            self.forest.world, lambda u, v, x, w: self.brings(knows, v, x, w, u), v, x, w
        )

    def estimate(self, knows: Pairs, v: Term, x: Term) -> Sum:
        """U_(v→x)."""
        return Sum.of(self.forest.world, lambda w, v, x: self.brought(knows, v, x, w).total, v, x)

    def exp(self, knows: Pairs, v: Term, x: Term) -> Sum:
        """|Exp(x, k)|."""
        return Sum.count(
            self.forest.world, lambda u, v, x: some(lambda w: self.brings(knows, v, x, w, u)), v, x
        )

    def toward(self, knows: Pairs, v: Term, x: Term) -> Sum:
        """|S_(v→x)|."""
        step = self.forest.step
        return Sum.count(
            self.forest.world, lambda w, v, x: knows(v, w) & step(v, w).equals(x), v, x
        )

    def iterated(self, before: Views) -> tuple[Views, Directions]:
        """The views after lines 4 to 17, and the directions that were pursued."""
        context, degrees = (
            self.forest.world.context,
            self.graph().degrees() if self.is_metered else before.late_tries,
        )
        with self.standing_in():
            probed, allowed = exponentiation.probe(before, degrees, self.limits, context)
            pursued = allowed - probed.complete
            return exponentiation.learn(
                probed, pursued, False, degrees, self.limits, context
            ), pursued

    @contextmanager
    def standing_in(self) -> Iterator[None]:
        with ExitStack() as stack:
            if not self.is_metered:
                for each in (
                    nearness.answers.replaced_by(self._answers),
                    probing.estimate.replaced_by(self._estimates),
                    views.complete_directions.replaced_by(lambda *_: self.directions("completed")),
                    exponentiation.knowledgeable_vertices.replaced_by(
                        lambda *_: self.vertices("done")
                    ),
                    exponentiation.given_up.replaced_by(lambda *_: self.directions("given up")),
                ):
                    stack.enter_context(each)
            yield

    def _answers(
        self,
        asking: Tuples,
        tuples: Tuples,
        k: int,
        rule: Callable[[Request, Reply], tuple[int, int, int]],
    ) -> Table[int, int, int]:
        d, asks, knows = self.forest.distance, self.holds(asking), self.holds(tuples)
        test = asks(_V, _W) & knows(_W, _U) & (d(_W, _U) <= term_of(k) - d(_V, _W))
        both: Table[int, int, int, int, int, int] = self._table(
            3, test, valid_tuple(self.forest, _V, _W) + valid_tuple(self.forest, _W, _U)
        )
        return both.map(
            lambda out, back, far, *reply: rule(Request(out, back, far, 0), Reply(0, *reply))
        )

    def _estimates(self, asking: Tuples, tuples: Tuples, degrees: Map, limits: Limits) -> Map:
        asks, total = self.holds(asking), self.estimate(self.holds(tuples), _V, _W).total
        asked = named(
            self.forest,
            2,
            lambda v, x: some(lambda w: asks(v, w) & self.forest.step(v, w).equals(x)),
        )
        return Map(self._table(2, asked, ((_V, _W), (total,))))

    def _table(self, free: int, test: Formula, row: Row) -> Table[*Ts]:
        return cast("Table[*Ts]", LogicTable(self.forest, self._counts, free, test, row))


def _vertices(*ids: int) -> list[Term]:
    return [universe(at + 1)[at] for at in ids]


def _true_tuples(edges: Edges) -> dict[tuple[int, int], tuple[int, int, int]]:
    near = adjacency({v for edge in edges.peek() for v in edge}, edges.peek())
    toward = {w: search_tree(near, w) for w in near}

    def distance(v: int, w: int) -> int:
        return 0 if v == w else 1 + distance(toward[w][v], w)

    return {
        (v, w): (pair_key(v, toward[w][v]), pair_key(w, toward[v][w]), distance(v, w))
        for w in near
        for v in toward[w]
        if v != w
    }
