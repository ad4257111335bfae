"""What is wrong in the printed text of `deterministic`."""

from mpcheck.proofs_checks.deterministic.errata import bounds, leaders

ERRATA = [erratum for module in (leaders, bounds) for erratum in module.ERRATA]
