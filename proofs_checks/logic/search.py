"""Small graphs on which a lemma's statement fails, or its example happens."""

from collections.abc import Callable, Iterator

from mpcheck.fuzz.synthesis.grounding import grounded
from mpcheck.fuzz.synthesis.smt import Formula, Sort, all_of, every
from mpcheck.fuzz.synthesis.solving import Answer, Solution, solve_small
from mpcheck.proofs_checks.logic.lemmas import Lemma
from mpcheck.proofs_checks.logic.metered import MeteredWorld, universe
from mpcheck.proofs_checks.logic.verbs import LogicMap
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.vocabulary import Edges
from mpcheck.reference.runs.choosers import CHOOSERS, named_chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import SeededRandomness

STEPS = 3_000_000
"""Of Z3, for one goal or one search."""

MOST_VERTICES = 5
"""Of a counterexample, unless the lemma's own examples need more."""

_CHOOSERS = (*((name, 0) for name in CHOOSERS), *(("random", seed) for seed in range(1, 9)))


def counterexample(lemma: Lemma[object], world: World) -> Witness | None:
    """One with the fewest vertices, on which the metered steps fail too."""
    for ran, size in _runs(lemma, world, lambda each: ~all_of(statement(each).values()), 1):
        parts = statement(ran).items()
        broken = next(name for name, part in parts if _solved(on(ran, size, ~part)))
        edges = [rows for name, rows in ran.rows.items() if isinstance(world.inputs[name], Edges)]
        graph = Graph.of(((u, v) for u, v in edges[0]), range(size)) if edges else None
        inputs = (ran.rows | ran.constants).items()
        given = [f"{name} {rows}" for name, rows in inputs if not name.startswith("any~")]
        source = f", from {'; '.join(given)}" if given else f", on {size} vertices"
        return Witness(f"it is false that {broken}{source}", plain_graph=graph)
    return None


def missing_example(lemma: Lemma[object], world: World) -> str | None:
    """The statement is part of each, so the tables have to agree with what was proved."""
    lemmas = (each for each in (lemma, *lemma.beneath()) if isinstance(each, Lemma))
    # Where there are no tables and no code, a replay would only solve the same formula again.
    replays = bool(world.inputs) or any(each.refuted_by for each in lemmas)
    for at, (name, _, least) in enumerate(world.examples):

        def happens(each: World, at: int = at) -> Formula:
            return each.examples[at][1] & all_of(statement(each).values())

        found = (
            _runs(lemma, world, happens, least) if replays else _solutions(world, happens, least)
        )
        if not any(found):
            return name
    return None


def statement(world: World) -> dict[str, Formula]:
    return {goal.name: goal.formula for goal in world.goals if goal.is_statement}


def on(world: World, size: int, wanted: Formula) -> Formula:
    """`wanted` and the hypotheses, where there are just so many vertices."""
    definitions, points = world.definitions, universe(size)
    known = [*definitions.facts, *definitions.of_inputs, *world.assumed]
    return grounded(definitions.only(points, all_of([*known, wanted])), points)


def _solutions(
    world: World, wanted: Callable[[World], Formula], least: int
) -> Iterator[tuple[Solution, int]]:
    """Smallest first: inputs on which the formulas give `wanted`, and their number of vertices."""
    for size in range(least, max(MOST_VERTICES, *(n for *_, n in world.examples), 0) + 1):
        setting, plain = on(world, size, wanted(world)), _plain(world, size)
        solution = _solved(setting & plain) if plain is not None else None
        if solution := solution or _solved(setting):
            yield solution, size


def _runs(
    lemma: Lemma[object], world: World, wanted: Callable[[World], Formula], least: int
) -> Iterator[tuple[MeteredWorld, int]]:
    """Those on which the real steps give it too."""
    for solution, size in _solutions(world, wanted, least):
        for name, seed in _CHOOSERS if world.inputs else _CHOOSERS[:1]:
            context = Context(SeededRandomness(seed), named_chooser(name, seed))
            lemma.state(ran := MeteredWorld(world, solution, size, context))
            if _solved(on(ran, size, wanted(ran))):
                yield ran, size
                break


def _plain(world: World, size: int) -> Formula | None:
    """Numbers that a reader can take in, if the inputs hold any."""
    maps = (each for each in world.inputs.values() if isinstance(each, LogicMap))
    values = [each.at for each in maps if each.sorts[1] is Sort.NUMBER]
    plain = every(lambda v: all_of((at(v) >= 0) & (at(v) <= 3) for at in values))
    return grounded(plain, universe(size)) if values else None


def _solved(formula: Formula) -> Solution | None:
    solution = solve_small(formula, STEPS)
    return solution if solution.answer is Answer.SAT else None
