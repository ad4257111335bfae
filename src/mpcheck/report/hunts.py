"""What `hunt` and `mutants` print."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from mpcheck.formats.json_values import Json
from mpcheck.formats.witnesses import witness_json
from mpcheck.invariants.answers.truth import diameter
from mpcheck.proofs_checks.hunts.costliest import Climb
from mpcheck.proofs_checks.hunts.search import Sweep
from mpcheck.proofs_checks.methods.exhaustive import MIN_CASES
from mpcheck.reference.graphs.graph import Graph
from mpcheck.report.claims import where

Kills = Mapping[str, Sequence[str]]


def hunt_json(result: Sweep, saved: Path | None, graphs: Mapping[str, Path]) -> dict[str, Json]:
    return {
        "found": result.witness is not None,
        "witness": witness_json(result.witness) if result.witness else None,
        "witness_file": str(saved) if saved else None,
        "cases": result.cases,
        "largest": result.largest,
        "vacuous": result.is_vacuous,
        "unjudged": witness_json(result.unjudged) if result.unjudged else None,
        "tightest": [
            {"id": name, "bound_used": share, **_graph_json(graph, graphs.get(name))}
            for name, (share, graph) in sorted(result.tightest.items())
        ],
    }


def _graph_json(graph: Graph, saved: Path | None) -> dict[str, Json]:
    file = str(saved) if saved else None
    return {
        "vertices": graph.vertices,
        "edges": graph.edges,
        "weights": graph.weights,
        "file": file,
    }


def hunt_lines(
    claim: str, result: Sweep, saved: Path | None, graphs: Mapping[str, Path]
) -> Iterator[str]:
    if result.witness is not None:
        yield f"FOUND for {claim}: {result.witness.message}"
        yield f"  {where(result.witness.graph)}"
        yield from [f"  saved as {saved}"] if saved else ()
        return
    for name, (share, graph) in sorted(result.tightest.items()):
        yield f"{name} reached {share:.1%} of its bound {where(graph)}"
        yield from [f"  saved as {graphs[name]}"] if name in graphs else ()
    if result.unjudged:
        yield f"UNKNOWN for {claim}: {result.unjudged.message}"
        yield f"  {where(result.unjudged.graph)}"
    elif result.is_vacuous:
        met = f"only {result.cases} of the {MIN_CASES} cases needed" if result.cases else "no case"
        yield f"VACUOUS: {met} met the premise of {claim}; raise --seconds"
    else:
        tried = f"{result.cases:,} cases that met its premise, of up to {result.largest:,} vertices"
        yield f"NOT FOUND for {claim}, in {tried}"


def climb_json(climb: Climb, result: Sweep, saved: Path | None) -> dict[str, Json]:
    most, graph = result.tightest[climb.cost]
    return {
        "id": climb.algorithm,
        "seed": climb.campaign.seed,
        "cost": climb.cost,
        "most": int(most),
        **_graph_json(graph, saved),
        "cases": result.cases,
    }


def climb_lines(climb: Climb, result: Sweep, saved: Path | None) -> Iterator[str]:
    most, graph = result.tightest[climb.cost]
    yield f"{climb.algorithm} took {most:,.0f} {climb.cost}, the most in {result.cases:,} runs"
    yield f"  {where(graph)}, of diameter {diameter(graph)}"
    if saved:
        modules = (word for file in climb.campaign.modules for word in ("--module", file))
        again = ["mpcheck", "run", climb.algorithm, str(saved), "--seed", str(climb.campaign.seed)]
        yield f"  saved as {saved}"
        yield f"  see it again with {shlex.join([*again, *modules])}"


def kills_json(kills: Kills) -> dict[str, Json]:
    listed: list[Json] = [{"id": name, "killed_by": killers} for name, killers in kills.items()]
    return {"ok": all(kills.values()), "mutants": listed}


def kills_lines(kills: Kills) -> Iterator[str]:
    width = max(map(len, kills))
    yield from (f"{name:<{width}}  {', '.join(by) or 'SURVIVED'}" for name, by in kills.items())
    survivors = sum(not killers for killers in kills.values())
    yield ""
    killed = len(kills) - survivors
    yield f"{'FAIL' if survivors else 'PASS'}: {killed} killed, {survivors} survived"
