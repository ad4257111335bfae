"""The claims of Deterministic Massively Parallel Connectivity."""

from mpcheck.proofs_checks.deterministic import hashing, leaders, lower_bound, rounds, spanning

CLAIMS = [
    claim for module in (hashing, leaders, rounds, spanning, lower_bound) for claim in module.CLAIMS
]
