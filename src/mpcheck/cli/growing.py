"""`mpcheck growth`."""

from typing import Annotated

import typer

from mpcheck.cli.campaign_options import Mutant
from mpcheck.cli.running import Assignments, Profile, settings_of
from mpcheck.cli.terminal import AsJson, show, show_json
from mpcheck.reference.runs.errors import UsageError
from mpcheck.report.tables import Row, table_lines


def growth(
    algorithm: Annotated[str, typer.Argument(help="An id from `mpcheck algorithms`.")],
    profile: Profile = "scaled",
    assignments: Assignments = None,
    mutant: Mutant = None,
    as_json: AsJson = False,
) -> None:
    """Compute an algorithm's phases up to n = 2^4096, beside a classic rival's. Nothing is run."""
    from mpcheck.proofs_checks.campaigns.campaign import Campaign
    from mpcheck.proofs_checks.methods.growth import Growth
    from mpcheck.proofs_checks.registry import CLAIMS
    from mpcheck.reference.algorithms import find_algorithm

    parameters = find_algorithm(algorithm).parameters(profile, settings_of(assignments))
    checks = (check for claim in CLAIMS.values() for check in claim.checks)
    known = {x.algorithm: x for x in checks if isinstance(x, Growth) and not x.variant}
    if algorithm not in known:
        raise UsageError(f"{algorithm} has no schedule; these have one: {', '.join(known)}")
    schedule, rival = known[algorithm], known[algorithm].rival
    with Campaign(mutant=mutant).mutated():
        phases = schedule.rows(parameters)
    rows: list[Row] = [
        {"log2_n": bits, "phases": count, "rival_phases": rival.phases(bits)}
        for bits, count in phases.items()
    ]
    notes = [
        f"These figures are computed from the schedule, and not run. {schedule.model}",
        f"The rival is {rival.id}. Its phases take fewer steps each.",
        schedule.paper_constants,
    ]
    if as_json:
        about = {"algorithm": algorithm, "profile": profile, "rival": rival.id}
        show_json({**about, "computed": True, "rows": rows, "notes": notes})
    else:
        show([*table_lines(rows), "", *notes])
