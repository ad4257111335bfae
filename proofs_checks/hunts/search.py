"""One seeded sweep of a hunt: fresh graphs, then more like those nearest to failing."""

import time
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import candidates, strategies
from mpcheck.fuzz.search.own_inputs import fitted
from mpcheck.fuzz.search.sampling import examples
from mpcheck.fuzz.search.shrinking import shrink_graph, shrink_script
from mpcheck.fuzz.search.targeting import climb
from mpcheck.proofs_checks.hunts.probes import Candidate, Probe, Reading
from mpcheck.proofs_checks.methods.exhaustive import MIN_CASES
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.choosers import CHOOSERS
from mpcheck.reference.runs.scripts import Script

EFFORT = 6000
"""About how many vertices and edges each stage of a sweep tries."""
SHRINK_EFFORT = 40_000
TARGETED_EXAMPLES = 150


@dataclass
class Sweep:
    cases: int = 0
    witness: Witness | None = None
    tightest: dict[str, tuple[float, Graph]] = field(default_factory=dict)
    """For each inequality, the largest share of its bound, and the least graph that reached it."""
    complete: bool = True
    """The clock did not cut it short."""
    unjudged: Witness | None = None
    """The first input that got no verdict, and why. Then finding nothing is no pass."""
    largest: int = 0
    """The most vertices of a case that met the premise."""

    @property
    def is_vacuous(self) -> bool:
        """It found nothing, in fewer cases than `verify` would accept."""
        return not (self.witness or self.unjudged) and self.cases < MIN_CASES

    def note(self, name: str, share: float, graph: Graph) -> None:
        best, holder = self.tightest.get(name, (-1, graph))
        if (share, -graph.size) > (best, -holder.size):
            self.tightest[name] = (share, graph)


class Search:
    """Each stage does nothing once there is a witness, or the time is up."""

    def __init__(
        self, probe: Probe, random: Random, deadline: float, *, any_coins: bool, runs: str = ""
    ) -> None:
        """`deadline` is by `time.time`, which the machines of a cluster share.

        If the probe `runs` an algorithm that reads weights, they are part of each input, and so are
        mutated, shrunk and saved with it.
        """
        self.result = Sweep()
        self._probe, self._random, self._deadline = probe, random, deadline
        self._any_coins, self._runs = any_coins, runs
        self._leaders: dict[str, tuple[float, Candidate]] = {}

    def try_graphs(self, graphs: Iterable[Graph]) -> None:
        self._try_all(self._with_luck(graph) for graph in graphs)

    def mutate_leaders(self) -> None:
        """Small changes to the inputs that came nearest to each bound."""

        def mutated() -> Iterator[Candidate]:
            while self._leaders:
                own = [name for name in self._leaders if name in self.result.tightest]
                names = own if own and self._random.random() < 0.5 else list(self._leaders)
                _, parent = self._leaders[self._random.choice(names)]
                graph = candidates.mutated(parent.graph, self._random)
                grew = len(graph.vertices) > strategies.MAX_SCRIPTED_VERTICES
                yield replace(parent, graph=graph, script=Script() if grew else parent.script)

        self._try_all(mutated())

    def target(self, graphs: strategies.Graphs) -> None:
        """Hypothesis steers the graph, the coins and the picks toward each bound."""
        luck = self._random.randrange(2**16), self._random.choice(CHOOSERS)

        def scripted(graph: Graph) -> st.SearchStrategy[Candidate]:
            scripts = strategies.scripts(graph) if self._any_coins else st.just(Script())
            return scripts.map(lambda script: Candidate(graph, *luck, script))

        if not self._is_over():
            climb(graphs.flatmap(scripted), self._try, TARGETED_EXAMPLES, luck[0])

    def _with_luck(self, graph: Graph) -> Candidate:
        random = self._random
        small = self._any_coins and len(graph.vertices) <= strategies.MAX_SCRIPTED_VERTICES
        script = examples(strategies.scripts(graph), 1, random)[0] if small else Script()
        return Candidate(graph, random.randrange(2**16), random.choice(CHOOSERS), script)

    def _is_over(self) -> bool:
        return self.result.witness is not None or not self.result.complete

    def _try_all(self, stream: Iterator[Candidate]) -> None:
        effort = EFFORT
        while effort >= 0 and not self._is_over() and (candidate := next(stream, None)):
            self._try(candidate)
            effort -= candidate.graph.size + 30

    def _try(self, candidate: Candidate) -> Mapping[str, float] | None:
        """The share of each bound that it used, or None if the sweep is over."""
        if self._runs:
            weighted = fitted(self._runs, candidate.graph, Random(candidate.seed))
            candidate = replace(candidate, graph=weighted)
        result, reading = self.result, self._read(candidate)
        result.cases += reading.counted
        result.largest = max(result.largest, reading.counted * len(candidate.graph.vertices))
        if reading.witness is not None:
            result.witness = self._shrunk(candidate, reading.witness)
        elif reading.unjudged and result.unjudged is None:
            result.unjudged = Witness(reading.unjudged, plain_graph=candidate.graph)
        if self._is_over():
            return None
        for name, share in reading.usage.items():
            result.note(name, share, candidate.graph)
        for name, share in (reading.usage | reading.nearby).items():
            if share >= self._leaders.get(name, (0, candidate))[0]:
                self._leaders[name] = (share, candidate)
        return reading.usage or reading.nearby

    def _read(self, candidate: Candidate) -> Reading:
        self.result.complete = time.time() < self._deadline
        return self._probe(candidate) if self.result.complete else Reading()

    def _shrunk(self, found: Candidate, witness: Witness) -> Witness:
        def fails(smaller: Candidate) -> bool:
            nonlocal found, witness
            if (still := self._read(smaller).witness) is not None:
                found, witness = smaller, still
            return still is not None

        shrink_graph(found.graph, lambda g: fails(replace(found, graph=g)), effort=SHRINK_EFFORT)
        shrink_script(found.script, lambda script: fails(replace(found, script=script)))
        return witness
