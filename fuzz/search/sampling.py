"""Examples from a Hypothesis strategy, as a function of a seed and nothing else."""

from random import Random
from typing import TypeVar

from hypothesis import HealthCheck, given, settings
from hypothesis.strategies import SearchStrategy

T = TypeVar("T")

_BYTES_PER_EXAMPLE = 8192


def examples(strategy: SearchStrategy[T], count: int, random: Random) -> list[T]:
    """`count` draws.

    They come from seeded bytes. Hypothesis's own generator also mixes in constants from whichever
    modules are loaded, so its examples would differ between a worker and the main process.
    """
    drawn: list[T] = []

    @settings(database=None, deadline=None, suppress_health_check=list(HealthCheck))
    @given(strategy)
    def collect(example: T) -> None:
        drawn.append(example)

    for _ in range(20 * count):
        if len(drawn) == count:
            return drawn
        collect.hypothesis.fuzz_one_input(random.randbytes(_BYTES_PER_EXAMPLE))  # type: ignore[attr-defined]
    raise RuntimeError(f"{strategy} gave only {len(drawn)} of {count} examples")
