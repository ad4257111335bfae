"""The method of conditional expectations, and the leaders that it finds (section 3)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mpcheck.invariants.watching.invariant import Violation, at_most, invariant, require
from mpcheck.reference.deterministic.events import LeadersDerandomised, MissesPriced, SeedBlockFixed
from mpcheck.reference.deterministic.hashing import AlmostIndependent
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event


@dataclass(frozen=True)
class Instance:
    """One hitting-set problem, and the search for its seed."""

    sets: Mapping[int, set[int]]
    probability: Fraction
    seeds: int
    leaders: set[int]
    expected: Fraction
    """E[cost] by equation (1), over all seeds."""
    price: int
    """What a missed set cost in the search."""
    means: Sequence[Fraction]
    """E[cost] before each block, as the mean of its extensions."""
    chosen: Sequence[Fraction]
    """E[cost] after each block."""

    @property
    def limit(self) -> Fraction:
        return 2 * len(self.sets) * self.probability + 1

    @property
    def missed(self) -> int:
        return sum(self.leaders.isdisjoint(members) for members in self.sets.values())


@dataclass(frozen=True)
class Election(Event):
    instances: Sequence[Instance]
    independence: int


class ElectionTracker:
    def __init__(self, case: Case) -> None:
        self._blocks: list[SeedBlockFixed] = []
        self._prices: dict[int, tuple[int, int]] = {}

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, SeedBlockFixed):
            self._blocks.append(event)
        elif isinstance(event, MissesPriced):
            prices = dict(event.prices)
            self._prices = {number: (total, prices[number]) for number, total in event.totals}
        elif isinstance(event, LeadersDerandomised):
            instances = [self._instance(event, *each) for each in event.families]
            yield Election(instances, event.families[0][1].k)
            self._blocks = []

    def _instance(
        self, event: LeadersDerandomised, number: int, family: AlmostIndependent
    ) -> Instance:
        index = {v: at for v, instance, at in event.members if instance == number}
        sets: dict[int, set[int]] = defaultdict(set)
        for v, member in event.sets:
            if v in index:
                sets[index[v]].add(member)
        means, chosen = [], []
        for block in self._blocks:
            totals = {
                prefix: total for instance, prefix, total in block.costs if instance == number
            }
            means.append(Fraction(sum(totals.values()), len(totals) << block.free_bits))
            chosen.append(Fraction(totals[dict(block.prefixes)[number]], 1 << block.free_bits))
        leaders = {index[v] for (v,) in event.leaders if v in index}
        probability = Fraction(1, 1 << family.output_bits)
        (total, price), seeds = self._prices[number], 1 << family.seed_bits
        expected = Fraction(total, seeds)
        return Instance(sets, probability, seeds, leaders, expected, price, means, chosen)


@invariant("deterministic/expectation-never-rises", Election)
def expectation_never_rises(election: Election) -> bool:
    """Each block of the seed keeps or lowers E[cost], which ends as the leaders' true cost."""
    for each in election.instances:
        if each.expected < each.limit:
            paper = (len(each.sets), each.expected)
            require((each.price, each.means[0]) == paper, "the cost is not that of equation (1)")
        require(each.price in (1, len(each.sets)), f"a missed set costs {each.price}")
        require(each.means[1:] == each.chosen[:-1], "the extensions do not average to their prefix")
        for mean, chosen in zip(each.means, each.chosen, strict=True):
            if chosen > mean:
                raise Violation(f"E[cost] rose from {float(mean):.6g} to {float(chosen):.6g}")
        cost = each.price * each.missed + len(each.leaders)
        require(
            each.chosen[-1] == cost, f"the seed was to cost {each.chosen[-1]}, and costs {cost}"
        )
    return any(each.chosen[-1] < each.means[0] for each in election.instances)


def _check_good(each: Instance) -> bool:
    if not each.expected < each.limit <= len(each.sets):
        return False
    require(not each.missed, f"{each.missed} sets hold no leader")
    require(
        len(each.leaders) < each.limit, f"{len(each.leaders)} of {len(each.sets)} vertices lead"
    )
    return True


@invariant("deterministic/leaders-hit-every-set", Election)
def leaders_hit_every_set(election: Election) -> bool:
    """If E[cost] < 2np + 1 ≤ n, every set holds a leader, and there are fewer than 2np + 1."""
    return sum(map(_check_good, election.instances)) > 0


@invariant("deterministic/levels-elect-side-by-side", Election)
def levels_elect_side_by_side(election: Election) -> bool:
    """Levels that elect in the same rounds each have sets of one size within themselves."""
    for each in election.instances:
        sizes = Counter(map(len, each.sets.values()))
        require(len(sizes) == 1, f"one level has sets of the sizes {sorted(sizes)}")
        require(
            all(i in members <= each.sets.keys() for i, members in each.sets.items()),
            "a set strays",
        )
    return sum(map(_check_good, election.instances)) > 1


@invariant("deterministic/expected-cost-is-low", Election)
def expected_cost_is_low(election: Election) -> bool:
    """E[cost] < 2np + 1, where b and the family are so large that misses should add little.

    That is, k ≥ 4, and neither independent coins nor one seed that misses all sets add np/8.
    """
    tested = False
    for each in election.instances:
        n, size = len(each.sets), min(map(len, each.sets.values()))
        miss = max((1 - each.probability) ** size, Fraction(1, each.seeds))
        if n >= 10 and election.independence >= 4 and 8 * n * miss <= each.probability:
            at_most(float(each.expected), float(each.limit), "E[cost]")
            tested = True
    return tested
