"""The claims of Massively Parallel Computation via Remote Memory Access."""

from mpcheck.proofs_checks.adaptive import connectivity, contention, cycles, mis, trees

CLAIMS = [
    claim for module in (contention, cycles, mis, connectivity, trees) for claim in module.CLAIMS
]
