"""What is wrong in the printed text of `adaptive`."""

from mpcheck.proofs_checks.adaptive.errata import connectivity, cycles, mis, trees

ERRATA = [erratum for module in (connectivity, cycles, mis, trees) for erratum in module.ERRATA]
