"""A registered algorithm cannot step around its model, and an honest one is left alone."""

import random
from array import array
from collections import deque
from contextlib import suppress
from functools import cached_property, partial, singledispatch
from itertools import count
from types import SimpleNamespace

import pytest

from mpcheck.fuzz.graphs import families
from mpcheck.reference.models.ampc import Ampc, Machine
from mpcheck.reference.models.mpc import Mpc, MpcParameters
from mpcheck.reference.models.seal.breaches import Breach, Rule
from mpcheck.reference.runs import forms
from mpcheck.reference.runs.algorithm import Output, Paper
from mpcheck.reference.runs.choosers import named_chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.events import ignore
from mpcheck.reference.runs.randomness import SeededRandomness

WORDS, N = 64, 200
BIG, SEEN, TOTAL = list(range(N)), [], 0


def sealed(deed, backend="direct", observer=ignore):
    """Runs `deed` on the edges of a path, as a registered algorithm."""

    @Paper("test", {"scaled": MpcParameters()}).algorithm("it", forms.edges)
    def algorithm(graph, _parameters, context):
        model = Ampc(WORDS, 10**9, backend, context.emit)
        edges = graph.load(model).edges.table
        deed(model, edges)
        return Output(edges)

    context = Context(SeededRandomness(0), named_chooser("lowest", 0), observer)
    return algorithm.run(families.path(N), "scaled", {}, context)


class Directory:
    shared = BIG

    def __init__(self, values):
        self.values = values

    def look(self, u, v):
        return self.values[u], v

    def __call__(self, u, v):
        return self.shared[u], v


class Lazy:
    def __init__(self, make):
        self.make = make

    @cached_property
    def made(self):
        return self.make()

    @cached_property
    def big(self):
        return BIG


def reading(lazy, read, *, made_first=False):
    def deed(_, edges):
        own = Lazy(lazy)
        if made_first:
            assert own.made is not None
        edges.filter(lambda u, _: read(own, u))

    return deed


def dispatching(for_integers):
    rule = singledispatch(lambda _: 0)
    rule.register(int, for_integers)
    return lambda _, edges: edges.filter(lambda u, _: rule(u))


def through_a_helper(u):
    return BIG[u]


def adds_to_a_global(u, v):
    global TOTAL
    TOTAL += 0
    return u, v


def toggles(_, edges):
    flag = False

    def row(u, v):
        nonlocal flag
        flag = False
        return u, v

    edges.map(row)


def gathers_in_slices(_, edges):
    rows = []
    for start in range(0, N, 20):
        rows += edges.filter(lambda u, _, start=start: start <= u < start + 20).gather()


def gathers_into_a_global(_, edges):
    SEEN.clear()
    for start in range(0, N, 20):
        SEEN.extend(edges.filter(lambda u, _, start=start: start <= u < start + 20).gather())


def sums_into_one_integer(_, edges):
    bits = 0
    for v in range(N):
        bits = bits << 64 | edges.aggregate(lambda a, b, v=v: b if a == v else 0)


def swallows_the_error(_, edges):
    with suppress(Exception):
        list(edges.peek())


def capturing(value):
    return lambda _, edges: edges.map(lambda u, v: (u, v) if value is not None else (v, u))


def changing(change, value):
    return lambda _, edges: edges.filter(lambda u, _: change(value, u))


