"""`proof`, about the code: a lemma calls the reference's own steps, on formulas in place of tables.

So it holds for every graph and every chooser, and an edit of a step can break it. A counterexample
counts only if the metered steps then fail on it too.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from mpcheck.fuzz.synthesis.smt import Answer, Formula, Solution, Sort, all_of, grounded, solve
from mpcheck.proofs_checks.forest.encoding import every
from mpcheck.proofs_checks.logic.metered import MeteredWorld, universe
from mpcheck.proofs_checks.logic.rules import NotLogical
from mpcheck.proofs_checks.logic.verbs import LogicMap
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Job,
    Method,
    Results,
    Status,
    Witness,
    job_name,
    summary_of,
)
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.vocabulary import Edges
from mpcheck.reference.runs.choosers import CHOOSERS, named_chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import SeededRandomness

STEPS = 3_000_000
"""Of Z3, for one goal."""

MOST_VERTICES = 5
"""Of a counterexample or an example."""

_CHOOSERS = (*((name, 0) for name in CHOOSERS), *(("random", seed) for seed in range(1, 9)))

Lemma = Callable[[World], None]


@dataclass(frozen=True)
class CodeProof:
    lemma: Lemma
    """Its docstring says what is proved."""
    whole_claim: bool
    method = Method.PROOF

    def jobs(self, budget: Budget) -> list[Job[Evidence]]:
        return [Job(f"proof:{job_name(self.lemma)}", lambda _: self._prove())]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        return results.of(self.jobs(budget)[0])

    def denials(self) -> list[tuple[str, Formula]]:
        """For each goal, the formula that Z3 finds unsatisfiable."""
        return _denials(self._stated())

    def _stated(self) -> World:
        self.lemma(world := World())
        world.settle_duties()
        return world

    def _prove(self) -> Evidence:
        try:
            world = self._stated()
        except NotLogical as error:
            return Evidence(self.method, Status.UNKNOWN, 0, str(error))
        evidence = partial(Evidence, self.method, cases=len(world.goals))
        for name, denial in _denials(world):
            if solve(denial, STEPS).answer is not Answer.UNSAT:
                if witness := self._counterexample(world):
                    return evidence(Status.VIOLATED, detail=witness.message, witness=witness)
                return evidence(Status.UNKNOWN, detail=f"Z3 could not show that {name}")
        if not (world.examples and any(goal.is_statement for goal in world.goals)):
            return evidence(Status.VACUOUS, detail="a lemma needs a conclusion and an example")
        for at, (name, _) in enumerate(world.examples):
            if not any(self._runs(world, partial(_example, at))):
                return evidence(
                    Status.VACUOUS, detail=f"in no small run does it happen that {name}"
                )
        detail = ("" if self.whole_claim else "Only this part: ") + summary_of(self.lemma)
        return evidence(Status.HOLDS, detail=detail, proves_claim=self.whole_claim)

    def _counterexample(self, world: World) -> Witness | None:
        for ran, size in self._runs(world, lambda each: ~all_of(_statement(each).values())):
            broken = next(
                name for name, part in _statement(ran).items() if _small(ran, size, ~part)
            )
            edges = (
                rows for name, rows in ran.rows.items() if isinstance(world.inputs[name], Edges)
            )
            graph = Graph.of(((u, v) for u, v in next(edges, [])), range(size))
            given = "; ".join(f"{name} {rows}" for name, rows in ran.rows.items())
            return Witness(f"it is false that {broken}, from {given}", plain_graph=graph)
        return None

    def _runs(
        self, world: World, wanted: Callable[[World], Formula]
    ) -> Iterator[tuple[MeteredWorld, int]]:
        """Smallest first: inputs on which the formulas, and then the real steps, give `wanted`."""
        for size in range(1, MOST_VERTICES + 1):
            solution = _small(world, size, wanted(world))
            solution = solution and (_small(world, size, wanted(world) & _plain(world)) or solution)
            for name, seed in _CHOOSERS if solution else ():
                assert solution is not None
                context = Context(SeededRandomness(seed), named_chooser(name, seed))
                self.lemma(ran := MeteredWorld(world, solution, size, context))
                if _small(ran, size, wanted(ran)):
                    yield ran, size
                    break


def _denials(world: World) -> list[tuple[str, Formula]]:
    return [(goal.name, all_of(goal.premises) & ~goal.formula) for goal in world.goals]


def _statement(world: World) -> dict[str, Formula]:
    return {goal.name: goal.formula for goal in world.goals if goal.is_statement}


def _example(at: int, world: World) -> Formula:
    """The statement is part of it, so the tables have to agree with what was proved."""
    return world.examples[at][1] & all_of(_statement(world).values())


def _plain(world: World) -> Formula:
    """Numbers that a reader can take in."""
    maps = (each for each in world.inputs.values() if isinstance(each, LogicMap))
    values = [each.at for each in maps if each.sorts[1] is Sort.NUMBER]
    return every(lambda v: all_of((at(v) >= 0) & (at(v) <= 3) for at in values))


def _small(world: World, size: int, wanted: Formula) -> Solution | None:
    known = [*world.definitions.facts, *world.definitions.only(universe(size)), *world.assumed]
    solution = solve(grounded(all_of([*known, wanted]), universe(size)), STEPS)
    return solution if solution.answer is Answer.SAT else None


def about_code(*, whole_claim: bool) -> Callable[[Lemma], CodeProof]:
    return lambda lemma: CodeProof(lemma, whole_claim)
