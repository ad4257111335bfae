"""What the parameters promise, by the papers' formulas. Nothing here asks the reference."""

import math

from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.log_diameter.parameters import ConnectivityParameters, Schedule
from mpcheck.reference.runs.cases import Case


def given(case: Case) -> ConnectivityParameters:
    parameters = case.parameters()
    assert isinstance(parameters, ConnectivityParameters)
    return parameters


def _log(parameters: ConnectivityParameters, n: int) -> float:
    return max(1, math.log2(max(n, 1)) / parameters.log_unit)


def words_per_vertex(parameters: ConnectivityParameters, n: int) -> float:
    if parameters.initial_budget is not None:
        return parameters.initial_budget**2
    polylog = parameters.vertex_factor * math.pow(_log(parameters, n), parameters.alpha)
    return parameters.vertex_space or max(4, polylog)


def _extra_words(case: Case) -> float:
    return math.pow(case.graph.size, 1 + given(case).gamma) - case.graph.size


def shrink_target(case: Case) -> float:
    """So few vertices need no more words than the input allows. It is not rounded."""
    parameters, graph = given(case), case.graph
    room = parameters.shrink_factor * graph.size + _extra_words(case)
    return max(parameters.shrink_floor, room / words_per_vertex(parameters, len(graph.vertices)))


def schedule(case: Case, n: int, m: int) -> Schedule:
    """Of a main loop that starts on n vertices and m edges."""
    parameters = given(case)
    space = n * words_per_vertex(parameters, n)
    if parameters.initial_budget is None:
        space += m + _extra_words(case)
    first, exponent = math.sqrt(space / max(n, 1)), parameters.budget_exponent
    if not isinstance(parameters, DeterministicParameters):
        leaders = parameters.leader_rate * math.pow(
            _log(parameters, n), parameters.leader_log_power
        )
        return Schedule(space, first, exponent, leaders)
    # A share p leads, with those whose set is missed, and everyone under a few seeds.
    layout = parameters.layout(len(case.graph.vertices))
    size = min(int(first), layout.block)
    p = leader_probability(parameters, size)
    share = min(1, p + math.pow(1 - p, size) + math.pow(2, 1 - parameters.field_bits))
    return Schedule(space, first, exponent, first * share, layout.machine_words)


def leader_probability(parameters: DeterministicParameters, set_size: int) -> float:
    """The power of two that stands for b^(−1/5), in Coy and Czumaj's elections."""
    bits = round(math.log2(max(set_size, 1)) / 5) + parameters.extra_leader_bits
    return math.pow(2, -(parameters.leader_bits or max(1, bits)))


def most_levels(promised: Schedule, n: int) -> int:
    """Lemma 3.15's L: a vertex rises only from a budget below n."""
    budget, levels = max(promised.initial_budget, 2), 0
    while budget < n:
        budget *= math.pow(min(budget, promised.growth_cap), promised.exponent - 1)
        levels += 1
    return levels
