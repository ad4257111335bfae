"""Time each reference beside networkx on the same file, each in a process of its own.

Usage: python benchmarks/run.py [part of a benchmark's name]...
Exit status 1 if a limit is missed.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.reference.graphs.graph import Graph


@dataclass(frozen=True)
class Benchmark:
    algorithm: str
    input: str
    peer: str
    """What networkx computes on the graph G."""
    seconds: float
    gigabytes: float


INPUTS: dict[str, Callable[[], Graph]] = {
    "random-100k-400k": lambda: families.weighted(
        families.random_graph(100_000, 400_000, Random(0)), Random(1)
    ),
    "random-10k-40k": lambda: families.random_graph(10_000, 40_000, Random(0)),
    "tree-100k": lambda: families.random_tree(100_000, Random(0)),
    "cycle-100k": lambda: families.shuffled(families.cycle(100_000), Random(0)),
    "path-100k": lambda: families.path(100_000),
}

COMPONENTS = "list(nx.connected_components(G))"
TRAVERSAL = "list(nx.dfs_edges(G, '0'))"
GENERAL = "random-100k-400k"

BENCHMARKS = [
    Benchmark("log-diameter/connectivity", "random-100k-400k", COMPONENTS, 60, 3),
    Benchmark("log-diameter/connectivity", "path-100k", COMPONENTS, 60, 3),
    Benchmark("deterministic/connectivity", "random-10k-40k", COMPONENTS, 60, 3),
    Benchmark("deterministic/connectivity", GENERAL, COMPONENTS, 600, 8),
    Benchmark("forest/coloring", "tree-100k", "nx.bipartite.color(G)", 90, 3),
    Benchmark("forest/decomposition", "tree-100k", "nx.core_number(G)", 90, 3),
    *(
        Benchmark(algorithm, graph, peer, 120, 4)
        for algorithm, graph, peer in (
            ("adaptive/two-cycle", "cycle-100k", COMPONENTS),
            ("adaptive/cycle-connectivity", "cycle-100k", COMPONENTS),
            ("adaptive/mis", GENERAL, "nx.greedy_color(G)"),
            ("adaptive/connectivity", GENERAL, COMPONENTS),
            ("adaptive/msf", GENERAL, "nx.minimum_spanning_tree(G)"),
            ("adaptive/spanning-forest", GENERAL, "nx.minimum_spanning_tree(G)"),
            ("adaptive/forest-connectivity", "tree-100k", COMPONENTS),
            ("adaptive/list-ranking", "path-100k", TRAVERSAL),
            ("adaptive/root-forest", "tree-100k", TRAVERSAL),
            ("adaptive/subtree-sizes", "tree-100k", TRAVERSAL),
            ("adaptive/preorder", "tree-100k", TRAVERSAL),
            ("adaptive/subtree-extrema", "tree-100k", TRAVERSAL),
            ("adaptive/bridges", GENERAL, "list(nx.bridges(G))"),
            ("adaptive/articulation-points", GENERAL, "list(nx.articulation_points(G))"),
            ("adaptive/two-edge-components", GENERAL, "list(nx.k_edge_components(G, 2))"),
            ("optimal-space/forest-connectivity", "tree-100k", COMPONENTS),
            ("optimal-space/connectivity", GENERAL, COMPONENTS),
        )
    ),
]


def measure(arguments: list[str]) -> tuple[float, float, str]:
    """Processor seconds, peak gigabytes and output of a Python process."""
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE, text=True) as child:
        assert child.stdout is not None
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise SystemExit(f"{arguments} exited with status {child.returncode}")
    unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e9, output


def write_input(name: str, file: Path) -> None:
    graph = INPUTS[name]()
    # A loop is how an edge list mentions a vertex that has no edge.
    isolated = set(graph.vertices).difference(*graph.edges)
    lines = [*graph.weighted_edges(), *((v, v, 1) for v in sorted(isolated))]
    file.write_text("".join(f"{u} {v} {weight}\n" for u, v, weight in lines))


def run(benchmark: Benchmark, folder: Path) -> bool:
    file = folder / f"{benchmark.input}.txt"
    if not file.exists():
        write_input(benchmark.input, file)
    peer = (
        f"import sys, networkx as nx; G = nx.read_weighted_edgelist(sys.argv[1]); {benchmark.peer}"
    )
    peer_seconds, _, _ = measure(["-c", peer, str(file)])
    command = ["-m", "mpcheck", "run", benchmark.algorithm, str(file), "--no-check", "--json"]
    seconds, gigabytes, output = measure(command)
    met = seconds < benchmark.seconds and gigabytes < benchmark.gigabytes
    limit = f"{benchmark.seconds:g} s, {benchmark.gigabytes:g} GB{'' if met else ' MISSED'}"
    print(
        f"| `{benchmark.algorithm}` | {benchmark.input} | {json.loads(output)['cost']['rounds']:,} "
        f"| {seconds:.1f} | {seconds / peer_seconds:.1f} | {gigabytes:.2f} | {limit} |",
        flush=True,
    )
    return met


def main(filters: list[str]) -> int:
    chosen = [b for b in BENCHMARKS if not filters or any(f in b.algorithm for f in filters)]
    if not chosen:
        raise SystemExit(f"no benchmark matches {' or '.join(filters)}")
    print("| Algorithm | Input | Rounds | Seconds | × networkx | GB | Limit |")
    print("|---|---|--:|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        met = [run(benchmark, Path(folder)) for benchmark in chosen]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
