"""Draw docs/two-cycles.svg: the rounds that MPC and AMPC take to tell one cycle from two."""

from pathlib import Path
from random import Random

from mpcheck.formats.files import write_text
from mpcheck.fuzz.graphs import families
from mpcheck.reference.runs.cases import Case
from mpcheck.report.svg import plot

SIZES = (100, 316, 1000, 3162, 10_000, 31_622, 100_000)
ALGORITHMS = {"MPC": "log-diameter/connectivity", "AMPC": "adaptive/two-cycle"}


def rounds(algorithm: str, n: int) -> int:
    """The more of the two runs, each of which has to give the right answer."""
    spent = []
    for lengths in ([n], [n // 2] * 2):
        graph = families.shuffled(families.disjoint_union(map(families.cycle, lengths)), Random(0))
        result = Case(algorithm, graph).run()
        if result.summary["components"] != len(lengths):
            raise SystemExit(f"{algorithm} miscounts the cycles of lengths {lengths}")
        spent.append(result.cost.rounds)
    return max(spent)


if __name__ == "__main__":
    series = {
        f"{model}: {algorithm}": [(n, rounds(algorithm, n)) for n in SIZES]
        for model, algorithm in ALGORITHMS.items()
    }
    print(series)
    picture = plot("Rounds to tell one cycle from two", "n", series, joined=True)
    write_text(Path(__file__).parent.parent / "docs/two-cycles.svg", picture + "\n")
