"""All that proofs take on trust about finite sums, counting and powers.

The tests try each on every structure of up to four vertices, where sums and powers are spelled out.
"""

from mpcheck.fuzz.synthesis.smt import Sort, every, some
from mpcheck.proofs_checks.logic.forests import any_forest
from mpcheck.proofs_checks.logic.lemmas import axiom
from mpcheck.proofs_checks.logic.sums import Sum, any_sum
from mpcheck.proofs_checks.logic.world import World

_VERTEX = [Sort.VERTEX]


@axiom
def sums_are_monotone(world: World) -> None:
    """If f ≤ g at every vertex then Σf ≤ Σg, and strictly so if f < g at one."""
    f, g = (world.function(name, _VERTEX, Sort.REAL) for name in "fg")
    world.assume(every(lambda v: f(v) <= g(v)))
    world.conclude("Σf ≤ Σg", world.total(f) <= world.total(g))
    world.conclude("Σf < Σg", some(lambda v: f(v) < g(v)).implies(world.total(f) < world.total(g)))


@axiom
def sums_are_linear(world: World) -> None:
    """If h = a·f + b·g at every vertex then Σh = a·Σf + b·Σg."""
    f, g, h = (world.function(name, _VERTEX, Sort.REAL) for name in "fgh")
    a, b = world.reals("a b")
    world.assume(every(lambda v: h(v).equals(a * f(v) + b * g(v))))
    world.conclude("Σh", world.total(h).equals(a * world.total(f) + b * world.total(g)))


@axiom
def sizes_count(world: World) -> None:
    """No size is negative, and a set has the size 0 exactly if it is empty."""
    members = world.predicate("members")
    size = world.size(members)
    world.conclude("the size", (size >= 0) & (size >= 1).iff(some(lambda v: members(v))))


@axiom
def images_are_no_larger(world: World) -> None:
    """If each member of `image` is f of a member of `source`, it is no larger than that."""
    source, image = world.predicate("source"), world.predicate("image")
    f = world.function("f", _VERTEX, Sort.VERTEX)
    world.assume(every(lambda v: image(v).implies(some(lambda u: source(u) & f(u).equals(v)))))
    world.conclude("the sizes", world.size(image) <= world.size(source))


@axiom
def some_vertex_is_least(world: World) -> None:
    """A set that is not empty has a member at which f is least."""
    members, f = world.predicate("members"), world.function("f", _VERTEX, Sort.REAL)
    world.assume(some(lambda v: members(v)))
    least = some(lambda v: members(v) & every(lambda u: members(u).implies(f(v) <= f(u))))
    world.conclude("one is least", least)


@axiom
def powers_multiply(world: World) -> None:
    """b⁰ = 1, and b^(k + 1) = b·b^k for k ≥ 0."""
    (b,), (k,) = world.reals("b"), world.integers("k")
    world.conclude("b⁰", world.power(b, 0).equals(1))
    world.conclude("b^(k+1)", (k >= 0).implies(world.power(b, k + 1).equals(b * world.power(b, k))))


@axiom
def sums_compare(world: World) -> None:
    """What is ≤ or = at every vertex is so in the sum, for any linear combinations of sums."""
    left, right = any_sum(world, "left"), any_sum(world, "right")
    below = every(lambda v: left.at(v) <= right.at(v))
    world.conclude("≤", below.implies(left.total <= right.total))
    same = every(lambda v: left.at(v).equals(right.at(v)))
    world.conclude("=", same.implies(left.total.equals(right.total)))


@axiom
def one_vertex_counts_once(world: World) -> None:
    """A set of one vertex has the size 1."""
    world.conclude("the size", every(lambda v: Sum.only(world, v).total.equals(1)))


@axiom
def sums_swap(world: World) -> None:
    """The pairs of a relation can be counted by their tails or by their heads."""
    by_tails, by_heads = Sum.of_pairs(world, world.predicate("pair", _VERTEX * 2))
    world.conclude("the pairs", by_tails.total.equals(by_heads.total))


@axiom
def weighted_sums_swap(world: World) -> None:
    """So can their weights be added up."""
    by_tails, by_heads = Sum.of_weights(world, world.function("weight", _VERTEX * 2, Sort.REAL))
    world.conclude("the weights", by_tails.total.equals(by_heads.total))


@axiom
def numbered_vertices_are_few(world: World) -> None:
    """At most k vertices can bear different numbers from 1 to k."""
    members, f = world.predicate("members"), world.function("f", _VERTEX, Sort.NUMBER)
    (k,) = world.integers("k")
    apart = every(lambda u, v: (members(u) & members(v) & f(u).equals(f(v))).implies(u.equals(v)))
    within = every(lambda v: members(v).implies((f(v) >= 1) & (f(v) <= k)))
    world.conclude("the size", (apart & within & (k >= 0)).implies(world.size(members) <= k))


@axiom
def paths_in_a_forest_join(world: World) -> None:
    """Distance is symmetric, and two paths that leave a vertex by different edges make one."""
    for text, fact in any_forest(world).paths().items():
        world.conclude(text, fact)
