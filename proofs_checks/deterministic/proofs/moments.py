"""The k-th central moment of a sum of m almost independent variables, for every k.

The paper omits the proof; this one is ours. Let S = Σ(X_i − p), and let F_r be the sum, over all
sequences of r different indices, of the product of their X_i − p. Then E[F_r] is nearly 0 for
0 < r ≤ k, and S·F_r is a combination of F_(r+1), F_r and F_(r−1). That bounds each E[S^j·F_r] with
j + r ≤ k, by induction on j. The moment is the one with r = 0.
"""

from mpcheck.fuzz.synthesis.smt import Formula, Operand, Sort, Term, all_of, number, truth
from mpcheck.proofs_checks.deterministic.proofs.independence import Family, Subset, within
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import compared, termwise
from mpcheck.proofs_checks.logic.inductions import induction_for_every
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.powers import (
    next_powers,
    powers_keep_signs,
    powers_lie_above_tangents,
    times_next_power,
)
from mpcheck.proofs_checks.logic.products import calculate, signs, signs_multiply
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World

_NUMBER, _VERTEX = Sort.NUMBER, Sort.VERTEX


def _scaled(world: World, factor: Term, most: Operand, x: Term, bound: Term) -> Formula:
    def rule(factor: Term, most: Term, x: Term, bound: Term) -> Formula:
        return (within(factor, most) & within(x, bound)).implies(within(factor * x, most * bound))

    return calculate(world, "bounds multiply", rule, factor, most, x, bound)


def _stays_within(r: Term, change: Term, room: Term, *values: Term) -> Formula:
    old, new, old_bound, new_bound = values
    grown = new.equals(old + r * change) & (old_bound + r * room <= new_bound)
    small = r.equals(0) | (r >= 1) & within(change, room)
    return (grown & small & within(old, old_bound)).implies(within(new, new_bound))


def _has_room(spread: Term, k: Term, width: Term, a: Term, b: Term, *grown: Term) -> Formula:
    ratios = (3 * spread) * a, (width + 2 * k) * b, spread * a, width * b
    given = all_of([spread >= k, a >= 0, *map(Term.equals, grown, ratios)])
    needed = grown[2] + grown[3] + k * (a + b) + spread * a + k * b
    return given.implies(needed <= grown[0] + grown[1])


def _adds_up(whole: Term, a: Term, b: Term, c: Term, limit: Term, *limits: Term) -> Formula:
    fits = whole.equals(a + b + c) & (limits[0] + limits[1] + limits[2] <= limit)
    return (fits & all_of(map(within, (a, b, c), limits))).implies(within(whole, limit))


def _weights(p: Term, j: Term, r: Term) -> tuple[Term, Term]:
    """Of F_r and F_(r−1) in S·F_r, for j variables."""
    return r * (1 - 2 * p), r * (j - r + 1) * p * (1 - p)


def _defect(p: Term, j: Term, r: Term, s: Term, above: Term, at: Term, below: Term) -> Term:
    """S·F_r, less its three terms."""
    same, lower = _weights(p, j, r)
    return s * at - (above + same * at + lower * below)


def _errors(r: Term, y: Term, *values: Term) -> list[Term]:
    """The values are F_(r+1) to F_(r−1) with one more factor y, then F_(r+1) to F_(r−2) without."""
    return [values[i] - values[i + 3] - (r + 1 - i) * y * values[i + 4] for i in range(3)]


def _carried(p: Term, j: Term, r: Term, s: Term, y: Term, *values: Term) -> Formula:
    (*old, next_j, last_r, next_s), new = values[3:], values[:3]
    given = [error.equals(0) for error in _errors(r, y, *values)]
    given += [next_j.equals(j + 1), last_r.equals(r - 1), next_s.equals(s + y)]
    given.append((y + p).equals(0) | (y + p).equals(1))
    both = _defect(p, j, r, s, *old[:3]) + r * y * _defect(p, j, last_r, s, *old[1:])
    return all_of(given).implies(_defect(p, next_j, r, next_s, *new).equals(both))


