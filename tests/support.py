"""Helpers that several test modules share."""

import sys
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random
from types import SimpleNamespace

import networkx as nx
import pytest

from mpcheck.invariants.suites import checked_run
from mpcheck.oracle.core import Core
from mpcheck.reference.graphs.graph import Graph

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"


sampled = pytest.mark.parametrize("stride", [9, pytest.param(1, marks=pytest.mark.sweep)])
"""`make test` takes every ninth input of a sweep, and `make test-all` each one."""


def shared_file(name):
    if not (SHARED / name).exists():
        pytest.skip(f"{name} is not beside the checkout")
    return SHARED / name


def save(path, content):
    """As a new file, since ext4 waits for the disk when one is written over."""
    path.unlink(missing_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def forget_modules_in(folder):
    for name, module in list(sys.modules.items()):
        file = vars(module).get("__file__")
        if isinstance(file, str) and Path(file).absolute().is_relative_to(folder):
            del sys.modules[name]


@cache
def shared_core(domain, state):
    """A `Core` that builds each step once. All its users must ask for them in their order."""
    (random := Random()).setstate(state)
    core = Core(domain, random)

    def kept(step):
        return replace(step, build=cache(lambda size: list(step.build(size))))

    small, large = (list(map(kept, steps)) for steps in (core.small(), core.large()))
    return SimpleNamespace(small=small.copy, large=large.copy)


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
