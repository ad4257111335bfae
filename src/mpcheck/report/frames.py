"""A run as a list of frames, for its trace and its page."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from mpcheck.invariants.watching.invariant import Invariant, Violation
from mpcheck.invariants.watching.monitor import Auditor, RunEnded
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import described
from mpcheck.reference.runs.events import Event, PhaseEnded, PhaseStarted
from mpcheck.report.event_fields import is_of_a_paper, sizes_of
from mpcheck.report.event_words import meaning_of, title_of
from mpcheck.report.scenes import Scene, Stage
from mpcheck.report.tables import Row
from mpcheck.report.traces import loop_pass

MOST_VERTICES, MOST_EDGES, MOST_FRAMES = 64, 200, 300
_MODEL, _TRACKERS = ("mpcheck.reference.models.", "mpcheck.reference.runs."), "mpcheck.invariants."
"""Events from there get no frame: they are no step of the algorithm."""


def is_small(graph: Graph) -> bool:
    return len(graph.vertices) <= MOST_VERTICES and len(graph.edges) <= MOST_EDGES


@dataclass
class Check:
    """What one invariant made of one frame."""

    invariant: Invariant
    share: float | None = None
    """The most that it used of a bound."""
    violation: str | None = None
    error: str | None = None
    """Of the checker itself."""


@dataclass
class Spent:
    steps: int = 0
    rounds: int = 0
    words: int = 0
    """At the peak."""


@dataclass
class Frame:
    title: str
    meaning: str
    phases: tuple[str, ...]
    """The passes that it lies in, from the outermost, such as `iteration 2`."""
    steps: int
    rounds: int
    sizes: Row
    scene: Callable[[], Scene] | None
    checks: dict[str, Check] = field(default_factory=dict)
    is_first_fault: bool = False
    """Some invariant fails here for the first time."""


class Recorder(Auditor):
    """Makes a frame of each event of the algorithm, and of each pass of a phase that has none."""

    def __init__(self, case: Case, keeps_scenes: bool) -> None:
        self.case = case
        self.rows: list[Row] = []
        """The trace."""
        self.passes: dict[str, list[Spent]] = {}
        """By phase, with the phases inside them."""
        self._kept = MOST_FRAMES if keeps_scenes and is_small(case.graph) else 0
        self._is_paper = is_of_a_paper(find_algorithm(case.algorithm).function)
        self._spent = Spent()
        self._open: list[tuple[str, Spent, int]] = []
        self._faulty: set[str] = set()
        self._early: dict[str, Check] = {}
        """Checks of the model's work, which wait for the frame that it leads to."""
        self._is_between_frames = False
        self._silent: Frame | None = None
        """The latest frame of a phase that reported nothing."""

    @cached_property
    def _stage(self) -> Stage:
        return Stage(self.case.graph)

    @cached_property
    def frames(self) -> list[Frame]:
        return [Frame("The input", "", (), 0, 0, {}, self._stage.unchanged())]

    def __call__(self, event: Event) -> None:
        self._is_between_frames |= event.__module__.startswith(_MODEL)
        if isinstance(event, Charged):
            for spent in (self._spent, *(each for _, each, _ in self._open)):
                spent.steps += event.steps
                spent.rounds += event.rounds
                spent.words = max(spent.words, event.total_words)
        elif isinstance(event, PhaseStarted):
            passes = self.passes.setdefault(str(event.name), [])
            passes.append(Spent())
            self._open.append((f"{event.name} {len(passes)}", passes[-1], len(self.frames)))
        elif isinstance(event, PhaseEnded) and self._open:
            if self._open[-1][2] == len(self.frames):
                self._add(f"End of {self._open[-1][0]}", "", {}, self._stage.unchanged())
                self._silent = self.frames[-1]
                if not self._is_paper:
                    self._trace(str(event.name), {})
            self._open.pop()
            self._is_between_frames = False
        elif isinstance(event, RunEnded):
            error = "" if event.error is None else f"The run raised {described(event.error)}."
            self._add(
                "The run stops" if error else "The answer", error, {}, self._stage.after(event)
            )
        elif not event.__module__.startswith((*_MODEL, _TRACKERS)):
            self._report(event)
            if not is_of_a_paper(event):
                self._trace(title_of(event).lower(), self.frames[-1].sizes)
        if found := loop_pass(event):
            self._trace(*found)

    def judged(self, watcher: Invariant, share: float | None, fault: Exception | None) -> None:
        is_first_fault = fault is not None and watcher.id not in self._faulty
        if is_first_fault and self._is_between_frames:
            self._add("Between two events", "", {}, self._stage.unchanged())
        checks = self._early if self._is_between_frames else self.frames[-1].checks
        check = checks.setdefault(watcher.id, Check(watcher))
        if share is not None:
            check.share = max(share, check.share or 0)
        if isinstance(fault, Violation):
            check.violation = check.violation or str(fault) or "violated"
        elif fault is not None:
            check.error = check.error or described(fault)
        if is_first_fault:
            self._faulty.add(watcher.id)
            self.frames[-1].is_first_fault = True

    def _report(self, event: Event) -> None:
        """An event straight after a silent phase tells of that phase, and takes over its frame."""
        told = title_of(event), meaning_of(event), sizes_of(event), self._stage.after(event)
        last = self.frames[-1]
        if last is self._silent and not self._is_between_frames:
            last.title, last.meaning, last.sizes, last.scene = told
            self._silent = None
        else:
            self._add(*told)

    def _add(self, title: str, meaning: str, sizes: Row, scene: Callable[[], Scene]) -> None:
        frames, spent = self.frames, self._spent
        # A scene holds its event's rows. Of a long or large run, only those at a fault stay.
        if len(frames) - 2 >= self._kept and not any(each.is_first_fault for each in frames[-2:]):
            frames[-2].scene = None
        phases = tuple(name for name, _, _ in self._open)
        frames.append(Frame(title, meaning, phases, spent.steps, spent.rounds, sizes, scene))
        frames[-1].checks, self._early, self._is_between_frames = self._early, {}, False

    def _trace(self, name: str, sizes: Row) -> None:
        row: Row = {"step": name, **vars(self._spent)}
        self.rows.append({**row, **{f"{k}_" if k in row else k: v for k, v in sizes.items()}})
        self._spent.words = 0
