"""Everything that determines one run."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.choosers import named_chooser
from mpcheck.reference.runs.collector import collector_paused
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.events import Observer, ignore
from mpcheck.reference.runs.parameters import Parameters, Setting
from mpcheck.reference.runs.randomness import ReportedRandomness, SeededRandomness
from mpcheck.reference.runs.results import Result
from mpcheck.reference.runs.scripts import Script


@dataclass(frozen=True)
class Case:
    algorithm: str
    graph: Graph
    settings: Mapping[str, Setting] = field(default_factory=dict)
    profile: str = "scaled"
    seed: int = 0
    chooser: str = "lowest"
    script: Script = field(default_factory=Script)

    def __post_init__(self) -> None:
        # A bad name or value is the caller's error, and must not pass for a crash of the run.
        self.parameters()
        named_chooser(self.chooser, self.seed)

    def parameters(self) -> Parameters:
        return find_algorithm(self.algorithm).parameters(self.profile, self.settings)

    def run(self, observer: Observer = ignore) -> Result:
        chooser = self.script.chooser(named_chooser(self.chooser, self.seed))
        coins = ReportedRandomness(self.script.randomness(SeededRandomness(self.seed)), observer)
        context = Context(coins, chooser, observer)
        algorithm = find_algorithm(self.algorithm)
        with collector_paused():
            return algorithm.run(self.graph, self.profile, self.settings, context)
