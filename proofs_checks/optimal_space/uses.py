"""The claims that the paper uses to prove each of its own. One that uses none has no row."""

from mpcheck.proofs_checks.statements.dependencies import table

USES = table(
    "optimal-space",
    """
    observation-3.1: adaptive/lemma-8.6
    lemma-3.2: adaptive/corollary-8.1
    lemma-3.3: adaptive/theorem-5
    lemma-3.6: claim-3.5
    lemma-3.7: lemma-2.3 lemma-3.6
    claim-3.11: claim-3.4
    lemma-3.10: claim-3.5 lemma-3.8 claim-3.9 claim-3.11
    lemma-3.12: lemma-2.3 lemma-3.2 lemma-3.10
    algorithm-1: observation-3.1 lemma-3.2 lemma-3.3 claim-3.9
    theorem-1.1: algorithm-1 observation-3.1 lemma-3.2 lemma-3.3 lemma-3.7 lemma-3.12
    theorem-4.1: adaptive/theorem-3
    claim-4.12: observation-3.1 lemma-3.2
    lemma-4.2: claim-4.11 claim-4.12
    corollary-4.4: theorem-4.3
    lemma-4.5: observation-2.2 theorem-4.1 lemma-4.2
    algorithm-2: lemma-4.5
    lemma-4.8: lemma-4.2 corollary-4.4 observation-4.7
    lemma-4.6: lemma-4.8
    lemma-4.9: theorem-4.1 lemma-4.2
    lemma-4.10: theorem-4.1 lemma-4.2 corollary-4.4
    theorem-1.2: lemma-4.5 lemma-4.6 lemma-4.9 lemma-4.10
    """,
)