class _Products:
    """`of(j, h, r)` is F_r of the first j members."""

    def __init__(self, world: World, family: Family, subset: Subset) -> None:
        self.world, self.family, self.subset = world, family, subset
        self.ends, self.rises, self.starts, self.adds = map(world.assume, subset.of(family))
        self.of, self.first, self.further = world.recursion(
            lambda _, r: r.equals(0).choose(1, 0),
            lambda f, j, h, r: f(h, r) + r * self.centred(h, j) * f(h, r - 1),
            _VERTEX,
            _NUMBER,
        )

    def centred(self, h: Term, j: Term) -> Term:
        return self.family.bit(h, self.subset.member(j)) - self.family.p

    def deviation(self, h: Term, j: Term) -> Term:
        return self.subset.ones(h, j) - j * self.family.p

    def unrolled(self, j: Term, h: Term, r: Term) -> Formula:
        return self.world.instance(self.further, j, h, r)

    def around(self, j: Term, h: Term, r: Term) -> list[Term]:
        return [self.of(j, h, each) for each in (r + 1, r, r - 1)]

    def defect(self, j: Term, h: Term, r: Term) -> Term:
        terms = self.family.p, j.as_real(), r.as_real(), self.deviation(h, j)
        return _defect(*terms, *self.around(j, h, r))

    def recurrence(self) -> Formula:
        """F_0 = 1, and S·F_r has three terms."""
        world, p, m = self.world, self.family.p, self.subset.size

        def holds(j: Term, h: Term, r: Term) -> Formula:
            exact = self.defect(j, h, r).equals(0)
            return ((j <= m) & (r >= 0)).implies(exact & self.of(j, h, 0).equals(1))

        def step(j: Term, before: Formula, h: Term, r: Term) -> list[Formula]:
            s, y = self.deviation(h, j), self.centred(h, j)
            values = [*self.around(j + 1, h, r), self.of(j, h, r + 1), *self.around(j, h, r - 1)]
            sorts, later = [Sort.REAL] * 15, (j + 1, r - 1, self.deviation(h, j + 1))
            carried = world.show_every("the defects add up", _carried, hints, *sorts, unfold=False)
            return [
                *(world.instance(before, h, each) for each in (r, r - 1)),
                *(self.unrolled(j, h, each) for each in (r + 1, r, r - 1, number(0))),
                world.instance(self.adds, h, j),
                world.instance(carried, p, j, r, s, y, *values, *later),
                *signs(world, (r, y), (r * y, self.defect(j, h, r - 1))),
            ]

        def hints(p: Term, j: Term, r: Term, s: Term, y: Term, *values: Term) -> list[Formula]:
            (same, lower), x, errors = _weights(p, j + 1, r), y + p, _errors(r, y, *values)
            pairs = (errors[1], s + y - same), (errors[2], lower), (values[-1] - s - y, values[1])
            return signs(world, *pairs, (x, x - 1), (x * (x - 1), r * values[5]))

        def base(h: Term, r: Term) -> list[Formula]:
            at, below = self.of(0, h, r), self.of(0, h, r - 1)
            return [
                *(world.instance(self.first, h, each) for each in (r + 1, r, r - 1, 0)),
                world.instance(self.starts, h),
                *signs(world, (self.deviation(h, number(0)), at), (r, at), (r * at, p)),
                *signs(world, (r - 1, below), ((r - 1) * below, r * p * (1 - p))),
            ]

        return induction_for_every(world, "three terms", holds, base, step, _VERTEX, _NUMBER)

    def among(self, j: Term, c: Term, r: Term) -> Sum:
        """F_r, at the hash functions that make the variables of the set c all 1."""

        def body(h: Term, j: Term, c: Term, r: Term) -> Term:
            return self.family.are_ones(h, c).choose(self.of(j, h, r), 0)

        return Sum.of(self.world, body, j, c, r)

    def independence(self, known: Formula) -> Formula:
        """Also among the hash functions of a set of later indices, F_r is nearly 0 on average."""
        world, family, subset = self.world, self.family, self.subset
        p, hashes = family.p, family.hashes.total

        def bias(j: Term, c: Term, r: Term) -> Term:
            return self.among(j, c, r).total - r.equals(0).choose(family.chance(c) * hashes, 0)

        def slack(j: Term, r: Term) -> Term:
            return family.epsilon * hashes * world.power(j * (1 + p), r)

        def fits(j: Term, c: Term, r: Term) -> Formula:
            later = (j <= subset.size) & (subset.member(j) <= family.least(c))
            return later & (r >= 0) & (family.size(c) + r <= family.k)

        def holds(j: Term, c: Term, r: Term) -> Formula:
            return fits(j, c, r).implies(within(bias(j, c, r), slack(j, r)))

        def base(c: Term, r: Term) -> list[Formula]:
            none, ones = number(0), Sum.count(world, family.are_ones, c)
            return [
                known,
                self.first,
                *(compared(world, self.among(none, c, r), ones * times) for times in (0, 1)),
                world.instance(family.independent, c),
                *next_powers(world, 0, none * (1 + p)),
                world.use(powers_keep_signs, a=none * (1 + p), k=r),
            ]

        def step(j: Term, before: Formula, c: Term, r: Term) -> list[Formula]:
            wider, low, high = family.added(c, subset.member(j)), j * (1 + p), (j + 1) * (1 + p)
            given, grown = (j >= 0) & fits(j + 1, c, r), self.among(j + 1, c, r)
            facts = [
                world.instance(self.rises, j),
                world.instance(family.grows, c, subset.member(j)),
            ]
            parts = (
                self.among(j, c, r)
                + (self.among(j, wider, r - 1) + self.among(j, c, r - 1) * (0 - p)) * r
            )
            split = termwise(
                world,
                "the sum splits",
                given,
                grown,
                parts,
                lambda h: [*facts, self.unrolled(j, h, r)],
            )
            change = bias(j, wider, r - 1) - p * bias(j, c, r - 1)
            moved = world.show(
                "so does the bias",
                given.implies(bias(j + 1, c, r).equals(bias(j, c, r) + r * change)),
                [split, *facts],
            )
            room = (1 + p) * slack(j, r - 1)
            small = world.show(
                "the change is small",
                (given & (r >= 1)).implies(within(change, room)),
                [
                    known,
                    *facts,
                    *(world.instance(before, each, r - 1) for each in (c, wider)),
                    _scaled(world, p, p, bias(j, c, r - 1), slack(j, r - 1)),
                ],
            )
            tangent = (
                world.power(high, r) - world.power(low, r) - r * (1 + p) * world.power(low, r - 1)
            )
            above = world.show(
                "the powers leave room",
                (given & (r >= 1)).implies(tangent >= 0),
                [
                    known,
                    world.use(powers_lie_above_tangents, a=low, b=high, k=r - 1),
                    *next_powers(world, r - 1, low),
                    *signs(world, (j, 1 + p)),
                ],
            )
            enough = world.show(
                "the slack grows enough",
                given.implies(slack(j, r) + r * room <= slack(j + 1, r)),
                [
                    known,
                    above,
                    *next_powers(world, 0, low, high),
                    *signs(world, (family.epsilon * hashes, tangent)),
                ],
            )
            values = [
                f(at, *rest) for f, rest in ((bias, (c, r)), (slack, (r,))) for at in (j, j + 1)
            ]
            joined = calculate(world, "the bound grows", _stays_within, r, change, room, *values)
            return [moved, small, enough, *facts, world.instance(before, c, r), joined]

        return induction_for_every(world, "F_r is unbiased", holds, base, step, _NUMBER, _NUMBER)


