"""A conformance suite of plain files, for use where there is no Python."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import count
from pathlib import Path
from random import Random

from mpcheck.formats.files import write_text
from mpcheck.formats.json_values import Json, dump
from mpcheck.invariants.answers import truth
from mpcheck.named_graph import NamedGraph
from mpcheck.oracle.generation import LADDER, plan
from mpcheck.oracle.hard_values import with_hard_values
from mpcheck.oracle.inputs import OTHER_IDS, Domain, Input
from mpcheck.oracle.judging import judge
from mpcheck.oracle.problems import Problem, Shape
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.errors import UsageError

_UNIQUE = ("components", "two-edge-components", "bridges", "articulation-points")
_MAX_CLIQUE = 60
"""Fixed, as a seed has to give the same suite in every version."""

_README = """\
Conformance suite for `{name}`, format 1

NNN.edges    An edge list: `u v{weight}` on each line. `v v` declares a vertex, and is no edge.
NNN.answer   A valid answer: {item} on each line.
             {uniqueness}
manifest.json and SHA256SUMS list the files with their SHA-256 checksums.
"""
_TEXT_IDS = "Some vertices are named by UTF-8 text. No file has a header: check with --no-header.\n"


def solve(problem: Problem, named: NamedGraph) -> Sequence[Sequence[int]]:
    """One valid answer. Labels are the least vertex of their class."""
    graph, near = named.numbered, truth.adjacency(named.numbered.vertices, named.numbered.edges)
    cutting = problem.name in ("bridges", "two-edge-components")
    bridges = truth.bridges(near) - {(u, v) for u, v, _ in named.parallel} if cutting else set()
    match problem.name:
        case "components" | "two-edge-components":
            kept = (e for e in graph.edges if e not in bridges)
            return list(truth.components(graph.vertices, kept).items())
        case "coloring" | "mis":
            colors: dict[int, int] = {}
            for v in truth.rooted(near):  # Parents first, so that a forest takes two colours.
                taken = {colors.get(u) for u in near[v]}
                colors[v] = next(color for color in count(1) if color not in taken)
            if problem.name == "mis":
                return [(v,) for v in graph.vertices if colors[v] == 1]
            return sorted(colors.items())
        case "h-decomposition":
            layers: dict[int, int] = {}
            for v, parent in truth.rooted(near).items():  # Only its parent is above a vertex.
                layers[v] = layers.get(parent, len(near) + 1) - 1
            return sorted(layers.items())
        case "spanning-forest" | "msf":
            in_order = sorted(graph.weighted_edges(), key=lambda edge: edge[2])
            return sorted(truth.kruskal(graph.vertices, [(u, v) for u, v, _ in in_order]))
        case "matching":
            return list(_greedy_matching(graph))
        case "bridges":
            return sorted(bridges)
        case _:
            return [(v,) for v in sorted(truth.articulation_points(near))]


def _greedy_matching(graph: Graph) -> Iterator[tuple[int, int]]:
    matched: set[int] = set()
    for edge in graph.edges:
        if matched.isdisjoint(edge):
            matched.update(edge)
            yield edge


def _answer_text(problem: Problem, given: Input) -> str:
    named = given.named()
    rows = [
        [
            x if at and problem.shape is Shape.NUMBERS else named.vertices[x]
            for at, x in enumerate(row)
        ]
        for row in solve(problem, named)
    ]
    judgement = judge(problem, named, rows)
    assert judgement.ok, judgement.reason
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def write_vectors(problem: Problem, features: frozenset[str], seed: int, folder: Path) -> int:
    """Gives the number of cases. A file of other content is never replaced."""
    domain = Domain(problem, features, LADDER[0], forests=False, bare_names=True)
    random = Random(seed)
    planned = [each.input for each in plan(domain, random, _MAX_CLIQUE)]
    if features.intersection(OTHER_IDS):
        planned += [with_hard_values(given, domain, random) for given in planned[::2]]
    inputs = dict.fromkeys(given.with_sorted_vertices() for given in planned)
    files: dict[str, str] = {}
    cases: list[Json] = []
    for number, given in enumerate(inputs):
        graph, answer = f"{number:03}.edges", f"{number:03}.answer"
        files |= {graph: given.edge_list(), answer: _answer_text(problem, given)}
        sizes = {"vertices": len(given.vertices), "edges": len(given.edges)}
        cases.append({"graph": graph, "answer": answer, **sizes})
    files["README.txt"] = _readme(problem) + _TEXT_IDS * ("text-ids" in features)
    sums = {name: sha256(text.encode()).hexdigest() for name, text in files.items()}
    files["SHA256SUMS"] = "".join(f"{digest}  {name}\n" for name, digest in sums.items())
    about: dict[str, Json] = {"problem": problem.name, "seed": seed, "features": sorted(features)}
    files["manifest.json"] = dump({"type": "vectors", **about, "cases": cases, "sha256": sums})
    for name, text in files.items():
        if (folder / name).exists() and (folder / name).read_bytes() != text.encode():
            raise UsageError(f"{folder / name} exists and differs; choose an empty folder")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        write_text(folder / name, text, durable=False)  # The checksums would show a loss.
    return len(cases)


def _readme(problem: Problem) -> str:
    uniqueness = "Others may be valid too; `mpcheck check` decides."
    if problem.name in _UNIQUE:
        uniqueness = "It is the only one, up to order, direction and the choice of labels."
    weight = " weight" * problem.weighted
    item = problem.shape.value
    return _README.format(name=problem.name, weight=weight, item=item, uniqueness=uniqueness)
