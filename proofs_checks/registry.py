"""Every claim, by id."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from types import ModuleType

from mpcheck.proofs_checks import adaptive, deterministic, forest, log_diameter, optimal_space
from mpcheck.proofs_checks.errata import ERRATA, with_errata
from mpcheck.proofs_checks.logic.lemmas import Lemma
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.errata import Erratum
from mpcheck.reference.runs.errors import unknown


def _reading_order(claim: Claim) -> tuple[list[int], str]:
    """By number within a paper, so that 3.9 comes before 3.10."""
    return [int(part) for part in claim.id.rpartition("-")[2].split(".")], claim.id


def _lemmas_of(paper: ModuleType) -> Iterator[Lemma[object]]:
    """Those of every module in its `proofs` package."""
    if spec := find_spec(f"{paper.__name__}.proofs"):
        for found in iter_modules(spec.submodule_search_locations, f"{spec.name}."):
            yield from (x for x in vars(import_module(found.name)).values() if isinstance(x, Lemma))


def _with_proofs(claim: Claim) -> Claim:
    proofs = (CodeProof(lemma) for lemma in LEMMAS if claim.id in lemma.claims)
    # The argument for a cost theorem may hold one already, as its arithmetic.
    return replace(claim, checks=(*(x for x in proofs if x not in claim.checks), *claim.checks))


_PAPERS = (log_diameter, deterministic, adaptive, optimal_space, forest)

LEMMAS = list(dict.fromkeys(lemma for paper in _PAPERS for lemma in _lemmas_of(paper)))

CLAIMS: dict[str, Claim] = {
    claim.id: with_errata(_with_proofs(claim))
    for paper in _PAPERS
    for claim in sorted(paper.CLAIMS, key=_reading_order)
}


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
