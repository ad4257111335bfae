"""The claims that the paper uses to prove each of its own. One that uses none has no row."""

from mpcheck.proofs_checks.statements.dependencies import table

USES = table(
    "forest",
    """
    lemma-3.3: claim-3.4
    lemma-4.3: claim-4.2
    lemma-4.4: lemma-5.2 lemma-5.5 lemma-5.6
    lemma-4.5: lemma-4.4
    lemma-4.6: lemma-4.4
    corollary-4.7: lemma-4.3 lemma-4.6
    algorithm-1: lemma-4.5
    theorem-4.8: algorithm-1 lemma-4.3 lemma-4.4 lemma-4.5 lemma-4.6
    lemma-5.2: lemma-8.4 lemma-8.9 lemma-8.12 lemma-8.21 observation-8.25
    lemma-5.6: lemma-3.3 lemma-5.3 lemma-5.4
    theorem-6.1: theorem-4.8 lemma-6.2 lemma-6.3
    theorem-6.4: theorem-6.1
    theorem-6.5: theorem-6.1
    theorem-1.1: theorem-4.8 theorem-6.1 theorem-6.4 theorem-6.5
    theorem-1.2: lemma-4.3 corollary-4.7 theorem-4.8
    lemma-8.4: algorithm-4 lemma-8.12 lemma-8.13 lemma-8.19 lemma-8.21
    algorithm-4: lemma-8.6 lemma-8.8 lemma-8.10 lemma-8.19
    lemma-8.6: lemma-8.22 corollary-8.23
    lemma-8.9: lemma-8.8
    lemma-8.10: lemma-8.9
    lemma-8.11: lemma-8.6
    lemma-8.12: lemma-8.11
    lemma-8.13: lemma-8.11
    lemma-8.15: observation-8.2 lemma-8.6 lemma-8.7
    lemma-8.16: lemma-8.6 lemma-8.15
    lemma-8.17: lemma-8.16
    lemma-8.18: lemma-8.7
    lemma-8.19: lemma-8.6 lemma-8.15 lemma-8.17 lemma-8.18 observation-8.20
    observation-8.20: lemma-8.15 lemma-8.16 lemma-8.17 lemma-8.18
    lemma-8.21: observation-8.5 lemma-8.6 lemma-8.7
    corollary-8.23: lemma-8.22
    """,
)
