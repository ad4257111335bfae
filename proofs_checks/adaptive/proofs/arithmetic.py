"""From the progress of each phase to the bounds on the phases, for every n.

These lemmas are about numbers alone. That runs make such progress is for the invariants to check.
"""

from collections.abc import Callable
from fractions import Fraction

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term
from mpcheck.proofs_checks.logic.axioms import powers_multiply
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World


def _of(paper: str, names: str) -> list[str]:
    return [f"{paper}/{name}" for name in names.split()]


def any_that(
    world: World, name: str, i: Term, allowed: Callable[[Term], Formula], otherwise: Term
) -> Term:
    """Whatever value step i may give, among those allowed. `otherwise` has to be one of them."""
    value = world.function(name, [Sort.NUMBER], otherwise.sort)(i)
    world.show(f"there is an allowed {name}", allowed(otherwise))
    return allowed(value).choose(value, otherwise)


def least(a: Term, b: Term) -> Term:
    return (a <= b).choose(a, b)


_ON_BLOCKS = _of("adaptive", "lemma-9.1 theorem-8")


@proves(
    *_of("adaptive", "theorem-1 theorem-5 theorem-6 theorem-7 lemma-8.7 lemma-8.8 lemma-8.9"),
    *_of("optimal-space", "theorem-1.1 lemma-3.2 lemma-3.3 lemma-4.2 claim-4.12"),
    *_ON_BLOCKS,
    part=True,
)
def polynomial_shrinking_is_short(world: World) -> None:
    """If each iteration divides a size of at most n² by n^(δ/2) / 2, and n^δ ≥ 16, then 8/δ of them
    bring it to n^δ, whatever n is.
    """
    log_n, delta, aim = world.reals("log_n delta aim")
    world.assume((delta > 0) & (log_n > 0) & aim.equals(delta * log_n) & (aim >= 4))

    def iteration(log_size: Term, i: Term) -> Term:
        most = log_size - aim / 2 + 1
        return any_that(world, "size", i, lambda after: after <= most, most)

    log_size, i = world.loop(
        log_n * 2,
        lambda: world.constant("log_size", Sort.REAL),
        iteration,
        lambda log_size, i: {"the exponent falls": log_size <= log_n * 2 - i.as_real() * aim / 4},
    )
    world.conclude("it is short enough", (i.as_real() * delta >= 8).implies(log_size <= aim))
    world.example("it takes several iterations", (i >= 2) & (log_size > aim))


@proves("adaptive/theorem-2", part=True)
def queries_settle_soon(world: World) -> None:
    """If iteration i settles all queries of c^(i/2) calls, with c ≥ n^(ε/2), and no query makes
    over 128n² calls, then 12/ε iterations settle all, for n ≥ 128.
    """
    log_n, epsilon, log_c, log_calls, i = world.reals("log_n epsilon log_c log_calls i")
    world.assume((log_n >= 7) & (epsilon > 0) & (log_c * 2 >= epsilon * log_n))
    world.assume((log_calls <= log_n * 2 + 7) & (i * epsilon >= 12))
    world.conclude("every query is settled", log_calls <= i * log_c / 2)
    world.example("a query is long", log_calls > log_c)


_BY_PHASES = [
    *_of("adaptive", "theorem-3 theorem-4 corollary-7.2"),
    *_ON_BLOCKS,
    "optimal-space/theorem-4.1",
]


@proves("adaptive/lemma-6.2", *_BY_PHASES, uses=[powers_multiply], part=True)
def sparse_start_is_short(world: World) -> None:
    """If each step leaves 99/100 of the vertices, then n / log² n are left once (100/99)^i reaches
    log² n, which is after O(log log n) steps.
    """
    (n, log_n), gain = world.reals("n log_n"), Fraction(100, 99)
    world.assume((n >= 0) & (log_n >= 1))

    def step(size: Term, i: Term) -> Term:
        world.use(powers_multiply, b=gain, k=i)
        return any_that(world, "size", i, lambda x: (x >= 0) & (x * gain <= size), size / gain)

    world.use(powers_multiply, b=gain, k=0)
    size, i = world.loop(
        n,
        lambda: world.constant("left", Sort.REAL),
        step,
        lambda size, i: {
            "nothing is negative": (size >= 0) & (world.power(gain, i) > 0),
            "the size falls": size * world.power(gain, i) <= n,
        },
    )
    enough = world.power(gain, i) >= log_n**2
    world.conclude("few are left", enough.implies(size * log_n**2 <= n))
    world.example("steps were needed", enough & (log_n > 1) & (size > 0))


@proves(*_BY_PHASES, uses=[powers_multiply], part=True)
def budgets_reach_their_cap(world: World) -> None:
    """Let each phase divide the vertices by √d, and set d to the least of d^1.4, √(T/n) and a cap.
    Then d is at its cap after j phases, where 1.25^j · log d₀ ≥ log cap, and 2 log T / log cap more
    leave no vertex. For a cap of n^(ε/3), that is O(log log_(T/n) n + 1/ε).
    """
    # All of these are logarithms. `room` is that of T/n.
    (first, cap, space), (j,) = world.reals("first cap space"), world.integers("j")
    gain = Fraction(5, 4)
    world.assume((first > 0) & (first <= cap) & (j >= 0) & (first * world.power(gain, j) >= cap))

    def phase(state: tuple[Term, Term], i: Term) -> tuple[Term, Term]:
        world.use(powers_multiply, b=gain, k=i)
        d, room = state
        room = any_that(world, "room", i, lambda after: after >= room + d / 2, room + d / 2)
        return least(least(d * Fraction(7, 5), room / 2), cap), room

    def holds(state: tuple[Term, Term], i: Term) -> dict[str, Formula]:
        d, room = state
        return {
            "the squared budgets fit": (d > 0) & (d <= cap) & (room >= d * 2),
            "d grows": d >= least(cap, first * world.power(gain, i)),
            "the cap is used": (i >= j).implies(
                d.equals(cap) & (room * 2 >= (i - j).as_real() * cap)
            ),
        }

    world.use(powers_multiply, b=gain, k=0)
    (_, room), i = world.loop(
        (first, first * 2),
        lambda: (world.constant("d", Sort.REAL), world.constant("log_room", Sort.REAL)),
        phase,
        holds,
    )
    enough = (i >= j) & ((i - j).as_real() * cap > space * 2)
    world.conclude("less than one vertex is left", enough.implies(room > space))
    world.example("d had to grow", enough & (first < cap) & (space > 0))
