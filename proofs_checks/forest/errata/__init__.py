"""What is wrong in the printed text of `forest`."""

from mpcheck.proofs_checks.forest.errata import (
    exponentiation,
    importance,
    peeling,
    rake_and_compress,
    theorems,
)

ERRATA = [
    erratum
    for module in (exponentiation, importance, peeling, rake_and_compress, theorems)
    for erratum in module.ERRATA
]
