"""Time the oracle beside SciPy and networkx, in one run.

Usage: python benchmarks/oracle.py [large_labelling|text_ids|growth|fuzzing_rate]...
Exit status 1 if a target is missed.
"""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing
from functools import cache, partial
from pathlib import Path
from random import Random
from uuid import UUID

import numpy as np
from figures import Figure, best_time, report
from numpy.typing import NDArray
from run import measure
from scipy import sparse
from scipy.sparse.csgraph import connected_components

import mpcheck
from mpcheck.formats.reading import Reading
from mpcheck.formats.source import Source
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.shapes import FAMILIES
from mpcheck.oracle.calling import Caller
from mpcheck.oracle.checking import check_files
from mpcheck.oracle.fuzzing import Limits, fuzz
from mpcheck.oracle.inputs import Domain, Input, chosen_features
from mpcheck.oracle.problems import SHAPES, Problem, Shape
from mpcheck.oracle.target_spec import TargetSpec
from mpcheck.oracle.vectors import solve
from mpcheck.reference.runs.collector import collector_paused

EDGES, VERTICES = 10_000_000, 2_500_000


def by_scipy(edges: NDArray[np.int64], n: int = VERTICES) -> NDArray[np.int32]:
    entries = (np.ones(len(edges)), (edges[:, 0], edges[:, 1]))
    matrix = sparse.csr_array(entries, shape=(n, n))
    return connected_components(matrix, directed=False)[1]


def require_right(problem: str, graph: object, answer: object) -> None:
    if not (judgement := mpcheck.check(problem, graph, answer)):
        raise SystemExit(f"{problem}: {judgement.reason}")


def large_labelling() -> Iterator[Figure]:
    edges = np.random.default_rng(0).integers(0, VERTICES, (EDGES, 2))
    labels = by_scipy(edges)
    ours = best_time(partial(require_right, "components", edges, labels))
    ratio = ours / best_time(partial(by_scipy, edges))
    yield Figure(f"10M edges in arrays ({ours:.1f} s), × SciPy's time", ratio, 1.5)
    with tempfile.TemporaryDirectory() as folder:
        graph, answer = str(Path(folder, "graph.txt")), str(Path(folder, "answer.txt"))
        np.savetxt(graph, edges, "%d")
        np.savetxt(answer, np.c_[(used := np.unique(edges)), labels[used]], "%d")
        del edges, labels, used
        seconds, gigabytes, _ = measure(["-m", "mpcheck", "check", "components", graph, answer])
        peer = "import sys, networkx as nx; G = nx.read_edgelist(sys.argv[1], nodetype=int)"
        ratio = measure(["-c", f"{peer}; list(nx.connected_components(G))", graph])[0] / seconds
    yield Figure(f"The same from text ({seconds:.1f} s), × networkx's speed", ratio, 10, True)
    yield Figure("Its peak GB", gigabytes, 2)


def text_ids() -> Iterator[Figure]:
    """Pairs and clusters as record linkage writes them. Each label is the id of a record."""
    random = Random(0)
    kinds = {
        "250,000 short ids": [f"u{at}" for at in range(250_000)],
        "1,000,000 record ids": [f"rec-{at}-org" for at in range(1_000_000)],
        "1,000,000 UUIDs": [str(UUID(int=random.getrandbits(128))) for _ in range(1_000_000)],
    }
    peer = (
        "import sys, networkx as nx; lines = open(sys.argv[1], 'rb'); next(lines);"
        "list(nx.connected_components(nx.read_edgelist(lines, delimiter=',')))"
    )
    for kind, ids in kinds.items():
        edges = np.random.default_rng(0).integers(0, len(ids), (1_000_000, 2))
        labels = by_scipy(edges, len(ids)).tolist()
        with tempfile.TemporaryDirectory() as folder:
            graph, answer = Path(folder, "pairs.csv"), Path(folder, "clusters.csv")
            pairs = (f"{ids[u]},{ids[v]}\n" for u, v in edges.tolist())
            graph.write_text("unique_id_l,unique_id_r\n" + "".join(pairs))
            clusters = (f"{ids[labels[v]]},{ids[v]}\n" for v in np.unique(edges).tolist())
            answer.write_text("cluster_id,unique_id\n" + "".join(clusters))
            check = ["-m", "mpcheck", "check", "components", str(graph), str(answer)]
            runs = [(measure(check)[0], measure(["-c", peer, str(graph)])[0]) for _ in range(3)]
        ours, theirs = map(min, zip(*runs, strict=True))
        what = f"1M edges on {kind} from CSV ({ours:.1f} s), × networkx's speed"
        yield Figure(what, theirs / ours, 3, True)


@cache
def named_graph(family: str, n: int) -> mpcheck.NamedGraph:
    graph = families.weighted(FAMILIES[family](n, Random(0)), Random(1))
    return Input(graph.vertices, graph.edges, graph.weights).named()


@cache
def graph_text(family: str, n: int) -> str:
    graph = named_graph(family, n).numbered
    return Input(graph.vertices, graph.edges, graph.weights).edge_list()


def require_right_files(problem: Problem, graph: Path, answer: Path) -> None:
    sources = Source(graph), Source(answer, Reading(of_answer=True))
    if not (judgement := check_files(problem, *sources, multigraph=False)):
        raise SystemExit(f"{problem.name}: {judgement.reason}")


@collector_paused()
def check_times(problem: Problem, n: int) -> tuple[float, float]:
    """From Python values and from files, in this process, so that no start-up flatters a ratio."""
    family = "tree" if problem.needs_forest else "random"
    named = named_graph(family, n)
    rows = solve(problem, named)
    answer: object = rows
    if problem.shape in (Shape.LABELS, Shape.NUMBERS):
        answer = {row[0]: row[1] for row in rows}
    elif problem.shape is Shape.VERTICES:
        answer = [row[0] for row in rows]
    with tempfile.TemporaryDirectory() as folder:
        files = Path(folder, "graph.txt"), Path(folder, "answer.txt")
        files[0].write_text(graph_text(family, n))
        files[1].write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
        from_files = best_time(partial(require_right_files, problem, *files))
    return best_time(partial(require_right, problem.name, named, answer)), from_files


def growth() -> Iterator[Figure]:
    for problem in map(Problem, SHAPES):
        times = check_times(problem, 100_000), check_times(problem, 1_000_000)
        for source, small, large in zip(("values", "files"), *times, strict=True):
            what = f"`{problem.name}` from {source}, n = 1,000,000 ({large:.1f} s) over 100,000"
            yield Figure(what, large / small, 15)


def fuzzing_rate() -> Iterator[Figure]:
    domain = Domain(Problem("components"), chosen_features((), ()), 9, forests=False)
    with closing(TargetSpec("networkx:connected_components", None).open(domain)) as target:
        rate = fuzz(Caller(target), domain, Limits(seconds=5), seed=0).cases / 5
    yield Figure("`fuzz --call`, cases of up to 9 vertices in a second", rate, 2000, True)


if __name__ == "__main__":
    sys.exit(report((large_labelling, text_ids, growth, fuzzing_rate), sys.argv[1:]))
