"""`mpcheck verify` and `claims`. Z3 and Hypothesis are imported when one is called."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import mpcheck
from mpcheck.cli.campaign_options import Jobs, Modules, Mutant, Scheduler, State, WitnessDir, cores
from mpcheck.cli.terminal import AsJson, Seed, note, progress, require_writable, show, show_json
from mpcheck.formats.files import write_text
from mpcheck.reference.runs.errors import UsageError

if TYPE_CHECKING:
    from mpcheck.proofs_checks.campaigns.campaign import Report

Names = Annotated[
    list[str] | None, typer.Argument(metavar="[ID or PAPER]...", help="All claims by default.")
]


def verify(
    names: Names = None,
    budget: Annotated[str, typer.Option(help="quick or thorough.")] = "quick",
    seed: Seed = 0,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    state: State = None,
    mutant: Mutant = None,
    modules: Modules = None,
    witness_dir: WitnessDir = Path("mpcheck-witnesses"),
    html: Annotated[Path | None, typer.Option(help="Write a self-contained page.")] = None,
    junit: Annotated[Path | None, typer.Option(help="Write JUnit XML.")] = None,
    smtlib: Annotated[Path | None, typer.Option(help="Write each proof to this folder.")] = None,
    verbose: Annotated[bool, typer.Option("--verbose", help="Show all the evidence.")] = False,
    as_json: AsJson = False,
) -> None:
    """Decide the papers' claims. Exit status 1 if one is failed, vacuous or unknown."""
    from rich.console import Console

    from mpcheck.report.claims import closing_line, finding_lines, report_json, verdict_table

    for file in (html, junit):
        require_writable(file)
    if smtlib is not None:
        smtlib.mkdir(parents=True, exist_ok=True)
    with progress("verifying") as advance:
        report = mpcheck.verify(
            *names or (),
            budget=budget,
            seed=seed,
            jobs=cores(jobs),
            mutant=mutant,
            progress=advance,
            modules=modules or (),
            scheduler=scheduler,
            state=state,
        )
    saved = _save_failures(report, witness_dir)
    if as_json:
        show_json(report_json(report, saved))
    else:
        console = Console()
        console.width = console.width if console.is_terminal else 200
        console.print(verdict_table(report))
        show(["", *finding_lines(report, saved, verbose), closing_line(report)])
    _write_reports(report, html, junit, smtlib)
    raise typer.Exit(0 if report.ok else 1)


def _write_reports(
    report: "Report", html: Path | None, junit: Path | None, smtlib: Path | None
) -> None:
    from mpcheck.report.junit import junit_xml
    from mpcheck.report.page import html_page
    from mpcheck.report.smtlib import smtlib_files

    for file, render in ((html, html_page), (junit, junit_xml)):
        if file is not None:
            write_text(file, render(report))
    if smtlib is not None:
        for name, text in smtlib_files([decision.claim for decision in report.claims]):
            write_text(smtlib / name, text)


def _save_failures(report: "Report", folder: Path) -> dict[str, Path]:
    from mpcheck.formats.witnesses import SavedWitness, save_witness

    saved = {}
    for decision in report.claims:
        if decision.witness is not None and not decision.verdict.passes:
            failure = SavedWitness(decision.id, report.campaign, decision.witness)
            try:
                saved[decision.id] = save_witness(folder, failure)
            except UsageError as error:  # The verdict matters more than the file.
                note(str(error))
    return saved


def claims(names: Names = None, modules: Modules = None, as_json: AsJson = False) -> None:
    """List the claims, or explain some: what each uses, what uses it, and its errata."""
    from mpcheck.proofs_checks.extending.modules import load
    from mpcheck.proofs_checks.registry import select_claims
    from mpcheck.report.claims import claim_json, dependency_lines, erratum_lines

    load(modules or ())
    chosen = select_claims(names or ())
    if as_json:
        show_json({"claims": [claim_json(claim) for claim in chosen]})
        return
    for claim in chosen:
        show([f"{claim.id} ({', '.join(claim.methods) or 'untestable'})", f"  {claim.statement}"])
        if claim.id in (names or ()):
            show(dependency_lines(claim))
            show(line for erratum in claim.errata for line in erratum_lines(erratum))
