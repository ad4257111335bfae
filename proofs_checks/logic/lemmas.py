"""Declaring a lemma: a function that takes a world, assumes some things and concludes others.

    @proves("paper/lemma-1", uses=[axioms.sums_are_monotone], refuted_by="paper/a-mutant")
    def fewer_are_left(world: World) -> None:
        '''The first paragraph says what is proved.'''

A proof belongs to its claim by id, from any module of the paper's `proofs` package.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from mpcheck.proofs_checks.statements.evidence import job_name, summary_of

if TYPE_CHECKING:
    from mpcheck.proofs_checks.logic.world import World

R = TypeVar("R")
R_co = TypeVar("R_co", covariant=True)


@dataclass(frozen=True, eq=False)
class Lemma(Generic[R_co]):
    state: Callable[["World"], R_co]
    uses: Sequence["Lemma[object] | str"] = ()
    """Lemmas, axioms, and ids of claims taken as granted. It must use these and no others."""
    refuted_by: str | None = None
    """A mutant of the code that it calls, under which it has a counterexample."""
    claims: Sequence[str] = ()
    is_part: bool = False
    """Its claims say more than it does."""
    is_axiom: bool = False

    @property
    def name(self) -> str:
        return job_name(self.state)

    @property
    def summary(self) -> str:
        return summary_of(self.state)

    def beneath(self) -> list["Lemma[object] | str"]:
        """All that it uses, directly or not."""

        def walk(lemma: Lemma[object]) -> Iterator[Lemma[object] | str]:
            for used in lemma.uses:
                yield from () if isinstance(used, str) else walk(used)
                yield used

        return list(dict.fromkeys(walk(self)))


def proves(
    *claims: str,
    uses: Sequence[Lemma[object] | str] = (),
    refuted_by: str | None = None,
    part: bool = False,
) -> Callable[[Callable[["World"], R]], Lemma[R]]:
    """With no claim, it is a lemma that only other proofs use."""
    return lambda state: Lemma(state, uses, refuted_by, claims, part)


def axiom(state: Callable[["World"], None]) -> Lemma[None]:
    """A lemma that is not proved. The tests try it on all small structures."""
    return Lemma(state, is_axiom=True)
