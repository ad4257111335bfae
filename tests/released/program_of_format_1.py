"""A program that uses only what the release of format 1 made public. It must keep working."""

import networkx as nx
import pytest
from hypothesis import given, settings

import mpcheck
from mpcheck.extend import Graph, about_graphs, at_most, require
from mpcheck.models import Ampc, CapExceeded, Cost, Machine, Mpc, Store, Table

report = mpcheck.run("log-diameter/connectivity", nx.path_graph("abc"), seed=1, trace=True)
assert isinstance(report, mpcheck.RunReport) and report.ok and report.cost.rounds > 0
assert mpcheck.check("components", nx.path_graph("abc"), report.answer).ok
assert not mpcheck.check("bridges", [(1, 2)], []).ok
assert mpcheck.run("adaptive/msf", [(1, 2, 5), (2, 3, 1), (1, 3, 2)]).summary["weight"] == 3
assert mpcheck.verify("log-diameter/observation-3.10", budget="quick", seed=0, jobs=1).ok
with pytest.raises(mpcheck.UsageError):
    mpcheck.run("no/such", [])

# Used directly, the models are not sealed.
mpc, names = Mpc(64, 10**6, "direct"), {v: -v for v in range(1000)}
table: Table[int] = mpc.load([(v,) for v in range(1000)])
heard = []
pairs = table.map(lambda v: (v, names[v])).filter(lambda v, _: heard.append(v) or v < 500)
assert len(pairs.peek()) == 500 and len(heard) == 1000
assert mpc.load(list(pairs.peek())).least_by_key().count() == 500
assert Cost(1, 2, 3, 4, 5, 6, 7, 8, 9, (), 10).work == 10
with pytest.raises(CapExceeded):
    table.gather()

ampc = Ampc(machine_words=64, total_words=10**6)
store: Store[int] = ampc.store(ampc.load([(1, 5), (2, 6), (1, 7)]))


def task(machine: Machine, key: int):
    yield (*machine.get(store, key), *machine.read(store, key, 1))


assert ampc.round(ampc.load([(1,)]), task, queries_each=3).peek() == [(5, 7)]


@about_graphs("mine/handshakes")
def handshakes(graph: Graph) -> bool:
    """No graph has more edges than pairs."""
    require(Graph.of(graph.edges, graph.vertices) == graph, "not canonical")
    at_most(2 * len(graph.edges), len(graph.vertices) ** 2, "twice the edges")
    return True


@settings(max_examples=3, database=None, derandomize=True, deadline=None)
@given(mpcheck.strategies.graphs())
def judged(graph):
    assert mpcheck.check("components", graph, list(nx.connected_components(graph))).ok


judged()
print("it works")
