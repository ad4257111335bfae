"""What is wrong in the printed text of `forest`."""

from mpcheck.proofs_checks.forest.errata import (
    exponentiation,
    good_sets,
    importance,
    rake_and_compress,
    settling,
)

ERRATA = [
    erratum
    for module in (rake_and_compress, exponentiation, settling, good_sets, importance)
    for erratum in module.ERRATA
]
