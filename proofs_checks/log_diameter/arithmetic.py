"""From the progress of each phase to the bounds on rounds, for all n. Both papers use these.

A budget is given by its logarithm, and a logarithm to the base c as a k with c^k large enough.
"""

from fractions import Fraction

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, all_of, every, number
from mpcheck.proofs_checks.logic import products
from mpcheck.proofs_checks.logic.axioms import powers_multiply
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.powers import times_next_power
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.methods.code_proof import CodeProof


def least(a: Term, b: Term) -> Term:
    return (a <= b).choose(a, b)


@proves(uses=[powers_multiply, products.signs_multiply], part=True)
def budgets_reach_n(world: World) -> None:
    """If each level takes b to b · min(b, S)^e or more, then b ≥ S after k levels, where
    (1 + e)^k ≥ log S / log β₀, and b ≥ S^(1 + j·e) after j more. With S = n, that is b → b^(1 + e).
    """
    bits = world.function("log b", [Sort.NUMBER], Sort.REAL)
    (e, cap), (k, j) = world.reals("e cap"), world.integers("k j")
    signs = world.assume(all_of([e > 0, cap > 0, bits(number(0)) > 0, k >= 0, j >= 0]))
    first = bits(number(0))

    def rises(i: Term) -> Formula:
        return (i >= 0).implies(bits(i + 1) >= bits(i) + e * least(bits(i), cap))

    rule = world.assume(every(rises, Sort.NUMBER))
    enough = world.assume(world.power(1 + e, k) * first >= cap)

    def early(i: Term) -> Formula:
        return (bits(i) > 0) & (bits(i) >= least(cap, world.power(1 + e, i) * first))

    def early_step(i: Term, hypothesis: Formula) -> list[Formula]:
        power = times_next_power(world, 1 + e, i, first)
        now, due = bits(i), world.power(1 + e, i) * first
        hints = products.signs(world, (e, cap), (e, now), (1 + e, now - due))
        return [signs, hypothesis, world.instance(rule, i), *power, *hints]

    world.use(powers_multiply, b=1 + e, k=k)
    doubly = world.instance(world.induction("b grows doubly exponentially", early, early_step), k)
    world.conclude("b reaches S", bits(k) >= cap, [signs, doubly, enough])

    def late(i: Term) -> Formula:
        return (bits(k + i) >= cap) & (bits(k + i) >= cap * (1 + e * i.as_real()))

    def late_step(i: Term, hypothesis: Formula) -> list[Formula]:
        return [signs, hypothesis, world.instance(rule, k + i)]

    beyond = world.instance(world.induction("b grows by S^e", late, late_step), j)
    world.conclude("b passes S^(1 + j·e)", late(j), [signs, beyond])
    doubling = every(lambda i: bits(i).equals(i.as_real() + 1), Sort.NUMBER)
    world.example(
        "b doubles, under S = 2", all_of([doubling, *(x.equals(1) for x in (e, cap, k, j))])
    )


@proves(uses=[powers_multiply, products.signs_multiply], part=True)
def shrinking_makes_room(world: World) -> None:
    """If each call leaves a share γ or less, then after k calls with γ^k · w ≤ 1 the vertices take
    at most n words at w each. For w = log^α n, that is α · log_(1/γ) log n calls.
    """
    left = world.function("vertices", [Sort.NUMBER], Sort.REAL)
    (share, words), (k,) = world.reals("share words"), world.integers("k")
    n = left(number(0))
    signs = world.assume(all_of([share > 0, words > 0, n > 0, k >= 0]))
    rule = world.assume(
        every(lambda i: (i >= 0).implies(left(i + 1) <= share * left(i)), Sort.NUMBER)
    )
    enough = world.assume(world.power(share, k) * words <= 1)

    def step(i: Term, hypothesis: Formula) -> list[Formula]:
        hints = times_next_power(world, share, i, n)
        hints += products.signs(world, (share, world.power(share, i) * n - left(i)))
        return [signs, hypothesis, world.instance(rule, i), *hints]

    world.use(powers_multiply, b=share, k=k)
    falls = world.induction("n falls", lambda i: left(i) <= world.power(share, i) * n, step)
    world.conclude("they fit", left(k) * words <= n, [signs, enough, world.instance(falls, k)])
    emptied = every(lambda i: left(i).equals((i > 0).choose(0, 1)), Sort.NUMBER)
    world.example("one call leaves nothing", emptied & k.equals(1) & (2 * share).equals(1))


@proves(part=True)
def steps_add_up(world: World) -> None:
    """With at most c steps in each phase and outside them, c · log log n calls and levels, and
    Lemma 3.11's 4 (L + 4 log D + 1) iterations, a run has O(1 + log D + log log n) steps.
    """
    c, log_d, log_log_n, calls, levels, iterations = world.reals(
        "c logD loglogn calls L iterations"
    )
    world.assume(all_of([c >= 1, log_d >= 0, log_log_n >= 0]))
    world.assume((calls <= c * log_log_n) & (levels <= c * log_log_n))
    world.assume(iterations <= 4 * (levels + 4 * log_d + 1))
    # A call has a shrinking, a contraction and a composition.
    phases = 1 + 3 * calls + iterations
    bound = world.show("the phases", phases <= 16 * c * (1 + log_d + log_log_n))
    world.conclude("the steps", c * phases <= 16 * c * c * (1 + log_d + log_log_n))
    world.example("there is an iteration", bound & (iterations >= 1))


@proves(part=True)
def phases_raise_budgets(world: World) -> None:
    """If a phase leaves C · n_i / min(b, S)^(1/5) vertices, and min(b, S) ≥ C^10, then the next
    b = √(T/n_i) is b · min(b, S)^(1/20) or more.
    """
    space, before, after, cap, slack = world.reals("logT logn lognext logS logC")
    half = Fraction(1, 2)
    bits, later = (space - before) * half, (space - after) * half
    world.assume(after <= slack + before - least(bits, cap) * Fraction(1, 5))
    world.assume(least(bits, cap) >= 10 * slack)
    world.conclude("b rises", later >= bits + least(bits, cap) * Fraction(1, 20))
    world.example("the constant is above 1", slack >= 1)


LEVELS, SHRINKING = CodeProof(budgets_reach_n), CodeProof(shrinking_makes_room)
SUM, PHASES = CodeProof(steps_add_up), CodeProof(phases_raise_budgets)
