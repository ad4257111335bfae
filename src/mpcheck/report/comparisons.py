"""The algorithms for one problem on one graph, side by side."""

from collections.abc import Sequence
from operator import itemgetter

from mpcheck.reference.runs.algorithm import Algorithm
from mpcheck.reference.runs.parameters import Parameters
from mpcheck.report.runs import RunReport
from mpcheck.report.tables import Cell, Row

_PAPERS = ("log-diameter", "deterministic", "adaptive", "optimal-space", "forest")

_UNITS = {"steps": "steps", "rounds": "rounds", "peak_total_words": "words"}


def _is_of_a_paper(algorithm: Cell) -> bool:
    return str(algorithm).partition("/")[0] in _PAPERS


def comparison_row(algorithm: Algorithm[Parameters], report: RunReport, *, is_right: bool) -> Row:
    row: dict[str, Cell] = {"id": algorithm.id, "model": algorithm.model}
    row["answer"] = "right" if is_right else "WRONG"
    if cost := report.cost:
        row |= {"phases": report.passes, "steps": cost.steps, "rounds": cost.rounds}
        row |= {"peak_machine_words": cost.peak_machine_words}
        row |= {"peak_total_words": cost.peak_total_words, "queries": cost.queries}
    return row


def winners(rows: Sequence[Row]) -> list[str]:
    """Who spends least, among the right answers. A PRAM's depth is no count of rounds."""
    rivals = [row for row in rows if row["answer"] == "right" and row["model"] != "PRAM"]
    papers, lines = [row for row in rivals if _is_of_a_paper(row["id"])], []
    for column, unit in _UNITS.items() if len(rivals) > 1 else ():
        best = min(rivals, key=itemgetter(column))
        line = f"Fewest {unit}: {best['id']}, with {best[column]:,}."
        if papers and best not in papers:
            paper = min(papers, key=itemgetter(column))
            line += f" It beats all the papers, whose best is {paper['id']} with {paper[column]:,}."
        lines.append(line)
    return lines
