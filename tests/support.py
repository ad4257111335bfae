"""Helpers that several test modules share."""

from functools import cache
from pathlib import Path

import networkx as nx
import pytest

from mpcheck.invariants.suites import checked_run
from mpcheck.reference.graphs.graph import Graph

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"


sampled = pytest.mark.parametrize("stride", [9, pytest.param(1, marks=pytest.mark.sweep)])
"""`make test` takes every ninth input of a sweep, and `make test-all` each one."""


def shared_file(name):
    if not (SHARED / name).exists():
        pytest.skip(f"{name} is not beside the checkout")
    return SHARED / name


def from_networkx(graph):
    return Graph.of(graph.edges, graph.nodes)


def to_networkx(graph):
    result = nx.Graph(graph.edges)
    result.add_nodes_from(graph.vertices)
    return result


@cache
def atlas():
    """All 1,253 graphs on up to seven vertices, the empty one first."""
    return [from_networkx(graph) for graph in nx.graph_atlas_g()]


def partition(labels):
    groups = {}
    for vertex, label in labels.items():
        groups.setdefault(label, set()).add(vertex)
    return {frozenset(group) for group in groups.values()}


def networkx_components(graph):
    return set(map(frozenset, nx.connected_components(to_networkx(graph))))


def clean_run(case, listener=lambda _: None):
    """The result of a run in which every invariant held."""
    outcome = checked_run(case, listener)
    assert outcome.findings.violated == outcome.findings.broken == {}
    return outcome.result
