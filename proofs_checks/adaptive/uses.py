"""The claims that the paper uses to prove each of its own. One that uses none has no row."""

from mpcheck.proofs_checks.statements.dependencies import table

USES = table(
    "adaptive",
    """
    lemma-4.2: lemma-4.1
    lemma-4.3: lemma-4.2
    theorem-1: lemma-4.2 lemma-4.3
    claim-5.3: algorithm-5
    lemma-5.2: claim-5.3
    theorem-2: algorithm-5 proposition-5.1 lemma-5.2
    lemma-6.2: log-diameter/lemma-4.1
    algorithm-7: lemma-6.1
    theorem-3: algorithm-7 lemma-6.1 lemma-6.2
    algorithm-9: lemma-7.1
    theorem-4: algorithm-9 lemma-7.1 theorem-3
    corollary-7.2: theorem-4
    corollary-8.1: lemma-4.1
    lemma-8.3: lemma-8.2
    lemma-8.4: lemma-4.3 corollary-8.1 lemma-8.3
    algorithm-10: lemma-4.2
    theorem-5: algorithm-10 lemma-8.4 lemma-8.6
    algorithm-11: lemma-8.5
    theorem-6: lemma-4.1 lemma-4.2 lemma-4.3 algorithm-11
    theorem-7: theorem-5 theorem-6 lemma-8.6
    lemma-8.7: theorem-7
    lemma-8.8: theorem-7
    lemma-8.9: lemma-8.7 lemma-8.8
    lemma-9.1: algorithm-12 algorithm-7 corollary-7.2 theorem-7 lemma-8.7 lemma-8.8 lemma-8.9
    theorem-8: lemma-9.1
    """,
)
