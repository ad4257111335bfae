"""Timing, and the table in which figures stand beside their targets."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    what: str
    value: float
    target: float
    at_least: bool = False

    @property
    def met(self) -> bool:
        return self.value >= self.target if self.at_least else self.value <= self.target


def best_time(job: Callable[[], object], repeats: int = 3) -> float:
    """In processor seconds."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def report(benchmarks: Sequence[Callable[[], Iterable[Figure]]], names: Sequence[str]) -> int:
    """Run those that are named, or all. The exit status is 1 if a target is missed."""
    known = {benchmark.__name__: benchmark for benchmark in benchmarks}
    if not known.keys() >= set(names):
        raise SystemExit(f"the benchmarks are {', '.join(known)}")
    print("| Measure | Figure | Target |\n|---|--:|---|")
    missed = False
    for figure in (figure for name in names or known for figure in known[name]()):
        target = (
            f"{'≥' if figure.at_least else '≤'} {figure.target:,g}{' MISSED' * (not figure.met)}"
        )
        print(f"| {figure.what} | {figure.value:,.2f} | {target} |", flush=True)
        missed |= not figure.met
    return int(missed)
