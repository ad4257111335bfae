"""The claims that the paper uses to prove each of its own. One that uses none has no row."""

from mpcheck.proofs_checks.statements.dependencies import table

USES = table(
    "deterministic",
    """
    lemma-2.3: lemma-2.2
    theorem-3.4: theorem-3.3
    claim-3.7: theorem-3.4
    theorem-3.8: lemma-2.2 lemma-2.3 theorem-3.2 theorem-3.4 claim-3.6 claim-3.7
    theorem-4.3: theorem-3.8 theorem-4.1
    theorem-4.4: theorem-3.8 theorem-4.3
    lemma-4.5: log-diameter/theorem-1
    lemma-4.6: theorem-3.8
    theorem-4.7: theorem-3.8 theorem-4.1 lemma-4.5 lemma-4.6
    theorem-4.8: theorem-4.7
    corollary-1.1: theorem-3.8 theorem-4.1
    corollary-1.2: corollary-1.1
    theorem-5.1: conjecture-1 log-diameter/theorem-2
    theorem-5.2: conjecture-1 claim-5.4
    """,
)
