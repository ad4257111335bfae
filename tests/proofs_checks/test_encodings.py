"""What the proofs of `forest`, `adaptive` and `optimal-space` trust says what the code does."""

from itertools import product
from random import Random

import pytest

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs
from mpcheck.fuzz.synthesis.smt import all_of, truth
from mpcheck.fuzz.synthesis.solving import Answer, solve_small
from mpcheck.invariants.answers.truth import components
from mpcheck.proofs_checks.forest.proofs.iterating import any_setting
from mpcheck.proofs_checks.forest.proofs.remainder import peeled_next
from mpcheck.proofs_checks.logic import search
from mpcheck.proofs_checks.logic.components import Components
from mpcheck.proofs_checks.logic.forests import any_forest
from mpcheck.proofs_checks.logic.loops import Loop
from mpcheck.proofs_checks.logic.metered import MeteredWorld, universe
from mpcheck.proofs_checks.logic.rules import NotLogical
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.methods.lone_steps import seeded_context
from mpcheck.reference.adaptive.list_ranking import rank_locally, stretch_weight
from mpcheck.reference.forest import exponentiation
from mpcheck.reference.forest.views import linked_tuples
from mpcheck.reference.optimal_space.small_cycles import coin_game


def fixed(world, stored, rows, size, arity=2):
    points = universe(size)
    return all_of(
        world.has(stored, *(points[v] for v in row)).iff(truth(row in rows))
        for row in product(range(size), repeat=arity)
    )


def is_graph(world, edges, graph):
    arcs = {*graph.edges, *((v, u) for u, v in graph.edges)}
    return fixed(world, edges, arcs, len(graph.vertices))


def solved(world, size, formula):
    solution = solve_small(search.on(world, size, formula), search.STEPS)
    assert solution.answer is not Answer.UNKNOWN
    return solution if solution.answer is Answer.SAT else None


def test_just_the_forests_meet_the_definition_of_one():
    for graph in (each for each in all_graphs(4) if each.vertices):
        world, size = World(), len(graph.vertices)
        trees = len({*components(graph.vertices, graph.edges).values()})
        found = solved(world, size, is_graph(world, any_forest(world).edges, graph))
        assert bool(found) == (len(graph.edges) == size - trees), graph


def test_the_components_of_a_graph_are_its_true_ones():
    for graph in (each for each in all_graphs(4) if each.vertices):
        world, size = World(), len(graph.vertices)
        edges, parts = world.edges("edges"), Components.named(world, "G")
        parts.of(world, edges)
        true, points = components(graph.vertices, graph.edges), universe(size)
        right = all_of(
            parts.joined(points[u], points[v]).iff(truth(true[u] == true[v]))
            for u, v in product(graph.vertices, repeat=2)
        )
        assert solved(world, size, is_graph(world, edges, graph))
        assert not solved(world, size, is_graph(world, edges, graph) & ~right)


def steps_of_forest(world):
    """Each result, as a test of a row, with the number of vertices in a row."""
    setting = any_setting(world)
    tuples, limits = setting.tuples("known"), setting.limits
    tuples = tuples.keep(lambda t: t.distance <= limits.k)
    subset, gone = world.set("U"), world.set("gone")
    mirrored, refused = exponentiation.mirror(tuples, setting.vertices("active"), limits)
    with setting.standing_in():
        found = exponentiation.exponentiate(tuples, tuples, limits.k)
    pairs = (mirrored, refused, found, linked_tuples(tuples))
    full = setting.holds(exponentiation.full_vertices(tuples, limits))
    peeled, _ = peeled_next(world, setting.forest.edges, subset, gone & subset)
    return [*((setting.holds(x), 2) for x in pairs), (full, 1), (lambda v: world.has(peeled, v), 1)]


def test_the_formulas_of_tuples_and_of_peeling_give_what_the_real_steps_do():
    random, size, world = Random(0), 4, World()
    logical, points, seen = steps_of_forest(world), universe(size), set()
    for trial in range(9):
        given = [is_graph(world, world.inputs["forest"], families.random_tree(size, random))]
        given += [each.equals(1 + trial % 3) for each in world.integers("k m")]
        for name, arity, share in (("known", 2, 0.6), ("U", 1, 0.8), ("gone", 1, 0.2)):
            rows = {row for row in product(range(size), repeat=arity) if random.random() < share}
            given.append(fixed(world, world.inputs[name], rows, size, arity))
        solution = solved(world, size, all_of(given))
        real = steps_of_forest(MeteredWorld(world, solution, size, seeded_context()))
        for at, ((formula, arity), (table, _)) in enumerate(zip(logical, real, strict=True)):
            for row in product(points, repeat=arity):
                held = solution.holds(table(*row))
                assert solution.holds(formula(*row)) == held, (trial, at)
                seen.add((at, held))
    assert len(seen) == 2 * len(logical)


def test_the_turns_of_a_while_loop_make_up_its_function():
    loop = Loop(coin_game)
    for tosses, top in product(range(40), range(1, 4)):
        turn = loop.start(tosses=tosses, top=top)
        while turn.goes_on:
            turn = loop.turn(**{name: turn.state[name] for name in ("tosses", "top", "rank")})
        assert turn.result == coin_game(tosses, top)


def test_a_for_loop_takes_one_item_a_turn_and_ends_without_one():
    loop, passed = Loop(stretch_weight), [(0, 2), (1, 5)]
    state = loop.start(passed=passed).state
    total = state["total"]
    for item in state["items"]:
        total = loop.turn(items=[item], total=total).state["total"]
    assert loop.turn(items=[], total=total).result == stretch_weight(passed) == 7


def test_a_turn_that_reads_a_variable_which_it_was_not_given_has_no_formula():
    with pytest.raises(NotLogical, match="state"):
        Loop(rank_locally, nested=True).turn(element=0, head=0, rank=0)
