"""A named source of cases."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import strategies
from mpcheck.fuzz.search.sampling import examples
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.choosers import CHOOSERS
from mpcheck.reference.runs.parameters import Setting


@dataclass(frozen=True)
class Workload:
    name: str
    batch: Callable[[Random], Iterable[Case]]
    """About a second's worth of cases."""
    batches: int = 1
    """In the quick budget."""

    @classmethod
    def drawn(
        cls, name: str, cases: st.SearchStrategy[Case], size: int, batches: int
    ) -> "Workload":
        return cls(name, lambda random: examples(cases, size, random), batches)


Settings = dict[str, Setting]


def cases(
    algorithm: str, graphs: strategies.Graphs, settings: st.SearchStrategy[Settings]
) -> st.SearchStrategy[Case]:
    """Runs of one algorithm, with any seed, chooser, coins and picks."""
    seed, chooser = strategies.seeds(), strategies.choosers()
    plain = st.builds(Case, st.just(algorithm), graphs, settings, seed=seed, chooser=chooser)
    return _scripted(plain)


@st.composite
def _scripted(draw: st.DrawFn, plain: st.SearchStrategy[Case]) -> Case:
    case = draw(plain)
    return replace(case, script=draw(strategies.scripts(case.graph)))


def seeded(
    algorithm: str, graph: Graph, settings: Settings, random: Random, profile: str = "scaled"
) -> Case:
    """With a random seed and chooser."""
    return Case(
        algorithm, graph, settings, profile, random.randrange(2**16), random.choice(CHOOSERS)
    )
