"""What is wrong in the printed text of `optimal-space`."""

from mpcheck.proofs_checks.optimal_space.errata import forests, general, preliminaries

ERRATA = [erratum for module in (preliminaries, forests, general) for erratum in module.ERRATA]
