"""Every erratum by its id, the most serious first."""

from collections.abc import Iterable
from dataclasses import replace

from mpcheck.proofs_checks.adaptive import errata as adaptive
from mpcheck.proofs_checks.deterministic import errata as deterministic
from mpcheck.proofs_checks.forest import errata as forest
from mpcheck.proofs_checks.log_diameter import errata as log_diameter
from mpcheck.proofs_checks.optimal_space import errata as optimal_space
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.errata import Erratum, Grade

ERRATA: dict[str, Erratum] = {
    erratum.id: erratum
    for grade in Grade
    for paper in (adaptive, forest, log_diameter, optimal_space, deterministic)
    for erratum in paper.ERRATA
    if erratum.grade is grade
}


def with_errata(claim: Claim) -> Claim:
    errata = (each.against(claim.id) for each in ERRATA.values() if claim.id in each.affects)
    return replace(claim, errata=tuple(errata))


def counts_by_grade(errata: Iterable[Erratum] = ERRATA.values()) -> dict[str, int]:
    grades = [erratum.grade for erratum in errata]
    return {str(grade): grades.count(grade) for grade in Grade}
