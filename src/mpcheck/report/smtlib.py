"""Each proof as SMT-LIB files, for another solver to recheck."""

from collections.abc import Iterator, Sequence

from mpcheck.fuzz.synthesis.smt import smtlib
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.proof import Proof
from mpcheck.proofs_checks.statements.claims import Claim


def smtlib_files(claims: Sequence[Claim]) -> Iterator[tuple[str, str]]:
    """(name, text). Each asserts an obligation's premise and denies its conclusion: it is unsat."""
    for claim in claims:
        proofs = (check for check in claim.checks if isinstance(check, Proof | CodeProof))
        denials = (each for proof in proofs for each in proof.denials())
        for number, (name, denial) in enumerate(denials, 1):
            text = smtlib(denial, f"{claim.id}: {name}")
            yield f"{claim.id.replace('/', '-')}-{number}.smt2", text
