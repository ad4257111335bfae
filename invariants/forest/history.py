"""The history of balanced exponentiation, decoded into the paper's sets."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from mpcheck.invariants.forest.trees import Forest
from mpcheck.reference.forest import events
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.graphs.graph import Edge
from mpcheck.reference.models.rows import high, low
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

Direction = Edge


def directions(keys: events.Keys) -> set[Direction]:
    return {(high(key), low(key)) for (key,) in keys}


def settling_of(limits: Limits) -> int:
    """The repaired J, unless another is set."""
    lengths = [limits.k + 1]
    while lengths[-1] > 5:
        lengths.append(lengths[-1] - lengths[-1] // 6)
    return len(lengths) - 1 if limits.settling is None else limits.settling


class Knowledge:
    """The sets S_v at one moment."""

    def __init__(self, tuples: events.Triples) -> None:
        self.tuples = tuples
        self.toward: dict[Direction, dict[int, tuple[int, int]]] = defaultdict(dict)
        """S_(v→x), as w with r_w(v) and d(v, w)."""
        self.of: dict[int, dict[int, tuple[int, int]]] = defaultdict(dict)
        """S_v without v, as w with r_v(w) and d(v, w)."""
        for out, back, distance in tuples:
            v, x, w = high(out), low(out), high(back)
            self.toward[v, x][w] = low(back), distance
            self.of[v][w] = x, distance

    def adjacent(self, v: int, w: int) -> bool:
        """In the virtual graph of section 8.4."""
        return w in self.of[v] or v in self.of[w]


@dataclass(frozen=True)
class Setting:
    forest: Forest
    limits: Limits

    @cached_property
    def ball(self) -> Mapping[Direction, int]:
        return self.forest.ball(self.limits.k)

    @cached_property
    def important(self) -> set[int]:
        return self.forest.important(self.limits.m)

    @cached_property
    def ball_away(self) -> Mapping[Direction, int]:
        """|G^k_(v↛x)|."""
        whole = {v: 1 + sum(self.ball[v, x] for x in near) for v, near in self.forest.near.items()}
        return {(v, x): whole[v] - size for (v, x), size in self.ball.items()}

    @cached_property
    def settling(self) -> int:
        return settling_of(self.limits)

    def knows(self, knowledge: Knowledge, direction: Direction) -> bool:
        """Whether a direction is knowledgeable, given that the tuples are valid."""
        return len(knowledge.toward[direction]) == self.ball[direction]

    def is_knowledgeable(self, knowledge: Knowledge, v: int) -> bool:
        return sum(not self.knows(knowledge, (v, x)) for x in self.forest.near[v]) <= 1


@dataclass(frozen=True)
class Reach:
    """Section 8.2.1 for one direction: U, and the set Exp."""

    estimate: int
    vertices: set[int]


@dataclass(frozen=True)
class Exponentiated(Event):
    """One iteration of Algorithm 4."""

    setting: Setting
    earlier: tuple["Exponentiated", ...]
    before: Knowledge
    was: events.ViewRows
    probed: events.Probed
    update: events.ViewsUpdated

    @property
    def number(self) -> int:
        return len(self.earlier) + 1

    @cached_property
    def after(self) -> Knowledge:
        return Knowledge(self.update.views.tuples)

    @cached_property
    def active(self) -> set[int]:
        """During this iteration."""
        return {v for (v,) in self.probed.active}

    @cached_property
    def allowed(self) -> set[Direction]:
        return directions(self.probed.allowed)

    @cached_property
    def blocked(self) -> set[Direction]:
        """At the end of this iteration."""
        return directions(self.update.views.blocked)

    @cached_property
    def reach(self) -> dict[Direction, Reach | None]:
        """For each direction of an active vertex; None where the high-degree shortcut applies."""
        near = self.setting.forest.near
        return {(v, x): self._reach(v, x) for v in self.active for x in near[v]}

    def _reach(self, v: int, x: int) -> Reach | None:
        limits, near = self.setting.limits, self.setting.forest.near
        vertices: list[int] = []
        for w, (back, distance) in self.before.toward[v, x].items():
            vertices.append(w)
            if left := limits.k - distance:
                if len(near[w]) > limits.m**3:
                    return None
                vertices += (
                    z for z, (y, d) in self.before.of[w].items() if y != back and d <= left
                )
        return Reach(len(vertices), set(vertices))

    @cached_property
    def given_up(self) -> set[Direction]:
        """Line 16: pursued for the third time since iteration J, and still not knowledgeable."""
        late = (*self.earlier, self)[self.setting.settling :]
        thrice = {d for d in self.allowed if sum(d in step.allowed for step in late) >= 3}
        return {d for d in thrice if not self.setting.knows(self.after, d)}


@dataclass(frozen=True)
class ViewsSettled(Event):
    """Algorithm 4 has ended. If it stopped early, further iterations would change nothing."""

    setting: Setting
    iterations: tuple[Exponentiated, ...]

    def after(self, count: int) -> Knowledge:
        return self.iterations[:count][-1].after if count else self.iterations[0].before

    @property
    def last(self) -> Knowledge:
        return self.iterations[-1].after


@dataclass(frozen=True)
class SubtreesPeeled(Event):
    """One call of SubtreeRC: the sets U_j, their layerings, and the minimum."""

    setting: Setting
    sets: Mapping[int, set[int]]
    pieces: Mapping[int, Mapping[int, int]]
    layers: Mapping[int, int]

    @cached_property
    def in_small_subtrees(self) -> set[int]:
        return self.setting.forest.important(self.setting.limits.x)


@dataclass(frozen=True)
class Layered(Event):
    """One iteration of Algorithm 1."""

    forest: Forest
    number: int
    subtrees: SubtreesPeeled
    """Its forest is F_i."""
    earlier: Mapping[int, int]
    layers: Mapping[int, int]


class ForestTracker:
    _setting: Setting
    _iterations: tuple[Exponentiated, ...]
    _views: events.ViewRows
    _probed: events.Probed
    _subtrees: SubtreesPeeled
    _whole: Forest
    _number: int
    _layers: Mapping[int, int]

    def __init__(self, case: Case) -> None:
        pass

    def __call__(self, event: Event) -> Iterable[Event]:
        return self._decoded(event) if type(event).__module__ == events.__name__ else ()

    def _decoded(self, event: Event) -> Iterable[Event]:
        match event:
            case events.ExponentiationStarted():
                self._setting = Setting(Forest.of(event.forest), event.limits)
                self._iterations, self._views = (), event.views
            case events.Probed():
                self._probed = event
            case events.ViewsUpdated():
                past = self._iterations
                before = past[-1].after if past else Knowledge(self._views.tuples)
                step = Exponentiated(self._setting, past, before, self._views, self._probed, event)
                self._iterations, self._views = (*past, step), event.views
                yield step
            case events.ExponentiationEnded():
                yield ViewsSettled(self._setting, self._iterations)
            case events.SubtreesLayered():
                self._subtrees = self._peeled(event)
                yield self._subtrees
            case events.DecompositionStarted():
                self._whole, self._number, self._layers = Forest.of(event.forest), 0, {}
            case events.DecompositionAdvanced():
                self._number += 1
                earlier, self._layers = self._layers, dict(event.layers)
                yield Layered(self._whole, self._number, self._subtrees, earlier, self._layers)

    def _peeled(self, event: events.SubtreesLayered) -> SubtreesPeeled:
        sets: dict[int, set[int]] = defaultdict(set)
        for owner, w in event.members:
            sets[owner].add(w)
        pieces: dict[int, dict[int, int]] = {owner: {} for owner in sets}
        for owner, w, layer in event.pieces:
            pieces[owner][w] = layer
        return SubtreesPeeled(self._setting, dict(sets), pieces, dict(event.layers))