BREACHES = {
    Rule.NO_PEEKING: [
        lambda _, edges: list(edges.peek()),
        lambda _, edges: len(edges.peek()),
        lambda _, edges: edges.peek()[0],
        lambda _, edges: edges.peek() == [],
        lambda model, edges: model.load(edges.peek()),
        lambda _, edges: Mpc(WORDS, 10**9).load([(0, 0)]).concat(edges),
        lambda model, edges: Machine(10**9, RuntimeError).read(model.store(edges), 0),
        swallows_the_error,
    ],
    Rule.SMALL_DRIVER: [
        lambda model, _: model.load([(v,) for v in range(WORDS + 1)]),
        gathers_in_slices,
        gathers_into_a_global,
        sums_into_one_integer,
    ],
    Rule.SMALL_CAPTURES: [
        *map(capturing, (BIG, tuple(BIG), dict.fromkeys(BIG), set(BIG), deque(BIG))),
        *map(capturing, (array("q", BIG), bytes(8 * N), "x" * 8 * N, 1 << 64 * N, Directory(BIG))),
        lambda _, edges: edges.map(lambda u, v, known=BIG: (known[u], v)),
        lambda _, edges: edges.map(lambda u, v, *, known=BIG: (known[u], v)),
        lambda _, edges: edges.map(lambda u, v: (BIG[u], v)),
        lambda _, edges: edges.map(lambda u, v: (through_a_helper(u), v)),
        lambda _, edges: edges.map(lambda u, v: (Directory.shared[u], v)),
        lambda _, edges: edges.map(Directory(BIG).look),
        lambda _, edges: edges.map(Directory(())),
        lambda _, edges: edges.map(partial(Directory.look, Directory(BIG))),
        lambda _, edges: edges.filter(dict.fromkeys(BIG).get),
        reading(list, lambda own, u: own.big[u]),
        reading(lambda: list(range(N)), lambda own, u: own.made[u], made_first=True),
        dispatching(through_a_helper),
        lambda _, edges: edges.lookup(edges, on=lambda u, _: BIG[u]),
        lambda _, edges: edges.reduce_by_key(lambda a, b: (a[0], BIG[b[1]])),
        lambda model, edges: model.round(edges, lambda _, u, v: [(BIG[u],)], queries_each=1),
    ],
    Rule.NO_EFFECTS: [
        lambda model, edges: changing(list.append, [])(model, edges),
        lambda model, edges: changing(lambda d, u: d.update(last=u), {"last": 0})(model, edges),
        lambda model, edges: changing(lambda o, u: setattr(o, "last", u), SimpleNamespace())(
            model, edges
        ),
        changing(lambda numbers, _: next(numbers), count()),
        lambda _, edges: edges.filter(lambda u, v: random.random() < 0.5),
        lambda _, edges: edges.map(adds_to_a_global),
        lambda _, edges: edges.filter(lambda u, v: edges.count()),
        toggles,
        reading(list, lambda own, u: u or own.made.append(u), made_first=True),
    ],
    Rule.SMALL_WORDS: [
        lambda _, edges: edges.map(lambda u, v: (u, 1 << 100 if u == 77 else v)),
        lambda _, edges: edges.map(lambda u, v: (u, v, v) if u == 77 else (u, v)),
        lambda _, edges: edges.map(lambda u, v: (u, (v, v) if u == 77 else v)),
        lambda _, edges: edges.map(lambda u, v: (u, v / 2)),
        lambda _, edges: edges.aggregate(lambda u, _: 1 << u),
        lambda _, edges: edges.aggregate(
            lambda u, _: u, lambda a, b: 0 if b == N - 2 else a << 8 | b
        ),
        lambda _, edges: edges.prefix_sum(lambda u, _: u + 2, lambda a, b: a * b),
        lambda _, edges: edges.map(lambda u, v: (0, v)).reduce_by_key(
            lambda a, b: (0, a[1] * b[1])
        ),
        lambda _, edges: edges.lookup(edges, lambda u, _: u << 70, default=0),
        lambda _, edges: edges.per_key(lambda rows: [(1 << rows[0][0],)]),
        lambda model, edges: model.round(edges, lambda _, u, v: [(1 << u,)], queries_each=1),
        lambda model, _: model.broadcast((1 << 64,)),
    ],
}


@pytest.mark.parametrize("backend", ["direct", "machines"])
@pytest.mark.parametrize(
    ("rule", "number"), [(rule, at) for rule in Rule for at in range(len(BREACHES[rule]))]
)
def test_a_breach_names_the_function_its_line_and_the_rule(rule, number, backend):
    with pytest.raises(Breach, match=r"^\S+ \(test_seal\.py, line \d+\) ") as raised:
        sealed(BREACHES[rule][number], backend)
    assert raised.value.rule is rule
    assert str(raised.value).endswith(rule.value)
    assert len(str(raised.value)) < 240


def test_constants_that_fit_a_machine_may_be_gathered_captured_and_loaded():
    def honest(model, edges):
        for _ in range(20):
            few = dict(edges.filter(lambda u, _: u < 10).gather())
            kept = edges.filter(lambda u, v, few=few: few.get(u) == v)
            assert kept.concat(model.load(list(few.items()))).count() == 20

    assert sealed(honest).cost.steps == 20 * 6


@pytest.mark.parametrize(
    "honest", [reading(lambda: 7, lambda own, u: u < own.made), dispatching(lambda u: u % 2)]
)
def test_what_python_works_out_on_first_use_is_no_effect(honest):
    assert sealed(honest).cost.steps == 1


def test_an_answer_has_to_come_from_the_machines():
    @Paper("test", {"scaled": MpcParameters()}).algorithm("it", forms.components)
    def in_no_rounds(graph, _parameters, _context):
        graph.load(Mpc(WORDS, 10**9))
        return Output(Mpc(WORDS, 10**9).load([(v, 0) for v in range(graph.n)]))

    context = Context(SeededRandomness(0), named_chooser("lowest", 0))
    with pytest.raises(Breach, match="answers from outside its model"):
        in_no_rounds.run(families.path(N), "scaled", {}, context)


def test_counting_the_driver_keeps_no_table_alive():
    def spent(loads):
        def deed(model, edges):
            held = edges.map(lambda u, v: (v, u))
            for _ in range(loads):
                model.load([])
            del held
            edges.sort()

        return sealed(deed).cost.peak_total_words

    assert spent(1) == spent(0)
