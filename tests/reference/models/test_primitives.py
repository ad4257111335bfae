"""Each primitive against its sequential meaning, and the two back ends against each other."""

from collections import Counter
from itertools import accumulate
from random import Random

import pytest

from mpcheck.reference.models.joins import follow
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.vocabulary import Relation


def keyed(rows):
    return {key: [row for row in rows if row[0] == key] for key in sorted({r[0] for r in rows})}


def last_mark(rows, end):
    return next((b for a, b in reversed(rows[:end]) if a % 5 == 0), NONE)


# Each entry: what to do with two tables of pairs, and what that means for two lists of pairs.
OPERATIONS = {
    "map": (lambda t, _: t.map(lambda a, b: (b, a, 1)), lambda r, _: [(b, a, 1) for a, b in r]),
    "filter": (lambda t, _: t.filter(lambda _, b: b % 3), lambda r, _: [x for x in r if x[1] % 3]),
    "filter-all": (lambda t, _: t.filter(lambda *_: False), lambda r, _: []),
    "concat": (lambda t, u: t.concat(u), lambda r, s: r + s),
    "sort": (lambda t, _: t.sort(), lambda r, _: sorted(r)),
    "prefix-sum": (
        lambda t, _: t.prefix_sum(lambda _, b: b),
        lambda r, _: [
            (*x, s) for x, s in zip(r, accumulate((b for _, b in r), initial=0), strict=False)
        ],
    ),
    "predecessor": (
        lambda t, _: t.predecessor(lambda a, b: b if a % 5 == 0 else NONE),
        lambda r, _: [(*x, last_mark(r, i)) for i, x in enumerate(r)],
    ),
    "numbered": (
        lambda t, _: t.numbered_by_key(),
        lambda r, _: [(*x, i) for g in keyed(r).values() for i, x in enumerate(sorted(g))],
    ),
    "distinct": (lambda t, _: t.distinct(), lambda r, _: sorted(set(r), key=r.index)),
    "distinct-excluding": (
        lambda t, u: t.distinct(excluding=u),
        lambda r, s: sorted(set(r) - set(s), key=r.index),
    ),
    "coloured-sum": (
        lambda t, _: t.coloured_sum(),
        lambda r, _: [(key, sum(b for _, b in g)) for key, g in keyed(r).items()],
    ),
    "least": (lambda t, _: t.least_by_key(), lambda r, _: [min(g) for g in keyed(r).values()]),
    "lookup": (
        lambda t, u: t.lookup(u.least_by_key(), lambda _, b: b, default=-7),
        lambda r, s: [(a, b, min((d for c, d in s if c == b), default=-7)) for a, b in r],
    ),
    "lookup-below": (
        lambda t, u: t.lookup_below(u.least_by_key(), lambda _, b: b, default=-7),
        lambda r, s: [
            (a, b, -max(((c, -d) for c, d in s if c <= b), default=(0, 7))[1]) for a, b in r
        ],
    ),
    "having": (
        lambda t, u: t.having(Relation(u).tails().table, lambda _, b: b),
        lambda r, s: [x for x in r if x[1] in dict(s)],
    ),
    "lacking": (
        lambda t, u: t.lacking(Relation(u).tails().table, lambda _, b: b),
        lambda r, s: [x for x in r if x[1] not in dict(s)],
    ),
    "repeat": (
        lambda t, _: t.repeat(lambda a, b: 40 if a == b else b % 3 - 1),
        lambda r, _: [(a, b, i) for a, b in r for i in range(40 if a == b else b % 3 - 1)],
    ),
    "per-key": (
        lambda t, _: t.distinct().filter(lambda _, b: b < 6).per_key(lambda g: [(len(g), *g[0])]),
        lambda r, _: [(len(g), *min(g)) for g in keyed({x for x in r if x[1] < 6}).values()],
    ),
    "follow": (
        lambda t, u: follow(t, u.distinct().filter(lambda _, d: d < 4)),
        lambda r, s: [(a, d) for a, b in r for c, d in sorted(set(s)) if c == b and d < 4],
    ),
    "pick-one": (
        lambda t, _: Relation(t).pick(lambda _, b: -b),
        lambda r, _: [max(g) for g in keyed(r).values()],
    ),
    "pick-up-to": (
        lambda t, _: Relation(t, repeats=True).pick_up_to(
            Relation(t).tails().to(lambda a: a % 3), lambda _, b: -b
        ),
        lambda r, _: [x for k, g in keyed(r).items() for x in sorted(set(g))[::-1][: k % 3]],
    ),
}

SIZES = [0, 1, 2, 7, 8, 9, 16, 17, 63, 64, 65, 130, 600]


@pytest.mark.parametrize("name", OPERATIONS)
@pytest.mark.parametrize("machine_words", [64, 150])
def test_both_back_ends_give_the_sequential_rows_at_the_same_cost(name, machine_words):
    operation, meaning = OPERATIONS[name]
    random = Random(name)
    for size in SIZES:
        for keys in (1, 12, 400):
            first, second = (
                [(random.randrange(keys), random.randrange(keys)) for _ in range(count)]
                for count in (size, random.choice(SIZES))
            )
            costs = []
            for backend in ("machines", "direct"):
                mpc = Mpc(machine_words, 10**9, backend)
                rows = operation(mpc.load(first), mpc.load(second)).peek()
                assert list(rows) == meaning(first, second)
                costs.append(mpc.cost())
            assert costs[0] == costs[1]


@pytest.mark.parametrize("size", SIZES)
def test_trees_aggregate_and_broadcast_at_the_same_cost(size):
    costs = []
    for backend in ("machines", "direct"):
        mpc = Mpc(64, 10**9, backend)
        table = mpc.load([(v,) for v in range(size)])
        assert table.count() == size
        assert table.aggregate(lambda v: v, max, zero=-1) == size - 1
        assert mpc.broadcast((4, 5, 6)) == (4, 5, 6)
        assert table.filter(lambda v: v < 9).gather() == [(v,) for v in range(min(size, 9))]
        costs.append(mpc.cost())
    assert costs[0] == costs[1]


@pytest.mark.parametrize("backend", ["machines", "direct"])
def test_a_key_that_spans_many_machines_stays_within_the_cap(backend):
    mpc = Mpc(64, 10**9, backend)
    star = mpc.load([(0, leaf) for leaf in range(1, 2001)])
    degree = star.map(lambda centre, _: (centre, 1)).coloured_sum()
    told = star.lookup(degree, lambda centre, _: centre)
    assert Counter(row[2] for row in told.peek()) == {2000: 2000}
    assert mpc.cost().peak_machine_words <= 64 < mpc.cost().peak_machines
