"""Every lemma of every paper, and what each claim rests on."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from pkgutil import iter_modules

from mpcheck.proofs_checks.adaptive import uses as adaptive
from mpcheck.proofs_checks.deterministic import uses as deterministic
from mpcheck.proofs_checks.forest import uses as forest
from mpcheck.proofs_checks.log_diameter import uses as log_diameter
from mpcheck.proofs_checks.logic.lemmas import Lemma
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.optimal_space import uses as optimal_space
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.evidence import Extent

_PAPERS = (log_diameter, deterministic, adaptive, optimal_space, forest)


def _lemmas_in(package: str) -> Iterator[Lemma[object]]:
    for found in iter_modules(import_module(package).__path__, f"{package}."):
        yield from (x for x in vars(import_module(found.name)).values() if isinstance(x, Lemma))


LEMMAS = list(
    dict.fromkeys(each for paper in _PAPERS for each in _lemmas_in(f"{paper.__package__}.proofs"))
)

USES = {name: used for paper in _PAPERS for name, used in paper.USES.items()}


def _proofs_of(name: str) -> list[CodeProof]:
    return [CodeProof(lemma) for lemma in LEMMAS if name in lemma.claims]


def _is_wholly_proved(name: str) -> bool:
    return any(proof.extent is Extent.WHOLE for proof in _proofs_of(name))


def with_proofs(claim: Claim) -> Claim:
    """It rests on what the paper's proof uses, and on what ours take from other claims.

    A whole proof shows that it does without those that are not proved themselves.
    """
    proofs = _proofs_of(claim.id)
    used = [*USES.get(claim.id, ()), *(name for proof in proofs for name in proof.cited)]
    if _is_wholly_proved(claim.id):
        used = list(filter(_is_wholly_proved, used))
    rests_on = tuple(name for name in dict.fromkeys(used) if name != claim.id)
    # The argument for a cost theorem may hold one already, as its arithmetic.
    new = (proof for proof in proofs if proof not in claim.checks)
    return replace(claim, checks=(*new, *claim.checks), rests_on=rests_on)
