"""`mpcheck hunt` and `mpcheck mutants`."""

from pathlib import Path
from typing import Annotated

import typer

from mpcheck.cli.campaign_options import Jobs, Modules, Mutant, Scheduler, State, WitnessDir, cores
from mpcheck.cli.terminal import AsJson, Seed, note, progress, show, show_json
from mpcheck.reference.runs.errors import UsageError


def hunt(
    claim: Annotated[str, typer.Argument(help="An id from `mpcheck claims`.")],
    as_printed: Annotated[
        bool, typer.Option("--as-printed", help="Attack a claim's errata, as printed.")
    ] = False,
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
    """Search afresh for a counterexample. Exit status 1 if there is one, or no sound test."""
    from mpcheck.formats.witnesses import SavedWitness, save_witness
    from mpcheck.proofs_checks.campaigns.campaign import Campaign
    from mpcheck.proofs_checks.campaigns.workers import Placement
    from mpcheck.proofs_checks.hunts.hunting import Hunt, run_hunt
    from mpcheck.proofs_checks.registry import CLAIMS
    from mpcheck.report.hunts import hunt_json, hunt_lines

    campaign = Campaign(seed=seed, mutant=mutant, modules=tuple(modules or ()))
    with progress("hunting"):
        placement = Placement(cores(jobs), scheduler, state)
        result = run_hunt(Hunt(claim, campaign, as_printed), seconds, placement)
    if as_printed and not CLAIMS[claim].errata:
        note(f"{claim} has no erratum, so it was attacked as it stands")
    saved = None
    if result.witness is not None:
        try:
            saved = save_witness(
                witness_dir, SavedWitness(claim, campaign, result.witness, as_printed)
            )
        except UsageError as error:  # The finding matters more than its file.
            note(str(error))
    if as_json:
        show_json({"id": claim, "as_printed": as_printed, "seed": seed, **hunt_json(result, saved)})
    else:
        show(hunt_lines(claim, result, saved))
    raise typer.Exit(1 if result.witness or result.unjudged or not result.cases else 0)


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
