"""The references beside networkx in memory, their growth, and the time of the everyday commands.

Usage: python benchmarks/speed.py [connectivity|invariants|commands]...
Exit status 1 if a target is missed.
"""

import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from random import Random

import networkx as nx
from figures import Figure, best_time, report

from mpcheck.fuzz.graphs import families
from mpcheck.invariants.suites import SUITES, checked_run
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import WrongClass

EVERYDAY = "not sweep and not mutant and not recheck"
RANDOMISED = (
    "log-diameter/connectivity",
    "log-diameter/pram-connectivity",
    "adaptive/connectivity",
    "optimal-space/connectivity",
)


def by_networkx(graph: Graph) -> object:
    built: nx.Graph[int] = nx.Graph()
    built.add_nodes_from(graph.vertices)
    built.add_edges_from(graph.edges)
    return list(nx.connected_components(built))


def peak_memory() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def measure(algorithm: str | None, n: int) -> tuple[float, int]:
    """Seconds, and the memory that the graph and the run added. None stands for networkx."""
    before = peak_memory()
    graph = families.random_graph(n, 4 * n, Random(0))
    job = Case(algorithm, graph).run if algorithm else partial(by_networkx, graph)
    return best_time(job, 1 if algorithm and n >= 100_000 else 3), peak_memory() - before


def connectivity() -> Iterator[Figure]:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh:
        peer, _ = fresh.submit(measure, None, 100_000).result()
        for name in RANDOMISED:
            small, large = fresh.map(partial(measure, name), (10_000, 100_000))
            what = f"`{name}` ({large[0]:.1f} s), × networkx ({peer:.1f} s)"
            yield Figure(what, large[0] / peer, 25)
            yield Figure("Its time at n = 100,000 over 10,000", large[0] / small[0], 20)
            yield Figure("Its memory, likewise", large[1] / small[1], 12)


def invariants() -> Iterator[Figure]:
    """Each algorithm runs on the first of these that it takes."""
    n, random = 10_000, Random(0)
    inputs = (
        families.weighted(families.random_graph(n, 4 * n, random), random),
        families.random_tree(n, random),
        families.shuffled(families.cycle(n), random),
        families.shuffled(families.path(n), random),
    )
    for name in SUITES:
        for case in (Case(name, graph) for graph in inputs):
            try:
                alone = best_time(case.run, 1)
            except WrongClass:
                continue
            ratio = best_time(partial(checked_run, case), 1) / alone
            yield Figure(f"`{name}` with its invariants, over without", ratio, 3)
            break
        else:
            raise SystemExit(f"{name} takes none of the inputs")


def wall_time(*arguments: str) -> float:
    start, root = time.perf_counter(), Path(__file__).parent.parent
    subprocess.run([sys.executable, "-m", *arguments], cwd=root, check=True, capture_output=True)
    return time.perf_counter() - start


def commands() -> Iterator[Figure]:
    helps = sorted(wall_time("mpcheck", "--help") for _ in range(9))
    yield Figure("`mpcheck --help`, median seconds", helps[4], 0.3)
    yield Figure(
        "`mpcheck verify` on two cores, seconds", wall_time("mpcheck", "verify", "--jobs", "2"), 120
    )
    yield Figure(
        "The tests on two cores, seconds",
        wall_time("pytest", "-n", "2", "--dist", "worksteal", "-m", EVERYDAY),
        300,
    )


if __name__ == "__main__":
    sys.exit(report((connectivity, invariants, commands), sys.argv[1:]))
