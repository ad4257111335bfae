"""Nothing moves uncounted, and the caps can be broken."""

from itertools import product

import pytest

from mpcheck.reference.models.meter import CapExceeded
from mpcheck.reference.models.mpc import Mpc, MpcParameters
from mpcheck.reference.models.sorting_network import sorting_stages

both_back_ends = pytest.mark.parametrize("backend", ["machines", "direct"])


@both_back_ends
def test_an_overfull_machine_is_named_with_round_amount_and_cap(backend):
    rows = [(v, v) for v in range(20)] + [(99, leaf) for leaf in range(100)]
    with pytest.raises(
        CapExceeded, match=r"^round 31: machine 2 needs 208 words, and the cap is 64$"
    ):
        Mpc(64, 10**6, backend).load(rows).per_key(lambda group: group[:1])


@both_back_ends
@pytest.mark.parametrize(
    "overfill",
    [
        lambda _, table: table.gather(),
        lambda _, table: table.map(lambda v: (v,) * 9),
        lambda _, table: table.per_key(lambda group: group * 40),
        lambda mpc, _: mpc.broadcast(tuple(range(65))),
    ],
)
def test_every_way_to_overfill_a_machine_is_caught(backend, overfill):
    mpc = Mpc(64, 10**6, backend)
    with pytest.raises(CapExceeded, match=r"machine \d+ needs"):
        overfill(mpc, mpc.load([(v,) for v in range(100)]))


@both_back_ends
def test_total_space_counts_the_tables_that_are_held(backend):
    mpc = Mpc(64, 450, backend)
    table = mpc.load([(v,) for v in range(100)])
    for _ in range(10):
        table = table.map(lambda v: (v + 1,))
    assert (mpc.cost().rounds, mpc.cost().peak_total_words) == (10, 200)
    with pytest.raises(CapExceeded, match="all machines together need 500 words"):
        [table.map(lambda v: (v,)) for _ in range(4)]


@both_back_ends
@pytest.mark.parametrize("smuggled", [((1, 2, 3),), (1 << 70,), [1], ("text",)])
def test_a_row_cannot_hide_more_than_its_words(backend, smuggled):
    with pytest.raises(TypeError, match="word"):
        Mpc(64, 1000, backend).load([(1,)]).map(lambda _: smuggled)


@both_back_ends
def test_a_lookup_refuses_a_missing_or_repeated_key(backend):
    mpc = Mpc(64, 1000, backend)
    with pytest.raises(KeyError, match="key 5"):
        mpc.load([(5,)]).lookup(mpc.load([(4, 0)]), lambda v: v)
    with pytest.raises(ValueError, match="key 4 twice"):
        mpc.load([(5,)]).lookup(mpc.load([(4, 0), (4, 1)]), lambda v: v, default=0)


def run_network(values, block):
    values = list(values)
    for stage in sorting_stages(len(values), block):
        groups = stage.groups(len(values))
        assert sorted(at for group in groups for at in group) == list(range(len(values)))
        assert max(map(len, groups)) <= block
        for group in groups:
            at = slice(group.start, group.stop, group.step)
            values[at] = sorted(values[at])
    return values


def test_the_network_sorts_every_zero_one_input():
    # Its first stage sorts runs of eight, so only the number of zeros in each run matters.
    for rows in (9, 16, 17, 27, 32):
        lengths = [min(8, rows - start) for start in range(0, rows, 8)]
        for zeros in product(*(range(length + 1) for length in lengths)):
            values = [int(i >= z) for z, n in zip(zeros, lengths, strict=True) for i in range(n)]
            assert run_network(values, 8) == sorted(values)


def test_a_sort_of_linear_size_takes_a_bounded_number_of_rounds():
    for n in (10**3, 10**4, 10**6, 10**9):
        block = MpcParameters().machine_words(n) // 8
        assert len(sorting_stages(10 * n, block)) <= 16


def test_a_thousand_vertices_span_many_machines():
    mpc = MpcParameters().model(1000, 10**6, lambda _: None)
    table = mpc.load([(v, v + 1) for v in range(999)])
    assert table.count() == 999
    assert mpc.cost().peak_machines >= 8
