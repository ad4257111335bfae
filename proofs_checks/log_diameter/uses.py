"""The claims that the paper uses to prove each of its own. One that uses none has no row."""

from mpcheck.proofs_checks.statements.dependencies import table

USES = table(
    "log-diameter",
    """
    observation-3.9: claim-3.4 claim-3.5 observation-3.6
    observation-3.10: claim-3.4
    lemma-3.8: claim-3.5 observation-3.6 claim-3.7 observation-3.9 observation-3.10
    claim-3.12: claim-3.5 lemma-3.8
    claim-3.13: claim-3.4 observation-3.6 claim-3.12
    claim-3.14: claim-3.12
    lemma-3.11: lemma-3.8 claim-3.12 claim-3.13 claim-3.14
    lemma-3.15: claim-3.19
    lemma-3.16: lemma-3.11 lemma-3.15
    claim-3.20: claim-3.7 claim-3.19
    lemma-3.17: claim-3.7 lemma-3.15 observation-3.18 claim-3.19 claim-3.20
    lemma-3.21: claim-3.20
    algorithm-1: lemma-3.2 lemma-3.11
    theorem-1: algorithm-1 lemma-3.16 lemma-3.17 lemma-3.21 lemma-4.1
    theorem-2: conjecture-5.1 claim-5.2 claim-5.3
    theorem-3: theorem-1
    """,
)
