"""The result of one run, in the caller's vertex names."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field

from mpcheck.formats.answers import NamedAnswer, name_answer
from mpcheck.formats.json_values import Json
from mpcheck.invariants.watching.monitor import Outcome
from mpcheck.named_graph import NamedGraph, plain_number
from mpcheck.reference.models.meter import Cost
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.parameters import Setting
from mpcheck.reference.runs.results import EdgeSet
from mpcheck.report.tables import Row


@dataclass(frozen=True)
class RunReport:
    algorithm: str
    vertices: int
    edges: int
    parameters: Mapping[str, Setting | None]
    answer: NamedAnswer | None = field(repr=False)
    """None, like `cost`, if a violation ended the run."""
    summary: Mapping[str, int | float]
    cost: Cost | None
    phases: Mapping[str, int]
    checked: Mapping[str, int]
    """Each invariant that had something to check, with how many times."""
    violated: Mapping[str, str]
    """Each invariant that failed, with why. Vertices are numbered in the names' sorted order."""
    notes: tuple[str, ...]
    trace: tuple[Row, ...] = ()
    """If asked for: after each step, the rounds so far, its peak words, and the sizes."""
    passes: int = 0
    """Through all the phases that the run marks, those inside others included."""

    @property
    def ok(self) -> bool:
        return not self.violated

    @classmethod
    def of(cls, case: Case, graph: NamedGraph, outcome: Outcome, watched: bool) -> "RunReport":
        result, findings, names = outcome.result, outcome.findings, graph.vertices
        broken = {name: f"its checker raised {error}" for name, error in findings.broken.items()}
        summary: dict[str, int | float] = dict(result.summary) if result else {}
        if result and "weight" in summary and isinstance(result.answer, EdgeSet):
            summary["weight"] = graph.total_weight(result.answer.edges)
        if "bottleneck" in summary and graph.weights:
            summary["bottleneck"] = plain_number(graph.weights[int(summary["bottleneck"])])
        return cls(
            algorithm=case.algorithm,
            vertices=len(names),
            edges=len(case.graph.edges),
            parameters=case.parameters().as_settings(),
            answer=name_answer(result.answer, names) if result else None,
            summary=summary,
            cost=result.cost if result else None,
            phases=result.phases if result else {},
            checked=dict(sorted(findings.checked.items())) if watched else {},
            violated=broken | findings.violated,
            notes=graph.notes + (result.notes + result.cost.overruns[:3] if result else ()),
        )


def run_json(report: RunReport) -> dict[str, Json]:
    return {
        "ok": report.ok,
        "algorithm": report.algorithm,
        "vertices": report.vertices,
        "edges": report.edges,
        "parameters": report.parameters,
        "summary": report.summary,
        "cost": {"steps": report.cost.steps, **asdict(report.cost)} if report.cost else None,
        "phases": report.phases,
        "invariants": {
            "checked": len(report.checked),
            "violated": len(report.violated),
            "checks": report.checked,
            "violations": report.violated,
        },
        "notes": report.notes,
    }


def run_lines(report: RunReport) -> list[str]:
    rows = [("graph", f"{report.vertices:,} vertices, {report.edges:,} edges")]
    rows += [(name.replace("_", " "), f"{value:,}") for name, value in report.summary.items()]
    if cost := report.cost:
        rows.append(("steps", f"{cost.steps:,}"))
    if cost and cost.work:
        rows += [("depth", f"{cost.rounds:,}"), ("work", f"{cost.work:,}")]
        rows.append(("total words", _against_cap(cost.peak_total_words, cost.total_words_cap)))
    elif cost:
        rows += [
            ("rounds", f"{cost.rounds:,}"),
            ("machines", f"{cost.peak_machines:,} at the peak"),
            ("machine words", _against_cap(cost.peak_machine_words, cost.machine_words_cap)),
            ("total words", _against_cap(cost.peak_total_words, cost.total_words_cap)),
        ]
    if cost and cost.queries:
        rows += [
            ("queries", f"{cost.queries:,} reads and writes in all"),
            ("on a machine", _against_cap(cost.peak_machine_queries, cost.machine_words_cap)),
            ("on a server", f"{cost.peak_server_queries:,} at the peak"),
            ("overruns", f"{len(cost.overruns):,}"),
        ]
    if report.phases:
        phases = (f"{name.replace('_', ' ')} {value:,}" for name, value in report.phases.items())
        rows.append(("phases", ", ".join(phases)))
    if report.checked or report.violated:
        counts = f"{len(report.checked)} checked, {len(report.violated)} violated"
        rows.append(("invariants", counts))
    else:
        rows.append(("invariants", "not checked"))
    rows += [("VIOLATED", f"{name}: {why}") for name, why in report.violated.items()]
    return [report.algorithm, *(f"  {name:<15}{value}" for name, value in rows)]


def _against_cap(peak: int, cap: int) -> str:
    return f"{peak:,} at the peak, {peak / cap:.0%} of the cap of {cap:,}"
