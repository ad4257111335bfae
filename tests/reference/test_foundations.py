"""Graphs, coins, choosers and parameters."""

import pytest
from scipy.stats import chisquare

from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.log_diameter.parameters import PROFILES
from mpcheck.reference.runs.choosers import CHOOSERS, named_chooser
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.randomness import SeededRandomness, derive_seed, scramble


@pytest.mark.parametrize("vertex", [-1, 2**26])
def test_an_id_that_does_not_fit_half_a_word_is_refused(vertex):
    with pytest.raises(UsageError, match="vertex ids"):
        Graph.of([(0, vertex)])


def test_seeds_are_the_same_in_every_release():
    # A saved witness names a seed, so these values are part of its format.
    assert scramble(0, 0) == 0xE220A8397B1DCDAF
    assert derive_seed(0, "leader", 1) == 17947019370948293430


def test_coins_are_fair_and_independent_between_occasions_and_neighbours():
    first, second = (SeededRandomness(3).coin("leader", repetition) for repetition in (1, 2))
    counts = [0] * 8
    for v in range(0, 40_000, 2):
        counts[4 * first(v, 0.5) + 2 * first(v + 1, 0.5) + second(v, 0.5)] += 1
    assert chisquare(counts).pvalue > 1e-3
    assert all(first(v, 1) and not first(v, 0) for v in range(100))


def test_the_choosers_pick_differently():
    picks = set()
    for name in CHOOSERS:
        rank = named_chooser(name, 1)("choice")
        picks.add(min(range(100), key=lambda candidate, rank=rank: rank(40, candidate)))
    assert len(picks) == len(CHOOSERS)
    assert {0, 40, 99} < picks


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"delt": 1}, "did you mean 'delta'"),
        ({"delta": "half"}, "delta must be a number, not 'half'"),
        ({"delta": "nan"}, "must be a number"),
        ({"delta": 2}, "delta must be from 0.01 to 1"),
        ({"shrink_floor": "1.5"}, "whole number"),
        ({"initial_budget": 1}, "from 2 to"),
        ({"budget_exponent": 1}, "from 1.01 to"),
        ({"backend": "machine"}, "did you mean 'machines'"),
    ],
)
def test_a_bad_setting_names_its_cause(settings, message):
    with pytest.raises(UsageError, match=message):
        PROFILES["scaled"].with_settings(settings)
