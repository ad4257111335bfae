"""Every erratum of every paper."""

from dataclasses import replace

from mpcheck.proofs_checks.adaptive import errata as adaptive
from mpcheck.proofs_checks.deterministic import errata as deterministic
from mpcheck.proofs_checks.forest import errata as forest
from mpcheck.proofs_checks.log_diameter import errata as log_diameter
from mpcheck.proofs_checks.optimal_space import errata as optimal_space
from mpcheck.proofs_checks.statements.claims import Claim

ERRATA = [
    erratum
    for paper in (log_diameter, deterministic, adaptive, optimal_space, forest)
    for erratum in paper.ERRATA
]


def with_errata(claim: Claim) -> Claim:
    return replace(claim, errata=tuple(each for each in ERRATA if claim.id in each.affects))
