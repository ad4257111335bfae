"""The schedules and the mechanisms behind the round bounds of the two MPC connectivity papers."""

import json

import pytest

import mpcheck
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.log_diameter import promises, tails
from mpcheck.invariants.watching.invariant import Violation
from mpcheck.reference.deterministic import parameters as deterministic
from mpcheck.reference.log_diameter import parameters as log_diameter
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.parameters import FIRST_SCALED

RANDOM, FAST = "log-diameter/connectivity", "deterministic/connectivity"
PHASED = "deterministic/phased-connectivity"
SCHEDULED = [RANDOM, "log-diameter/pram-connectivity", FAST, PHASED]


def growth(cli, algorithm, *options):
    rows = json.loads(cli("growth", algorithm, "--json", *options).out)["rows"]
    phases = {row["log2_n"]: row["phases"] for row in rows}
    return phases[4096] / phases[64]


@pytest.mark.parametrize("algorithm", SCHEDULED)
def test_a_default_schedule_at_most_quadruples(algorithm, cli):
    assert 1 < growth(cli, algorithm) <= 4


@pytest.mark.parametrize(
    ("algorithm", "options", "least"),
    [
        # A first budget of polylog n, and the calls that make room for it, dampen these two.
        (RANDOM, "--mutant log-diameter/geometric-budgets", 40),
        (PHASED, "--mutant deterministic/frozen-phase-budget", 16),
        (RANDOM, "--mutant log-diameter/geometric-budgets --set vertex_space=256", 48),
        (PHASED, "--mutant deterministic/frozen-phase-budget --set vertex_space=1024", 48),
        (PHASED, "--set leader_bits=2 --set vertex_space=1024", 48),
        (PHASED, f"--profile {FIRST_SCALED}", 48),
    ],
)
def test_a_frozen_schedule_grows_like_log_n(algorithm, options, least, cli):
    assert least <= growth(cli, algorithm, *options.split()) <= 80


@pytest.mark.parametrize("algorithm", [RANDOM, FAST, PHASED])
@pytest.mark.parametrize(
    "options",
    [
        "--profile paper",
        "--profile paper --set alpha=50",
        "--set gamma=0.5 --set delta=1",
        "--set shrink_factor=0 --set alpha=4.3",
        "--set initial_budget=2.5 --set budget_exponent=4",
    ],
)
def test_no_setting_overflows_a_schedule(algorithm, options, cli):
    assert growth(cli, algorithm, *options.split()) > 0


def test_by_default_space_and_leaders_grow_with_log_n_and_p_falls_with_b():
    small, large = (log_diameter.PROFILES["scaled"].schedule(1 << bits, 0) for bits in (16, 64))
    assert (small.initial_budget, small.leaders_per_budget) == (16, 3)
    assert (large.initial_budget, large.leaders_per_budget) == (512, 12)
    assert [log_diameter.budget_at(small, level) for level in range(4)] == [16, 32, 76, 224]
    bits_for = deterministic.PROFILES["scaled"].bits_for
    assert [bits_for(b) for b in (32, 2**10, 2**100)] == [2, 3, 21]


def test_the_first_defaults_run_as_they_did_in_the_release():
    path = [(v, v + 1) for v in range(1500)]
    phases = mpcheck.run(RANDOM, path, seed=3, profile=FIRST_SCALED).phases
    assert phases == {"shrink_steps": 13, "loop_vertices": 179, "iterations": 6, "top_level": 2}


def test_levels_come_from_the_parameters():
    case = Case(RANDOM, families.path(2), {"initial_budget": 2, "budget_exponent": 2})
    counts = [promises.most_levels(promises.schedule(case, n, 0), n) for n in (2, 3, 16, 17, 257)]
    assert counts == [0, 1, 2, 3, 4]


def test_only_a_count_far_out_in_a_tail_is_implausible():
    for heads in (400, 500, 600):
        tails.require_plausible(heads, 1000, 1 / 2, "coins")
    for heads in (0, 370, 630, 1000):
        with pytest.raises(Violation):
            tails.require_plausible(heads, 1000, 1 / 2, "coins")
