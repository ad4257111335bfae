"""The one place where a paper's "arbitrary" is decided.

A chooser ranks the candidates, and the algorithm takes those of lowest rank. Any way to pick is
some ranking, and a ranking can be applied to candidates that are spread over many machines.
"""

from collections.abc import Callable

from mpcheck.reference.graphs.graph import ID_BITS
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.randomness import derive_seed, scramble

Ranking = Callable[[int, int], int]
"""Maps the vertex that picks and a candidate to a rank."""

Chooser = Callable[[str], Ranking]
"""Maps the name of a choice to its ranking."""

CHOOSERS = ("lowest", "highest", "nearest", "random")


def named_chooser(name: str, seed: int) -> Chooser:
    """Prefer the lowest id, the highest, the one nearest to the picker's, or a seeded order."""
    match name:
        case "lowest":
            return lambda _: lambda _picker, candidate: candidate
        case "highest":
            return lambda _: lambda _picker, candidate: -candidate
        case "nearest":
            return lambda _: lambda picker, candidate: abs(candidate - picker)
        case "random":
            return lambda choice: _random_ranking(derive_seed(seed, "chooser", choice))
    raise unknown("chooser", name, CHOOSERS)


def _random_ranking(stream: int) -> Ranking:
    return lambda picker, candidate: scramble(stream, (picker << ID_BITS) + candidate) >> 2
