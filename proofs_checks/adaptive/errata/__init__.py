"""What is wrong in the printed text of `adaptive`."""

from mpcheck.proofs_checks.adaptive.errata import bridges, cycles, phases

ERRATA = [erratum for module in (bridges, cycles, phases) for erratum in module.ERRATA]
