"""The claims of Adaptive Massively Parallel Connectivity in Optimal Space."""

from mpcheck.proofs_checks.optimal_space import (
    coin_game,
    forests,
    general,
    preliminaries,
    ranks,
    sampling,
    shrinking,
)

CLAIMS = [
    claim
    for module in (preliminaries, coin_game, ranks, forests, sampling, shrinking, general)
    for claim in module.CLAIMS
]
