"""Random sequences of operations, each held against plain Python."""

from collections import Counter
from itertools import accumulate

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule
from support import networkx_components, partition

from mpcheck.fuzz.graphs import families
from mpcheck.invariants.answers.layerings import is_pivot, layering_fault
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.reference.forest.layerings import minimum, pivots
from mpcheck.reference.forest.peeling import conservative_peeling
from mpcheck.reference.graphs.contraction import StoredGraph, compose, compose_all, contract, images
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.ampc import Ampc, Queried
from mpcheck.reference.models.meter import CapExceeded
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.vocabulary import Map, Relation
from mpcheck.reference.runs.events import ignore

MACHINE_WORDS, PLENTY = 64, 10**9

backends = st.sampled_from(["direct", "machines"])
randoms = st.randoms(use_true_random=True)


class Contractions(RuleBasedStateMachine):
    """A stack of contractions. Labels pulled back through it give the components at every depth."""

    @initialize(n=st.integers(2, 24), density=st.integers(1, 3), backend=backends, random=randoms)
    def load(self, n, density, backend, random):
        self.mpc = Mpc(MACHINE_WORDS, PLENTY, backend)
        edges = [(random.randrange(n), random.randrange(n)) for _ in range(n * density // 2)]
        self.plain = [Graph.of(edges, range(n))]
        self.stored = [StoredGraph.load(self.mpc, self.plain[0])]
        self.history = []

    @rule(random=randoms, fresh_names=st.booleans())
    def contract_some_edges(self, random, fresh_names):
        graph = self.plain[-1]
        merged = Graph.of([edge for edge in graph.edges if random.random() < 0.3], graph.vertices)
        image = {}
        for group in sorted(map(sorted, networkx_components(merged))):
            name = max(graph.vertices) + 1 + group[0] if fresh_names else random.choice(group)
            image |= dict.fromkeys(group, name)
        self.history.append(Map(self.mpc.load([(v, to) for v, to in image.items() if v != to])))
        self.stored.append(contract(self.stored[-1], self.history[-1], ignore))
        self.plain.append(Graph.of([(image[u], image[v]) for u, v in graph.edges], image.values()))

    @precondition(lambda self: self.history)
    @rule()
    def undo_one(self):
        labels = compose(self.top_labels(), self.history.pop(), ignore)
        del self.stored[-1], self.plain[-1]
        self.assert_components(labels, depth=-1)

    @rule()
    def compose_to_the_input(self):
        self.assert_components(compose_all(self.top_labels(), self.history, ignore), depth=0)

    @invariant()
    def the_stored_graph_is_the_plain_one(self):
        rows = self.stored[-1].peek()
        assert tuple(sorted(v for (v,) in rows.vertices)) == self.plain[-1].vertices
        assert tuple(sorted(rows.edges)) == self.plain[-1].edges

    def top_labels(self):
        """A vertex that is its own label is left out, as the algorithms may."""
        groups = sorted(map(sorted, networkx_components(self.plain[-1])))
        return Map(self.mpc.load([(v, group[0]) for group in groups for v in group[1:]]))

    def assert_components(self, labels, depth):
        assert len(dict(labels.peek())) == len(labels.peek())
        found = dict(images(self.stored[depth].vertices, labels).peek())
        assert partition(found) == networkx_components(self.plain[depth])


class Minima(RuleBasedStateMachine):
    """Strict layerings of one tree, merged in any order and grouping."""

    @initialize(n=st.integers(2, 24), backend=backends, random=randoms)
    def load(self, n, backend, random):
        self.mpc, self.tree = Mpc(MACHINE_WORDS, PLENTY, backend), families.random_tree(n, random)
        self.near = adjacency(self.tree.vertices, self.tree.edges)
        self.layerings = [(self.mpc.load([]), {})]

    @rule(random=randoms, offset=st.integers(0, 2))
    def peel_a_subset(self, random, offset):
        degrees = {v: len(self.near[v]) for v in self.tree.vertices if random.random() < 0.7}
        edges = [(u, v) for u, v in self.tree.edges if u in degrees and v in degrees]
        layers = {v: offset + at for v, at in conservative_peeling(degrees, edges).items()}
        self.layerings.append((self.mpc.load([*layers.items()]), layers))

    @precondition(lambda self: len(self.layerings) > 2)
    @rule(random=randoms, count=st.integers(2, 4))
    def merge(self, random, count):
        rows, least = self.mpc.load([]), {}
        for table, layers in random.choices(self.layerings, k=count):
            rows = rows.concat(table)
            least |= {v: min(layer, least.get(v, layer)) for v, layer in layers.items()}
        self.layerings.append((minimum(Relation(rows, repeats=True)).table, least))

    @invariant()
    def the_latest_is_strict_and_has_the_plain_pivots(self):
        table, layers = self.layerings[-1]
        assert sorted(table.peek()) == sorted(layers.items())
        assert layering_fault(self.near, layers) is None
        found = pivots(StoredGraph.load(self.mpc, self.tree), Map(table)).peek()
        assert sorted(v for (v,) in found) == sorted(
            v for v in layers if is_pivot(self.near, layers, v)
        )


def random_pairs(size, random):
    return [(random.randrange(16), random.randrange(16)) for _ in range(size)]


class MpcTables(RuleBasedStateMachine):
    """One table through a chain of primitives, on both back ends and as a list."""

    @initialize(size=st.sampled_from([60, 9, 1, 0]), random=randoms)
    def load(self, size, random):
        self.models = [Mpc(MACHINE_WORDS, PLENTY, name) for name in ("direct", "machines")]
        self.rows = random_pairs(size, random)
        self.tables = [mpc.load(self.rows) for mpc in self.models]

    def apply(self, operation, rows):
        self.tables, self.rows = [*map(operation, self.tables, self.models)], rows

    @rule(size=st.integers(0, 40), random=randoms)
    def append(self, size, random):
        more = random_pairs(size, random)
        self.apply(lambda table, mpc: table.concat(mpc.load(more)), self.rows + more)

    @rule()
    def flip(self):
        self.apply(lambda table, _: table.map(lambda a, b: (b, a)), [(b, a) for a, b in self.rows])

    @rule(modulus=st.integers(2, 5))
    def thin_out(self, modulus):
        kept = [(a, b) for a, b in self.rows if b % modulus]
        self.apply(lambda table, _: table.filter(lambda _, b: b % modulus), kept)

    @rule()
    def sort(self):
        self.apply(lambda table, _: table.sort(), sorted(self.rows))

    @rule()
    def drop_repeats(self):
        self.apply(lambda table, _: table.distinct(), [*dict.fromkeys(self.rows)])

    @rule()
    def sum_by_colour(self):
        sums = {key: sum(b for a, b in self.rows if a == key) for key, _ in self.rows}
        self.apply(lambda table, _: table.coloured_sum(), sorted(sums.items()))

    @rule()
    def prefix_sum(self):
        sums = accumulate((b for _, b in self.rows), initial=0)
        self.apply(
            lambda table, _: table.prefix_sum(lambda _, b: b).map(lambda a, _, s: (a, s % 16)),
            [(a, s % 16) for (a, _), s in zip(self.rows, sums, strict=False)],
        )

    @rule(random=randoms)
    def look_up(self, random):
        directory = dict(random_pairs(12, random))

        def operation(table, mpc):
            found = table.lookup(mpc.load([*directory.items()]), lambda _, b: b, default=7)
            return found.map(lambda a, _, value: (a, value))

        self.apply(operation, [(a, directory.get(b, 7)) for a, b in self.rows])

    @invariant()
    def both_back_ends_hold_the_list_at_one_cost(self):
        assert [list(table.peek()) for table in self.tables] == [self.rows, self.rows]
        direct, machines = (mpc.cost() for mpc in self.models)
        assert direct.rounds == machines.rounds
        assert direct.peak_total_words == machines.peak_total_words >= 2 * len(self.rows)
        assert machines.peak_machine_words <= MACHINE_WORDS


class AmpcRounds(RuleBasedStateMachine):
    """Rounds that chase pointers through any earlier store, and write the next one."""

    @initialize(size=st.integers(1, 40), backend=backends, random=randoms)
    def load(self, size, backend, random):
        self.heard, self.stores, self.queries = [], [], 0
        self.ampc = Ampc(MACHINE_WORDS, PLENTY, backend, self.heard.append)
        self.publish(self.ampc.load(random_pairs(size, random)))

    def publish(self, table):
        values = {}
        for key, value in table.peek():
            values.setdefault(key, []).append(value)
        self.stores.append((self.ampc.store(table), values))

    @rule(random=randoms, hops=st.integers(1, 3), index=st.integers(0, 1))
    def chase(self, random, hops, index):
        store, values = random.choice(self.stores)
        starts = [random.randrange(16) for _ in range(random.randint(1, 30))]

        def task(machine, start):
            at = start
            for _ in range(hops):
                (at,) = machine.read(store, at, index) or (at,)
            yield start, at

        ends = starts
        for _ in range(hops):
            ends = [[*values.get(at, []), at, at][index] for at in ends]
        work = self.ampc.load([(start,) for start in starts])
        written = self.ampc.round(work, task, queries_each=hops + 1)
        assert Counter(written.peek()) == Counter(zip(starts, ends, strict=True))
        report = [event for event in self.heard if isinstance(event, Queried)][-1]
        assert (report.reads, report.writes) == (hops * len(starts), len(starts))
        self.queries += (hops + 1) * len(starts)
        self.publish(written)

    @rule(excess=st.integers(-1, 1), writes=st.integers(0, 3))
    def run_up_to_the_cap(self, excess, writes):
        def task(machine, key):
            for _ in range(MACHINE_WORDS + excess - writes):
                machine.read(self.stores[-1][0], key)
            yield from [(key, key)] * writes

        work = self.ampc.load([(0,)])
        if excess > 0:
            with pytest.raises(CapExceeded, match="65 queries"):
                self.ampc.round(work, task, queries_each=1)
        else:
            assert len(self.ampc.round(work, task, queries_each=1).peek()) == writes
            self.queries += MACHINE_WORDS + excess

    @invariant()
    def every_read_and_write_is_counted(self):
        cost = self.ampc.cost()
        assert cost.queries == self.queries
        assert cost.peak_machine_queries <= MACHINE_WORDS


def seeded_case(machine):
    machine.TestCase.settings = settings(max_examples=30, stateful_step_count=15)
    return machine.TestCase


TestContractions = seeded_case(Contractions)
TestMinima = seeded_case(Minima)
TestMpcTables = seeded_case(MpcTables)
TestAmpcRounds = seeded_case(AmpcRounds)
