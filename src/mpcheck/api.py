"""The functions behind both the Python API and the command line."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from mpcheck.formats.files import write_text
from mpcheck.formats.graphs import read_graph_file
from mpcheck.formats.limits import MAX_SIZE
from mpcheck.formats.python_values import as_named_graph
from mpcheck.formats.reading import Reading
from mpcheck.formats.source import Source
from mpcheck.invariants.common.ledger import PassCounter
from mpcheck.invariants.common.runs import ON_MPC
from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.monitor import Outcome, Suite, watch
from mpcheck.named_graph import NamedGraph
from mpcheck.oracle.checking import check_value
from mpcheck.oracle.judging import Judgement
from mpcheck.oracle.problems import Problem
from mpcheck.printable import shown_name
from mpcheck.reference.algorithms import ALGORITHMS, find_algorithm
from mpcheck.reference.runs.algorithm import Algorithm
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import UsageError, WrongClass, unknown
from mpcheck.reference.runs.events import Observer, ignore
from mpcheck.reference.runs.parameters import Parameters, Setting
from mpcheck.report.frames import Recorder
from mpcheck.report.runs import RunReport

if TYPE_CHECKING:
    from mpcheck.proofs_checks.campaigns.campaign import Progress, Report

__all__ = ["Judgement", "RunReport", "check", "read_graph", "run", "verify"]


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    max_size: int = MAX_SIZE,
    multigraph: bool = False,
    columns: Sequence[str | int] = (),
    weight: str | int | None = None,
    header: bool | None = None,
) -> NamedGraph:
    """Read a graph file, or standard input for `-`. docs/formats.md lists the formats.

    Names are ints if all are plain integers, and strings otherwise. A header may declare up to
    `max_size` vertices, and as many edges. With `multigraph`, repeated edges stay, in `parallel`.
    The two `columns` of the ends and that of the `weight` go by name, or by position from 1.
    The result's `reading` says how the file was read.
    """
    chosen = tuple(columns.split(",") if isinstance(columns, str) else map(str, columns))
    reading = Reading(format, chosen, header, None if weight is None else str(weight), max_size)
    return read_graph_file(Source(path, reading), multigraph=multigraph)


def known_algorithm(
    name: str, modules: Sequence[str | os.PathLike[str]] = ()
) -> Algorithm[Parameters]:
    """The classics and the user's own need Z3 and Hypothesis, so they load only when wanted."""
    if modules or name not in ALGORITHMS:
        from mpcheck.proofs_checks.extending.modules import load

        load(modules)
    return find_algorithm(name)


def run(
    algorithm: str,
    graph: object,
    *,
    profile: str = "scaled",
    settings: Mapping[str, Setting] | None = None,
    seed: int = 0,
    chooser: str = "lowest",
    check: bool = True,
    trace: bool = False,
    modules: Sequence[str | os.PathLike[str]] = (),
    as_printed: str | None = None,
    html: str | os.PathLike[str] | None = None,
) -> RunReport:
    """Run an algorithm, under its invariants unless `check` is false. `modules` may declare it.

    `graph` is a networkx graph, a SciPy sparse array, a list of edges, or from `read_graph`.
    `as_printed` is the id of an erratum, whose printed form then takes the place of the repair.
    `html` is a file for a page that steps through the run.

    >>> report = run("log-diameter/connectivity", [("a", "b"), ("c", "d"), ("d", "e")])
    >>> report.answer
    {'a': 'a', 'b': 'a', 'c': 'c', 'd': 'c', 'e': 'c'}
    >>> report.ok
    True
    """
    known_algorithm(algorithm, modules)
    named = as_named_graph(graph)
    if named.weight_problem and find_algorithm(algorithm).weighted:
        raise UsageError(named.weight_problem)
    case = Case(algorithm, named.numbered, dict(settings or {}), profile, seed, chooser)
    # The caps are the model's, and bind whether or not anything watches.
    records = trace or html is not None
    unchecked = Suite(ON_MPC.invariants, SUITES[algorithm].trackers if records else ())
    counter = PassCounter()
    suite = (SUITES[algorithm] if check else unchecked) + Suite((), (lambda _: counter,))
    recorder = Recorder(case, keeps_scenes=html is not None)
    watched: Callable[[Case, Suite, Observer], Outcome] = watch
    if as_printed is not None:
        from mpcheck.proofs_checks.campaigns.as_printed import AsPrinted

        watched = AsPrinted(as_printed, algorithm, check).watch
    try:
        outcome = watched(case, suite, recorder if records else ignore)
    except WrongClass as error:
        reason = error.reason(lambda v: shown_name(named.vertices[v]))
        raise UsageError(f"{algorithm} {reason}") from None
    rows = tuple(recorder.rows) if trace else ()
    report = replace(RunReport.of(case, named, outcome, check), trace=rows, passes=counter.passes)
    if html is not None:
        from mpcheck.report.run_page import run_page

        write_text(html, run_page(report, recorder, named, as_printed))
    return report


def check(
    problem: str,
    graph: object,
    answer: object,
    *,
    colors: int | None = None,
    strict: bool = False,
    multigraph: bool | None = None,
) -> Judgement:
    """Judge an answer. Parallel edges count in a networkx MultiGraph, or with `multigraph`.

    The graph and the answer may also be pandas or Polars frames. docs/oracle.md has their forms.

    >>> check("components", [(1, 2), (3, 4)], [{1, 2}, {3, 4}]).ok
    True
    >>> check("msf", [("a", "b", 1), ("b", "c", 5), ("a", "c", 2)], [("a", "b"), ("b", "c")]).reason
    'the edge a c is lighter than b c on the path a - b - c'
    """
    return check_value(Problem(problem, colors, strict), graph, answer, multigraph)


def verify(
    *names: str,
    budget: str = "quick",
    seed: int = 0,
    jobs: int = 1,
    mutant: str | None = None,
    progress: "Progress | None" = None,
    modules: Sequence[str | os.PathLike[str]] = (),
    scheduler: str | None = None,
    state: str | os.PathLike[str] | None = None,
) -> "Report":
    """Decide the claims with these ids or of these papers, or all of them.

    With `jobs` above 1 it starts processes, so a script needs its `__main__` guard. The claims
    of `modules` stay registered in this process.

    >>> report = verify("log-diameter/observation-3.9")
    >>> report.ok, str(report.claims[0].verdict)
    (True, 'proved')
    """
    # Z3 and Hypothesis are slow to import, and `run` needs neither.
    from mpcheck.proofs_checks.campaigns.campaign import Campaign, run_campaign
    from mpcheck.proofs_checks.campaigns.workers import Placement
    from mpcheck.proofs_checks.registry import select_claims
    from mpcheck.proofs_checks.statements.evidence import Budget

    if budget not in tuple(Budget):
        raise unknown("budget", budget, map(str, Budget))
    placement = Placement(jobs, scheduler, None if state is None else Path(state))
    campaign = Campaign(Budget(budget), seed, mutant, tuple(os.fspath(file) for file in modules))
    return run_campaign(select_claims(names), campaign, placement, progress or (lambda *_: None))
