"""Which graph of a given size makes an algorithm spend most?"""

import time
from dataclasses import dataclass
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.shapes import FAMILIES, FORESTS
from mpcheck.fuzz.search.own_inputs import fitted, takes_forests
from mpcheck.invariants.suites import checked_run
from mpcheck.proofs_checks.campaigns.campaign import Campaign
from mpcheck.proofs_checks.hunts.search import Sweep
from mpcheck.proofs_checks.methods.cost_bound import COSTS, spent
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import UsageError, WrongClass, unknown

CHANGES = 60
"""That a turn tries, one after the other, on the best graph that it has."""


@dataclass(frozen=True)
class Climb:
    algorithm: str
    cost: str
    vertices: int
    campaign: Campaign

    def __post_init__(self) -> None:
        find_algorithm(self.algorithm)
        if self.cost not in COSTS:
            raise unknown("cost", self.cost, COSTS)
        if not 1 <= self.vertices <= 10**6:
            raise UsageError(f"--vertices must be from 1 to 1,000,000, not {self.vertices}")

    def turn(self, deadline: float, key: str) -> Sweep:
        """The first turn tries each family as it is. The others start from one, and change it."""
        self.campaign.load_modules()
        random, result = Random(f"{self.campaign.seed} {self.algorithm} {key}"), Sweep()
        shapes = FORESTS if takes_forests(self.algorithm) else FAMILIES
        names = sorted(shapes, key=lambda name: name == "clique")

        def attempt(graph: Graph) -> float:
            result.complete = time.time() < deadline
            return self._cost_of(graph, result) if result.complete and not result.witness else -1

        with self.campaign.mutated():
            if key == "0":
                for name in names:
                    attempt(self._start(name, random))
                return result
            best = self._start(names[(int(key) - 1) // 2 % len(names)], random)
            best = families.shuffled(best, random) if int(key) % 2 else best
            most = attempt(best)
            for _ in range(CHANGES if most >= 0 else 0):
                if (cost := attempt(changed := _changed(best, random))) >= most:
                    best, most = changed, cost
        return result

    def _start(self, family: str, random: Random) -> Graph:
        graph = FAMILIES[family](
            min(self.vertices, 200) if family == "clique" else self.vertices, random
        )
        return fitted(self.algorithm, Graph.of(graph.edges, range(self.vertices)), random)

    def _cost_of(self, graph: Graph, result: Sweep) -> float:
        case = Case(self.algorithm, graph, seed=self.campaign.seed)
        try:
            outcome = checked_run(case)
        except WrongClass:
            return -1
        result.cases += 1
        if outcome.result is None:
            name, message = next(iter(outcome.findings.violated.items()))
            result.witness = Witness(message, case, name)
            return -1
        result.note(self.cost, cost := spent(outcome.result.cost, self.cost), graph)
        return cost


def _changed(graph: Graph, random: Random) -> Graph:
    """Two ids change places, or an edge comes, goes or moves. The vertices stay."""
    if len(graph.vertices) < 2:
        return graph
    (u, v), edges = random.sample(graph.vertices, 2), graph.weighted_edges()
    change = random.choice(["swap", "swap", "add", "cut", "move"]) if edges else "add"
    if change == "swap":
        return families.renamed(graph, [{u: v, v: u}.get(x, x) for x in graph.vertices])
    if change != "add":
        cut = edges.pop(random.randrange(len(edges)))
        u = random.choice(cut[:2])
    return graph.rebuilt(
        edges + [(u, v, random.randint(-9, 9))] * (change != "cut"), graph.vertices
    )
