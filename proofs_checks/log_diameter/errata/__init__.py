"""What is wrong in the printed text of `log-diameter`."""

from mpcheck.proofs_checks.log_diameter.errata import (
    budgets,
    correctness,
    leaders,
    levels,
    path_argument,
    shrinking,
)

ERRATA = [
    erratum
    for module in (budgets, correctness, leaders, levels, path_argument, shrinking)
    for erratum in module.ERRATA
]
