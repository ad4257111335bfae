"""Shrink (Algorithm 1), and the two algorithms that finish what it leaves (2 and 10)."""

import math
from collections.abc import Iterator

from mpcheck.reference.adaptive.cycles import Cycles, Marks, rewire, segments, walk
from mpcheck.reference.adaptive.events import CyclesSampled, CyclesShrunk
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import compose_all
from mpcheck.reference.models.ampc import Machine
from mpcheck.reference.models.vocabulary import Map, Set
from mpcheck.reference.runs.magnitudes import over, power
from mpcheck.reference.runs.randomness import Coin
from mpcheck.reference.runs.steps import Step


def shrink(
    cycles: Cycles, share: float, iterations: int | None, run: Run
) -> tuple[Cycles, list[Map]]:
    """Bring each cycle to O(n^δ) vertices, with δ = share · ε. Gives each iteration's moves too."""
    target = run.power(share)
    probability = 1 / sample_spacing(target)
    start, history = cycles, []
    enough = iterations_needed(cycles.count(), target)
    for _ in range(enough if iterations is None else iterations):
        with run.context.phase("cycle sampling"):
            samples = sample(cycles.keys(), probability, run.context.fresh_coin("sample"))
            after, moves = contract_to_samples(cycles, samples, run)
        run.context.emit(CyclesSampled(probability, cycles.peek(), samples.peek(), after.peek()))
        cycles = after
        history.append(moves)
    run.tally("shrink_iterations", len(history))
    if iterations is None:
        run.context.emit(CyclesShrunk(probability, target, start.peek(), cycles.peek()))
    return cycles, history


@Step
def sample_spacing(target: float) -> float:
    """One vertex in n^(δ/2) is sampled."""
    return power(target, 1 / 2)


@Step
def iterations_needed(vertices: int, target: float) -> int:
    """Lemma 4.2's 2(1 − δ)/δ, for any number of vertices."""
    return max(0, math.ceil(2 * math.log(over(max(vertices, 1), target), target) - 1e-9))


@Step
def sample(vertices: Set, probability: float, coin: Coin) -> Set:
    return vertices.keep(lambda v: coin(v, probability))


@Step
def contract_to_samples(cycles: Cycles, samples: Set, run: Run) -> tuple[Cycles, Map]:
    """A cycle without a sample is kept. As printed, it vanishes."""
    return rewire(cycles, segments(cycles, samples, run), run)


def few_cycles(cycles: Cycles, run: Run) -> Map:
    """Algorithm 2: after Shrink, one machine holds all that is left, and labels it."""
    cycles, history = shrink(cycles, 1, run.parameters.shrink_iterations, run)
    labels = Map(cycles.each(lambda links: (0, *links)).per_key(_label_locally))
    return compose_all(labels, history, run.context.emit)


def _label_locally(rows: list[tuple[int, int, int, int]]) -> Iterator[tuple[int, int]]:
    unseen = {v: (even, odd) for _, v, even, odd in rows}
    for _, start, _, _ in rows:
        port = 2 * start
        while port >> 1 in unseen:
            yield port >> 1, start
            port = unseen.pop(port >> 1)[1 - port % 2]


def cycle_connectivity(cycles: Cycles, run: Run) -> Map:
    """Algorithm 10, with Corollary 8.1's δ = ε/2."""
    cycles, history = shrink(cycles, 1 / 2, run.parameters.shrink_iterations, run)
    with run.context.phase("cycle search"):
        labels = search_cycles(cycles, run)
    return compose_all(labels, history, run.context.emit)


def search_cycles(cycles: Cycles, run: Run) -> Map:
    """Steps 2 and 3."""
    rank = run.context.fresh_draw("cycle rank")
    ranked = cycles.each(lambda links: (*links, rank(links.vertex)))
    marks = run.model.store(ranked)

    def search(machine: Machine, v: int, link: int, _: int, own: int) -> Iterator[tuple[int, int]]:
        return ((u, v) for u in search_cycle(machine, marks, v, link, own))

    each = 2 + math.log(run.n)
    return Map(run.model.round(ranked, search, queries_each=each, may_overrun=True))


@Step
def search_cycle(machine: Machine, marks: Marks, v: int, link: int, rank: int) -> list[int]:
    """Step 3: the whole cycle if v is first in the permutation, and otherwise nothing."""
    passed = []
    for entered, other in walk(machine, marks, link):
        if (other, entered >> 1) < (rank, v):
            return []
        passed.append(entered >> 1)
        if entered >> 1 == v:
            break
    return passed
