"""The claims of Deterministic Massively Parallel Connectivity."""

from mpcheck.proofs_checks.deterministic import connectivity, hashing, leaders, lower_bound, rounds

CLAIMS = [
    claim
    for module in (hashing, leaders, connectivity, rounds, lower_bound)
    for claim in module.CLAIMS
]
