"""`mpcheck run` and `mpcheck algorithms`. The references are imported when one is called."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import mpcheck
from mpcheck.cli.campaign_options import Modules
from mpcheck.cli.graph_options import (
    Columns,
    GraphFile,
    GraphFormat,
    Header,
    MaxSize,
    WeightColumn,
    read_graph,
)
from mpcheck.cli.terminal import AsJson, Seed, note, progress, require_writable, show, show_json
from mpcheck.formats.answers import write_answer
from mpcheck.formats.files import write_text
from mpcheck.formats.json_values import Json, dump
from mpcheck.formats.limits import MAX_SIZE
from mpcheck.reference.runs.choosers import CHOOSERS, named_chooser
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.parameters import PROFILES
from mpcheck.report.tables import table_lines

if TYPE_CHECKING:
    from mpcheck.reference.runs.algorithm import Algorithm
    from mpcheck.reference.runs.parameters import Parameters

Profile = Annotated[str, typer.Option(help="scaled, or paper for the printed constants.")]
Assignments = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change a parameter.")
]


def run(
    algorithm: Annotated[str, typer.Argument(help="An id from `mpcheck algorithms`.")],
    graph: GraphFile,
    profile: Profile = "scaled",
    assignments: Assignments = None,
    seed: Seed = 0,
    chooser: Annotated[str, typer.Option(help=f"For arbitrary picks: {', '.join(CHOOSERS)}.")] = (
        "lowest"
    ),
    out: Annotated[Path | None, typer.Option(help="Write the answer to this file.")] = None,
    no_check: Annotated[bool, typer.Option("--no-check", help="Skip the invariants.")] = False,
    as_printed: Annotated[
        str | None, typer.Option(metavar="ERRATUM", help="Put back one of `mpcheck errata`.")
    ] = None,
    trace: Annotated[bool, typer.Option("--trace", help="Show the run step by step.")] = False,
    trace_file: Annotated[Path | None, typer.Option(help="Write the steps as JSON lines.")] = None,
    html: Annotated[Path | None, typer.Option(help="Write a page that shows each step.")] = None,
    graph_format: GraphFormat = None,
    max_size: MaxSize = MAX_SIZE,
    columns: Columns = None,
    weight: WeightColumn = None,
    header: Header = None,
    modules: Modules = None,
    as_json: AsJson = False,
) -> None:
    """Run an algorithm on a graph, with its invariants on."""
    from mpcheck.api import known_algorithm
    from mpcheck.report.runs import run_json, run_lines

    settings = settings_of(assignments)
    # Whatever can be refused is refused before a large file is read.
    known_algorithm(algorithm, modules or ()).parameters(profile, settings)
    named_chooser(chooser, seed)
    if as_printed is not None:
        from mpcheck.proofs_checks.campaigns.as_printed import AsPrinted

        AsPrinted(as_printed, algorithm, check=not no_check)
    require_writable(out, graph)
    require_writable(trace_file, graph)
    require_writable(html, graph)
    named = read_graph(graph, graph_format, max_size, columns, weight, header)
    with progress(algorithm):
        report = mpcheck.run(
            algorithm,
            named,
            profile=profile,
            settings=settings,
            seed=seed,
            chooser=chooser,
            check=not no_check,
            as_printed=as_printed,
            trace=trace or trace_file is not None,
            html=html,
        )
    for text in report.notes:
        note(text)
    if out is not None and report.answer is not None and report.ok:
        write_answer(out, report.answer)
    elif out is not None:
        note(f"{out} was not written, because of the violation")
    if trace_file is not None:
        write_text(trace_file, "".join(map(dump, report.trace)))
    if (trace or trace_file) and not report.trace:
        note("this run had no step to trace")
    if as_json:
        about: dict[str, Json] = {"profile": profile, "seed": seed, "chooser": chooser}
        about["as_printed"] = as_printed
        about["reading"] = named.reading
        show_json({**about, **run_json(report), **({"trace": report.trace} if trace else {})})
    else:
        show([*table_lines(report.trace), ""] if trace and report.trace else ())
        show(run_lines(report))
    raise typer.Exit(0 if report.ok else 1)


def settings_of(assignments: list[str] | None) -> dict[str, str]:
    return dict(map(_setting, assignments or ()))


def _setting(assignment: str) -> tuple[str, str]:
    name, equals, value = assignment.partition("=")
    if not equals:
        raise UsageError(f"--set expects NAME=VALUE, not {assignment!r}")
    return name.strip(), value.strip()


def algorithms(
    algorithm: Annotated[str | None, typer.Argument(help="Show this one's parameters.")] = None,
    modules: Modules = None,
    as_json: AsJson = False,
) -> None:
    """List the algorithms, or show the parameters of one."""
    from mpcheck.proofs_checks.extending.modules import load
    from mpcheck.reference.algorithms import ALGORITHMS, find_algorithm

    load(modules or ())
    chosen = [find_algorithm(algorithm)] if algorithm else list(ALGORITHMS.values())
    if as_json:
        show_json({"algorithms": [_algorithm_json(entry) for entry in chosen]})
        return
    width = max(len(entry.id) for entry in chosen)
    show(f"{entry.id:<{width}}  {entry.description}" for entry in chosen)
    if algorithm:
        columns = [chosen[0].parameters(profile, {}).as_settings() for profile in PROFILES]
        rows = [["parameter", *PROFILES]]
        rows += [[name, *(_shown(column[name]) for column in columns)] for name in columns[0]]
        show("  " + "".join(f"{cell:<20}" for cell in row).rstrip() for row in rows)


def _shown(value: object) -> str:
    return "unset" if value is None else str(value)


def _algorithm_json(entry: "Algorithm[Parameters]") -> Json:
    profiles = {profile: entry.parameters(profile, {}).as_settings() for profile in PROFILES}
    return {
        "id": entry.id,
        "description": entry.description,
        "model": entry.model,
        "problem": entry.problem,
        "profiles": profiles,
    }
