import subprocess
import sys

import pytest
from support import ROOT

from mpcheck import models
from mpcheck.models import Ampc, CapExceeded


def reading(store, times):
    def task(machine, v):
        for _ in range(times):
            machine.read(store, v)
        return [(v,)]

    return task


def test_a_key_holds_several_values_and_a_missing_one_none():
    ampc = Ampc(64, 1000)
    store = ampc.store(ampc.load([(1, 10, 11), (2, 20, 21), (1, 30, 31)]))
    seen = []

    def task(machine, _):
        seen.extend(
            machine.read(store, key, index) for key, index in [(1, 0), (1, 1), (1, 2), (3, 0)]
        )
        return []

    ampc.round(ampc.load([(0,)]), task, queries_each=4)
    assert seen == [(10, 11), (30, 31), None, None]
    assert ampc.cost().queries == 4


@pytest.mark.parametrize("reads", [63, 64])
def test_reads_and_writes_share_one_cap(reads):
    ampc = Ampc(64, 1000)
    task = reading(ampc.store(ampc.load([(0, 0)])), reads)
    if reads < 64:
        assert ampc.round(ampc.load([(0,)]), task, queries_each=1).peek() == [(0,)]
    else:
        with pytest.raises(
            CapExceeded, match="round 2: machine 0 needs 65 queries, and the cap is 64"
        ):
            ampc.round(ampc.load([(0,)]), task, queries_each=1)


def test_an_allowed_overrun_is_counted_and_an_endless_task_is_still_stopped():
    ampc = Ampc(64, 10**6)
    store = ampc.store(ampc.load([(0, 0)]))
    ampc.round(ampc.load([(0,)]), reading(store, 99), queries_each=1, may_overrun=True)
    assert ampc.cost().overruns == ("round 2: machine 0 needs 100 queries, and the cap is 64",)
    with pytest.raises(CapExceeded):
        ampc.round(ampc.load([(0,)]), reading(store, 10**12), queries_each=1, may_overrun=True)


def test_a_key_that_every_machine_reads_shows_as_contention():
    def peak(key_of):
        ampc = Ampc(64, 10**6)
        store = ampc.store(ampc.load([(v, v) for v in range(4000)]))
        work = ampc.load([(v,) for v in range(4000)])
        ampc.round(work, lambda machine, v: [machine.get(store, key_of(v))], queries_each=2)
        return ampc.cost().peak_server_queries

    assert peak(lambda v: v) < 32
    assert peak(lambda _: 0) == 500


def test_the_public_names():
    tables = {"Ampc", "CapExceeded", "Cost", "Machine", "Mpc", "Store", "Table"}
    assert set(models.__all__) == tables | {"Edges", "Map", "Relation", "Set"}


def test_the_worked_examples_agree_and_adaptivity_saves_rounds():
    doubling, chasing = (
        subprocess.check_output([sys.executable, ROOT / "examples" / name], text=True).split()
        for name in ("pointer_doubling.py", "pointer_chasing.py")
    )
    assert doubling[4] == chasing[4] == "4095"
    assert int(doubling[-1]) > 10 * int(chasing[-1])
