"""A run, step by step."""

from collections import Counter

from mpcheck.invariants.log_diameter.history import Iteration
from mpcheck.reference.adaptive.events import ListContracted, MisQueried
from mpcheck.reference.forest.events import DecompositionAdvanced, LayerFrozen, ViewsUpdated
from mpcheck.reference.graphs.contraction import Shrunk
from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.runs.events import Event
from mpcheck.report.tables import Cell, Row


class Tracer:
    """A row for each step of an algorithm's loops, with the sizes after it."""

    def __init__(self) -> None:
        self.rows: list[Row] = []
        self._steps = self._rounds = self._words = 0

    def __call__(self, event: Event) -> None:
        if isinstance(event, Charged):
            self._steps += event.steps
            self._rounds += event.rounds
            self._words = max(self._words, event.total_words)
        elif step := _step(event):
            name, sizes = step
            spent = {"steps": self._steps, "rounds": self._rounds, "words": self._words}
            self.rows.append({"step": name, **spent, **sizes})
            self._words = 0


def _step(event: Event) -> tuple[str, Row] | None:
    match event:
        case Shrunk(after=after):
            # Cycles list each edge from both of its ends.
            edges = {ordered(u, v) for u, v in after.edges if u != v}
            return "contraction", {"vertices": len(after.vertices), "edges": len(edges)}
        case Iteration():
            return "iteration", _main_loop(event)
        case MisQueried():
            left = {v for (v,) in event.left}
            open_edges = sum(u in left and v in left for u, v in event.graph.edges)
            return "settling", {"vertices": len(left), "edges": open_edges}
        case ListContracted():
            return "list contraction", {"elements": len(event.after)}
        case LayerFrozen():
            return "freezing", {"frozen": len(event.frozen)}
        case ViewsUpdated(views=views):
            return "exponentiation", {"active": len(views.active), "known": len(views.tuples)}
        case DecompositionAdvanced():
            return "peeling", {"layered": len(event.layers)}
    return None


def _main_loop(iteration: Iteration) -> dict[str, Cell]:
    after = iteration.after
    at_level = Counter(after.level.values())
    top = max(at_level, default=0)
    return {
        "vertices": len(after.level),
        "edges": len(after.edges),
        "top_level": top,
        "squared_budgets": after.squared_budgets,
        "T": round(iteration.loop.schedule.space),
        "levels": tuple(at_level[level] for level in range(top + 1)),
    }
