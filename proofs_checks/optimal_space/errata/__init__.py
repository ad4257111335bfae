"""What is wrong in the printed text of `optimal-space`."""

from mpcheck.proofs_checks.optimal_space.errata import (
    forests,
    general,
    preliminaries,
    ranks,
    sampling,
)

ERRATA = [
    erratum
    for module in (forests, general, preliminaries, ranks, sampling)
    for erratum in module.ERRATA
]
