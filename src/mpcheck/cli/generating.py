"""`mpcheck generate` and `mpcheck vectors`."""

import sys
from pathlib import Path
from random import Random
from typing import Annotated

import typer

from mpcheck.cli.problem_options import ProblemName, With, Without
from mpcheck.cli.terminal import AsJson, Seed, show, show_json
from mpcheck.formats.files import write_text
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.shapes import FAMILIES
from mpcheck.oracle.counterexamples import input_json
from mpcheck.oracle.inputs import Input, chosen_features
from mpcheck.oracle.problems import Problem
from mpcheck.oracle.vectors import write_vectors
from mpcheck.reference.runs.errors import UsageError, unknown

MAX_EDGES = 20_000_000


def generate(
    family: Annotated[str, typer.Argument(help=f"One of {', '.join(FAMILIES)}.")],
    n: Annotated[int, typer.Option("--vertices", "--n", "-n", min=1, max=MAX_EDGES)] = 100,
    m: Annotated[
        int | None, typer.Option("--edges", "--m", "-m", min=0, help="Of `random`; 2n if unset.")
    ] = None,
    weighted: Annotated[bool, typer.Option("--weighted", help="Add a column of weights.")] = False,
    shuffle: Annotated[bool, typer.Option("--shuffle", help="Permute the vertex ids.")] = False,
    seed: Seed = 0,
    out: Annotated[Path | None, typer.Option(help="Write to this file.")] = None,
    as_json: AsJson = False,
) -> None:
    """Write a graph as an edge list. A loop declares a vertex that has no edge."""
    if family not in FAMILIES:
        raise unknown("family", family, FAMILIES)
    pairs, random = n * (n - 1) // 2, Random(seed)
    if m is not None and (family != "random" or m > pairs):
        raise UsageError(f"--edges is for the family random, and at most {pairs:,} here")
    if (pairs if family == "clique" else m or 0) > MAX_EDGES:
        raise UsageError(f"that graph would have more than {MAX_EDGES:,} edges")
    graph = FAMILIES[family](n, random) if m is None else families.random_graph(n, m, random)
    graph = families.shuffled(graph, random) if shuffle else graph
    graph = families.weighted(graph, random) if weighted else graph
    made = Input(graph.vertices, graph.edges, graph.weights)
    if out is not None:
        write_text(out, made.edge_list())
    if as_json:
        show_json({"family": family, "seed": seed, **input_json(made)})
    elif out is None:
        sys.stdout.write(made.edge_list())


def vectors(
    problem: ProblemName,
    folder: Annotated[Path, typer.Argument(help="Where the files go.", readable=False)],
    added: With = None,
    removed: Without = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Write a conformance suite: graphs, valid answers and checksums, as plain files."""
    features = chosen_features(added or (), removed or ())
    cases = write_vectors(Problem(problem), features, seed, folder)
    if as_json:
        show_json({"problem": problem, "cases": cases, "folder": str(folder)})
    else:
        show([f"wrote {cases} cases of {problem} to {folder}"])
