"""`mpcheck hunt` and `mpcheck mutants`."""

from pathlib import Path
from typing import Annotated

import typer

from mpcheck.cli.campaign_options import Jobs, Modules, Mutant, Scheduler, State, WitnessDir, cores
from mpcheck.cli.terminal import AsJson, Seed, note, progress, show, show_json
from mpcheck.formats.json_values import Json
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.errors import UsageError


def hunt(
    claim: Annotated[str, typer.Argument(help="A claim, or with --maximise an algorithm.")],
    as_printed: Annotated[
        bool, typer.Option("--as-printed", help="Attack a claim's errata, as printed.")
    ] = False,
    maximise: Annotated[
        str | None,
        typer.Option("--maximise", "--maximize", metavar="COST", help="steps, rounds or words."),
    ] = None,
    vertices: Annotated[int, typer.Option(help="Of the graph that --maximise looks for.")] = 200,
    seconds: Annotated[float, typer.Option(help="How long to look.")] = 60,
    seed: Seed = 0,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    state: State = None,
    mutant: Mutant = None,
    modules: Modules = None,
    witness_dir: WitnessDir = Path("mpcheck-witnesses"),
    as_json: AsJson = False,
) -> None:
    """Search afresh for a counterexample, or for the graph on which an algorithm costs most.

    Exit status 1 if there is a counterexample, or no sound test, as with too few cases.
    """
    from mpcheck.formats.witnesses import SavedWitness, save_witness
    from mpcheck.proofs_checks.campaigns.campaign import Campaign
    from mpcheck.proofs_checks.campaigns.workers import Placement
    from mpcheck.proofs_checks.hunts.costliest import Climb
    from mpcheck.proofs_checks.hunts.hunting import Hunt, in_turns, run_hunt
    from mpcheck.proofs_checks.registry import CLAIMS
    from mpcheck.report.hunts import climb_json, climb_lines, hunt_json, hunt_lines

    campaign = Campaign(seed=seed, mutant=mutant, modules=tuple(modules or ()))
    with progress("hunting"):
        placement = Placement(cores(jobs), scheduler, state)
        if maximise is None:
            result = run_hunt(Hunt(claim, campaign, as_printed), seconds, placement)
        else:
            climb = Climb(claim, maximise, vertices, campaign)
            result = in_turns(climb.turn, f"{climb} {campaign.identity()}", seconds, placement)
    if as_printed and maximise is None and not CLAIMS[claim].errata:
        note(f"{claim} has no erratum, so it was attacked as it stands")
    saved, graphs = None, {}
    try:
        if result.witness is not None and maximise is None:
            failure = SavedWitness(claim, campaign, result.witness, as_printed)
            saved = save_witness(witness_dir, failure)
        elif result.witness is not None and result.witness.graph is not None:
            saved = _save_graph(witness_dir, claim, result.witness.graph)
        else:
            for name, (_, graph) in result.tightest.items():
                graphs[name] = _save_graph(witness_dir, claim, graph)
    except UsageError as error:  # The finding matters more than its file.
        note(str(error))
    if maximise is not None and result.witness is None and result.cases:
        found = (climb, result, graphs.get(maximise))
        if as_json:
            show_json(climb_json(*found))
        else:
            show(climb_lines(*found))
        return  # The cost that it reports was measured, however few the runs.
    if as_json:
        about: dict[str, Json] = {"id": claim, "as_printed": as_printed, "seed": seed}
        show_json({**about, **hunt_json(result, saved, graphs)})
    else:
        show(hunt_lines(claim, result, saved, graphs))
    raise typer.Exit(1 if result.witness or result.unjudged or result.is_vacuous else 0)


def _save_graph(folder: Path, name: str, graph: Graph) -> Path:
    """As an edge list, which `mpcheck run` reads."""
    from mpcheck.formats.documents import save_text
    from mpcheck.oracle.inputs import Input

    text = Input(graph.vertices, graph.edges, graph.weights).edge_list()
    return save_text(folder, name.replace("/", "-"), ".txt", text)


def mutants(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[ID or PAPER]...", help="All by default.")
    ] = None,
    seed: Seed = 0,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    state: State = None,
    modules: Modules = None,
    as_json: AsJson = False,
) -> None:
    """Plant each bug, and show what catches it. Exit status 1 if one survives."""
    from mpcheck.proofs_checks.campaigns.campaign import Campaign
    from mpcheck.proofs_checks.campaigns.kills import run_mutants
    from mpcheck.proofs_checks.campaigns.workers import Placement
    from mpcheck.report.hunts import kills_json, kills_lines

    campaign = Campaign(seed=seed, modules=tuple(modules or ()))
    with progress("mutating") as advance:
        kills = run_mutants(
            names or (), campaign, Placement(cores(jobs), scheduler, state), advance
        )
    if as_json:
        show_json({"seed": seed, **kills_json(kills)})
    else:
        show(kills_lines(kills))
    raise typer.Exit(0 if all(kills.values()) else 1)
