"""What is wrong in the printed text of `deterministic`."""

from mpcheck.proofs_checks.deterministic.errata import connectivity, hashing, leaders, lower_bound

ERRATA = [
    erratum for module in (connectivity, hashing, leaders, lower_bound) for erratum in module.ERRATA
]