def central_moment(world: World, family: Family, subset: Subset) -> Sum:
    return Sum.of(world, lambda h: world.power(subset.total(h) - subset.size * family.p, family.k))


@proves(
    uses=[
        axioms.sums_compare,
        axioms.powers_multiply,
        powers_keep_signs,
        powers_lie_above_tangents,
        signs_multiply,
    ]
)
def moments_are_small(world: World) -> None:
    """E[S^k] ≤ (3λ)^k + ε·(m + mp + 2k)^k, for k ≤ m and any λ ≥ k with λ² ≥ kmp."""
    family, (spread,) = Family(world), world.reals("spread")
    subset = Subset.named(world, "S", world.constant("m", Sort.NUMBER))
    m, k, p, hashes = subset.size, family.k, family.p, family.hashes.total
    products, width = _Products(world, family, subset), m * (1 + p)
    sizes = world.assume(all_of([k >= 0, k <= m, p >= 0, p <= 1, family.epsilon >= 0, spread >= k]))
    wide = world.assume(spread * spread >= k * (m * p))
    by = [
        sizes,
        compared(world, family.hashes * 0, family.hashes),
        *signs(world, (family.epsilon, hashes), (m, p)),
    ]
    known = world.show(
        "the signs", all_of([sizes, hashes >= 0, family.epsilon * hashes >= 0, m * p >= 0]), by
    )
    three_terms, unbiased = products.recurrence(), products.independence(known)
    # The bound has two parts. Each has a factor, and grows by one ratio with j and another with r.
    parts = (hashes, 3 * spread, spread), (family.epsilon * hashes, width + 2 * k, width)

    def mixed(j: Term, r: Term) -> Sum:
        def body(h: Term, j: Term, r: Term) -> Term:
            return world.power(products.deviation(h, m), j) * products.of(m, h, r)

        return Sum.of(world, body, j, r)

    def bounds(j: Term, r: Term) -> list[Term]:
        return [factor * world.power(x, j) * world.power(y, r) for factor, x, y in parts]

    def bound(j: Term, r: Term) -> Term:
        independent, biased = bounds(j, r)
        return independent + biased

    def holds(j: Term, r: Term) -> Formula:
        return ((r >= 0) & (j + r <= k)).implies(within(mixed(j, r).total, bound(j, r)))

    def base(r: Term) -> list[Formula]:
        none = number(0)
        same = termwise(
            world,
            "S⁰ is 1",
            truth(True),
            mixed(none, r),
            products.among(m, none, r),
            lambda h: [family.empty, *next_powers(world, 0, products.deviation(h, m))],
        )
        return [
            known,
            same,
            family.empty,
            products.ends,
            world.instance(unbiased, m, 0, r),
            *next_powers(world, 0, spread, *(x for _, x, _ in parts)),
            world.use(powers_keep_signs, a=spread, k=r),
            *signs(world, (hashes, world.power(spread, r))),
        ]

    def grow(j: Term, r: Term) -> list[Formula]:
        shown = []
        for at, (factor, x, y) in enumerate(parts):
            here, by_j, by_r = (bounds(*each)[at] for each in ((j, r), (j + 1, r), (j, r + 1)))
            signed = [world.use(powers_keep_signs, a=a, k=i) for a, i in ((x, j), (y, r))]
            of_x, of_y = world.power(x, j), world.power(y, r)
            by = [known, *signed, *times_next_power(world, x, j, factor * of_y)]
            by += times_next_power(world, y, r, factor * of_x)
            by += signs(world, (factor, of_x), (factor * of_x, of_y))
            grown = (here >= 0) & by_j.equals(x * here) & by_r.equals(y * here)
            shown.append(world.show("a part grows", ((j >= 0) & (r >= 0)).implies(grown), by))
        return shown

    def step(j: Term, before: Formula, r: Term) -> list[Formula]:
        given = (j >= 0) & (r >= 0) & (j + 1 + r <= k)
        same, lower = _weights(p, m.as_real(), r.as_real())
        above, at, below = (mixed(j, each) for each in (r + 1, r, r - 1))
        split = termwise(
            world,
            "a moment has three terms",
            given,
            mixed(j + 1, r),
            above + at * same + below * lower,
            lambda h: [
                known,
                world.instance(three_terms, m, h, r),
                *times_next_power(world, products.deviation(h, m), j, products.of(m, h, r)),
                *signs(world, (products.defect(m, h, r), world.power(products.deviation(h, m), j))),
            ],
        )

        def are_small(p: Term, m: Term, r: Term, k: Term) -> Formula:
            (same, lower), most = _weights(p, m, r), k * (m * p)
            small = [within(same, k), within(lower, most), most <= k * (m * (1 + p))]
            return all_of([p >= 0, p <= 1, r.equals(0) | (r >= 1), r <= k, k <= m]).implies(
                all_of([*small, r.equals(0).implies(lower.equals(0))])
            )

        def paid(most: Term, rate: Term, ratio: Term, below: Term, here: Term) -> Formula:
            given = (most <= rate * ratio) & (below >= 0) & here.equals(ratio * below)
            return given.implies(most * below <= rate * here)

        def fits(lower: Term, below: Term, most: Term, a: Term, b: Term, *room: Term) -> Formula:
            x, y = room
            small = within(lower, most) & within(below, a + b) & (most * a <= x) & (most * b <= y)
            either = lower.equals(0) & (x >= 0) & (y >= 0) | small
            return either.implies(within(below * lower, x + y))

        most, (first, second), lesser = k * (m * p), bounds(j, r), bounds(j, r - 1)
        weights = calculate(world, "the weights are small", are_small, p, m, r, k)
        room, growing = (spread * first, k * second), grow(j, r)
        by = [known, weights, *growing, world.instance(before, r - 1)]
        for i, (rate, grown) in enumerate(zip((spread, k), grow(j, r - 1), strict=True)):
            terms = most, rate, parts[i][2], lesser[i], bounds(j, r)[i]
            pays = (given & (r >= 1)).implies(most * lesser[i] <= room[i])
            rule = calculate(world, "a rate pays", paid, *terms)
            by.append(world.show("a part pays", pays, [known, wide, weights, grown, rule]))
        by += signs(world, (spread, first), (k, second))
        by.append(calculate(world, "both pay", fits, lower, below.total, most, *lesser, *room))
        third = given.implies(within(below.total * lower, room[0] + room[1]))
        small = world.show("the third term is small", third, by)
        by = [weights, known, world.instance(before, r)]
        by.append(_scaled(world, same, k, at.total, bound(j, r)))
        middle = given.implies(within(at.total * same, k * bound(j, r)))
        by = [
            split,
            small,
            world.show("so is the second", middle, by),
            world.instance(before, r + 1),
        ]
        rates = spread, k, width, first, second, *bounds(j + 1, r), *bounds(j, r + 1)
        enough = given.implies(
            bound(j, r + 1) + k * bound(j, r) + (room[0] + room[1]) <= bound(j + 1, r)
        )
        rule = calculate(world, "the rates add up", _has_room, *rates)
        by.append(world.show("the bound has room", enough, [known, rule, *growing]))
        totals = mixed(j + 1, r).total, above.total, at.total * same, below.total * lower
        limits = bound(j + 1, r), bound(j, r + 1), k * bound(j, r), room[0] + room[1]
        return [*by, calculate(world, "bounds add up", _adds_up, *totals, *limits)]

    bounded = induction_for_every(world, "the mixed moments", holds, base, step, _NUMBER)
    moment = central_moment(world, family, subset)
    same = termwise(
        world,
        "F_0 is 1",
        truth(True),
        moment,
        mixed(k, number(0)),
        lambda h: [known, world.instance(three_terms, m, h, 0)],
    )
    most = hashes * (world.power(3 * spread, k) + family.epsilon * world.power(width + 2 * k, k))
    by = [known, same, world.instance(bounded, k, 0), *next_powers(world, 0, spread, width)]
    world.conclude("the moment is small", moment.total <= most, by)
    world.example(
        "a fair coin is tossed",
        family.is_a_coin(subset)
        & k.equals(1)
        & (2 * p).equals(1)
        & family.epsilon.equals(0)
        & spread.equals(1),
        vertices=2,
    )
