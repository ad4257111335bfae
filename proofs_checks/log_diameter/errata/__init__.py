"""What is wrong in the printed text of `log-diameter`."""

from mpcheck.proofs_checks.log_diameter.errata import budgets, potentials, subroutines

ERRATA = [erratum for module in (subroutines, potentials, budgets) for erratum in module.ERRATA]
