"""From a formula for each size to distinct inputs that the real code has confirmed."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextvars import Context
from dataclasses import dataclass, replace
from itertools import islice
from typing import Generic, Protocol, TypeVar

from mpcheck.fuzz.synthesis.smt import Formula, any_of, weighs_at_most
from mpcheck.fuzz.synthesis.solving import Answer, Solution, Solver


class SynthesisError(RuntimeError):
    """It makes the verdict `unknown`, for each claim that wanted the inputs."""


class Specimen(Protocol):
    def shape(self) -> Hashable:
        """Equal for specimens that differ only in their vertices' names."""

    def is_confirmed(self) -> bool:
        """Whether the reference does on it what the formula says."""


S = TypeVar("S", bound=Specimen)

Cost = Sequence[tuple[Formula, int]]
"""The sum of the weights of the formulas that hold."""


@dataclass(frozen=True)
class Sketch(Generic[S]):
    """The specimens of one size."""

    wanted: Formula
    choices: Sequence[Formula]
    """Solutions that agree on these count as one."""
    decode: Callable[[Solution], S]


def smallest_first(sketch: Callable[[int], Sketch[S]], sizes: Iterable[int]) -> Iterator[S]:
    """One specimen of each shape. A size is left only once Z3 has shown that it holds no more."""
    seen: set[Hashable] = set()
    for size in sizes:
        for specimen in _every_solution(sketch(size)):
            if (shape := specimen.shape()) not in seen:
                seen.add(shape)
                yield _confirmed(specimen)


def take(count: int, specimens: Iterable[S]) -> tuple[S, ...]:
    found = tuple(islice(specimens, count))
    if len(found) < count:
        raise SynthesisError(f"only {len(found)} of {count} inputs exist within the bound")
    return found


def cheapest(sketch: Sketch[S], cost: Cost) -> S | None:
    """A specimen such that Z3 has shown that none costs less, or None if there is none at all."""
    solver, best = Solver(sketch.wanted, only_flags=True), None
    while (solution := _next_solution(solver)) is not None:
        best = cost_in(solution, cost)
        solver.add(weighs_at_most(best - 1, cost))
    if best is None:
        return None
    optimal = replace(sketch, wanted=sketch.wanted & weighs_at_most(best, cost))
    return _confirmed(next(_every_solution(optimal)))


def cost_in(solution: Solution, cost: Cost) -> int:
    return sum(weight for formula, weight in cost if solution.holds(formula))


def _every_solution(sketch: Sketch[S]) -> Iterator[S]:
    solver = Solver(sketch.wanted, only_flags=True)
    flips = [(choice, ~choice) for choice in sketch.choices]
    while (solution := _next_solution(solver)) is not None:
        solution = _first_in_order(solver, solution, flips)
        yield sketch.decode(solution)
        solver.add(any_of(no if solution.holds(yes) else yes for yes, no in flips))


def _first_in_order(
    solver: Solver, solution: Solution, flips: Sequence[tuple[Formula, Formula]]
) -> Solution:
    """Which solution Z3 finds can depend on what the process did before. The first cannot."""
    fixed: list[Formula] = []
    for yes, no in flips:
        if solution.holds(yes):
            solution = _next_solution(solver, [*fixed, no]) or solution
        fixed.append(yes if solution.holds(yes) else no)
    return solution


def _next_solution(solver: Solver, assumed: Sequence[Formula] = ()) -> Solution | None:
    solution = solver.check(assumed)
    if solution.answer is Answer.UNKNOWN:
        raise SynthesisError("Z3 reached its resource limit")
    return solution if solution.answer is Answer.SAT else None


def _confirmed(specimen: S) -> S:
    # In an empty context no step is replaced, so a mutant faces the same inputs as the reference.
    if not Context().run(specimen.is_confirmed):
        raise SynthesisError(f"the reference does not confirm {specimen}")
    return specimen
