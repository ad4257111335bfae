"""The steps of the 3-colouring (section 6)."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from mpcheck.invariants.answers.layerings import is_pivot
from mpcheck.invariants.forest.trees import Forest
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant, require
from mpcheck.reference.forest.events import ForestColored, PathsColored
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event, PhaseEnded

GREEDY_STEPS, DOUBLING_STEPS = 20, 3


@invariant("forest/paths-stay-colored", PathsColored)
def paths_stay_colored(stage: PathsColored) -> bool:
    """Linial's algorithm works on degree 2, and each stage is a proper colouring in its palette."""
    near, colors = Forest.of(stage.graph).near, dict(stage.colors)
    at_most(max(map(len, near.values()), default=0), 2, "the degree")
    require(colors.keys() == near.keys(), "a vertex has no colour")
    at_most(len(set(colors.values())), stage.palette, "the number of colours")
    for u, v in stage.graph.edges:
        require(colors[u] != colors[v], f"the neighbours {u} and {v} have one colour")
    return stage.palette > 3 and bool(stage.graph.edges)


def _forbidden(step: ForestColored) -> dict[int, set[int]]:
    forbidden: dict[int, set[int]] = defaultdict(set)
    for v, color in step.forbidden:
        forbidden[v].add(color)
    return forbidden


@invariant("forest/few-forbidden-colors", ForestColored)
def few_forbidden_colors(step: ForestColored) -> bool:
    """The pivots forbid a vertex at most two colours, and one if it has an outgoing edge."""
    near, layers = Forest.of(step.forest).near, dict(step.layers)
    pivots, forbidden, outgoing = dict(step.pivot_colors), _forbidden(step), dict(step.arcs)
    require(pivots.keys() == {v for v in near if is_pivot(near, layers, v)}, "the pivots are wrong")
    for v in near.keys() - pivots.keys():
        beside = [pivots[w] for w in near[v] if w in pivots]
        require(forbidden[v] == set(beside), f"{v} has the wrong forbidden colours")
        at_most(len(beside), 1 if v in outgoing else 2, f"the number of pivots beside {v}")
    return any(forbidden[v] for v in outgoing) or any(len(c) == 2 for c in forbidden.values())


@dataclass(frozen=True)
class PathsFollowed(Event):
    colored: ForestColored
    steps: int
    """By the meter, from the pivots' colours to the end of the greedy colouring."""


class ColoringMeter:
    def __init__(self, case: Case) -> None:
        self._steps = self._in_phases = 0

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, Charged):
            self._steps += event.steps
        elif isinstance(event, PathsColored):
            self._steps = 0
        elif isinstance(event, PhaseEnded):
            self._in_phases = self._steps
        elif isinstance(event, ForestColored):
            return (PathsFollowed(event, self._in_phases),)
        return ()


@invariant("forest/directed-paths-are-short", PathsFollowed)
def directed_paths_are_short(followed: PathsFollowed) -> bool:
    """Edges between non-pivots form paths no longer than the layers, followed in log steps."""
    step = followed.colored
    layers, pivots, outgoing = dict(step.layers), dict(step.pivot_colors), dict(step.arcs)
    require(len(outgoing) == len(step.arcs), "a vertex has two outgoing edges")
    for u, v in step.forest.edges:
        if u not in pivots and v not in pivots and outgoing.get(u) != v and outgoing.get(v) != u:
            raise Violation(f"the edge {u} {v} has no direction")
    length: dict[int, int] = {}
    for v in sorted(outgoing, key=lambda v: -layers[v]):
        require(layers[outgoing[v]] > layers[v], f"the edge out of {v} does not lead upward")
        length[v] = 1 + length.get(outgoing[v], 0)
    longest = max(length.values(), default=0)
    at_most(longest, len(set(layers.values())), "the longest directed path")
    allowed = GREEDY_STEPS + DOUBLING_STEPS * longest.bit_length()
    at_most(followed.steps, allowed, f"the number of steps for paths of {longest} edges")
    return longest > 1


@invariant("forest/colors-are-greedy", ForestColored)
def colors_are_greedy(step: ForestColored) -> bool:
    """The colours are those of the sequential greedy procedure, from the highest layer down."""
    near, layers = Forest.of(step.forest).near, dict(step.layers)
    colors = dict(step.pivot_colors)
    for v in sorted(near.keys() - colors.keys(), key=lambda v: -layers[v]):
        colors[v] = min({1, 2, 3, 4} - {colors.get(w) for w in near[v]})
    require(dict(step.colors) == colors, "the colours differ from the greedy ones")
    outgoing = dict(step.arcs)
    return any(w in outgoing for w in outgoing.values())
