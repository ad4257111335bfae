"""The phases of the spanning forests: the steps that each may take, and how often it may recur."""

import math

from mpcheck.invariants.common.ledger import Allowance, accounts
from mpcheck.invariants.deterministic import costs
from mpcheck.invariants.deterministic.promotions import block_rows, given, misses_are_rare
from mpcheck.invariants.log_diameter import plans, promises
from mpcheck.reference.runs.cases import Case


def promised_size(case: Case, first: int, vertices: int) -> int:
    """b for a phase on so many vertices, if the first phase had `first`."""
    space = promises.schedule(case, first, len(case.graph.edges)).space
    return max(2, int(min(math.pow(space / vertices, 1 / 4), math.sqrt(block_rows(case))) + 1e-9))


def _least_size(case: Case) -> int:
    words = promises.words_per_vertex(given(case), 1)
    return max(2, math.isqrt(min(block_rows(case), math.isqrt(int(words)))))


def _seed_blocks(case: Case) -> int:
    chi = min(given(case).block_bits, int(math.log2(_least_size(case))))
    return math.ceil(2 * given(case).field_bits / chi)


def _phases(case: Case) -> int:
    """n_i falls to 2·n_i·p, where the least b makes misses rare. Else it is only known to fall."""
    left, size = len(case.graph.vertices), _least_size(case)
    if not misses_are_rare(given(case), size):
        return left
    return 1 + math.ceil(-math.log(left, 2 * promises.leader_probability(given(case), size)))


def _contractions(case: Case) -> float:
    return costs.SHRINKING["shrinking"].times(case) + 2 * _phases(case)


def _log_size(case: Case) -> int:
    return math.isqrt(block_rows(case)).bit_length() + 1


_PLAN = {
    "matching block": costs.MATCHING["matching block"],
    "shrinking": Allowance(70, costs.SHRINKING["shrinking"].times),
    "phase": Allowance(44, _phases),
    "doubling": Allowance(18, _log_size),
    "election": costs.ELECTION["election"],
    "seed block": Allowance(costs.ELECTION["seed block"].steps, _seed_blocks),
    "composition": Allowance(costs.PHASES["composition"].steps, _contractions),
    "replay": Allowance(14, _contractions),
    "unfolding": Allowance(23, _contractions),
    "jump": Allowance(7, _log_size),
}

forest_steps = plans.working("seed block", accounts("deterministic/forest-steps", 27, _PLAN))
