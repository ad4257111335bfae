"""The passes of the papers' loops, with the sizes that show their progress."""

from collections import Counter

from mpcheck.invariants.log_diameter.history import Iteration
from mpcheck.reference.adaptive.events import ListContracted, MisQueried
from mpcheck.reference.forest.events import DecompositionAdvanced, LayerFrozen, ViewsUpdated
from mpcheck.reference.graphs.contraction import Shrunk
from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.runs.events import Event
from mpcheck.report.tables import Cell, Row


def loop_pass(event: Event) -> tuple[str, Row] | None:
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
