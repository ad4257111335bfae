"""Every claim, by id."""

from collections.abc import Collection, Iterable

from mpcheck.proofs_checks import adaptive, deterministic, forest, log_diameter, optimal_space
from mpcheck.proofs_checks.errata import ERRATA, with_errata
from mpcheck.proofs_checks.proofs import with_proofs
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.errata import Erratum
from mpcheck.reference.runs.errors import unknown


def _reading_order(claim: Claim) -> tuple[list[int], str]:
    """By number within a paper, so that 3.9 comes before 3.10."""
    return [int(part) for part in claim.id.rpartition("-")[2].split(".")], claim.id


CLAIMS: dict[str, Claim] = {
    claim.id: with_errata(with_proofs(claim))
    for paper in (log_diameter, deterministic, adaptive, optimal_space, forest)
    for claim in sorted(paper.CLAIMS, key=_reading_order)
}


def users_of(name: str) -> list[str]:
    return [claim.id for claim in CLAIMS.values() if name in claim.rests_on]


def select_ids(what: str, names: Iterable[str], ids: Collection[str]) -> list[str]:
    """The ids that are named or whose paper is, or all of them if there is no name."""
    wanted, papers = list(names), {each: each.partition("/")[0] for each in ids}
    for name in wanted:
        if name not in ids and name not in papers.values():
            raise unknown(f"{what} or paper", name, [*dict.fromkeys(papers.values()), *ids])
    return [each for each in ids if not wanted or each in wanted or papers[each] in wanted]


def select_claims(names: Iterable[str]) -> list[Claim]:
    return [CLAIMS[each] for each in select_ids("claim", names, CLAIMS)]


def select_errata(names: Iterable[str]) -> list[Erratum]:
    """By their ids, their papers or the claims that they affect."""
    wanted = set(select_ids("erratum, claim", names, [*ERRATA, *CLAIMS]))
    return [each for each in ERRATA.values() if not wanted.isdisjoint((each.id, *each.affects))]
