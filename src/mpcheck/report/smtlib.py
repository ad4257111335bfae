"""Each proof as SMT-LIB files, for another solver to recheck."""

from collections.abc import Iterator, Sequence

from mpcheck.fuzz.synthesis.smt import Formula
from mpcheck.fuzz.synthesis.smtlib import smtlib
from mpcheck.proofs_checks.logic.lemmas import Lemma
from mpcheck.proofs_checks.methods.code_proof import CodeProof, denials, stated
from mpcheck.proofs_checks.statements.claims import Claim


def smtlib_files(claims: Sequence[Claim]) -> Iterator[tuple[str, str]]:
    """(name, text). Each asserts a goal's premises and denies the goal: it is unsat.

    The files of a claim's own proof bear its id. Any other lemma comes once, under its name.
    """
    beneath: dict[str, Lemma[object]] = {}
    for claim in claims:
        proofs = [check for check in claim.checks if isinstance(check, CodeProof)]
        own = [each for proof in proofs for each in denials(stated(proof.lemma))]
        yield from _files(claim.id, own)
        beneath |= {lemma.name: lemma for proof in proofs for lemma in proof.lemmas[:-1]}
    selected = {claim.id for claim in claims}
    for name, lemma in beneath.items():
        yield from _files(name, denials(stated(lemma))) if selected.isdisjoint(lemma.claims) else ()


def _files(title: str, goals: Sequence[tuple[str, Formula]]) -> Iterator[tuple[str, str]]:
    for number, (name, denial) in enumerate(goals, 1):
        yield f"{title.replace('/', '-')}-{number}.smt2", smtlib(denial, f"{title}: {name}")
