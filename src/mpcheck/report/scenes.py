"""The graph as a run has it at one step, with what an event says about its vertices."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from mpcheck.invariants.answers.layerings import is_pivot
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.invariants.watching.monitor import RunEnded
from mpcheck.reference.adaptive.events import ListContracted, ListsRanked
from mpcheck.reference.graphs.contraction import Composed, GraphRows, Shrunk
from mpcheck.reference.graphs.graph import ID_BITS, Graph
from mpcheck.reference.runs import results
from mpcheck.reference.runs.events import Event
from mpcheck.report.event_fields import Field, Role, is_of_a_paper, leaves, read_fields


@dataclass(frozen=True, eq=False)
class Ground:
    """The input, or a graph that the run built. All scenes on one ground share a layout."""

    rows: GraphRows
    is_input: bool = False


@dataclass(frozen=True)
class Scene:
    ground: Ground
    graph: Graph
    """What is left of the ground, with any edges that were added."""
    fields: Sequence[Field] = ()
    facts: Sequence[tuple[str, object]] = ()
    """The rest of the event."""

    def having(self, *roles: Role) -> list[Field]:
        return [each for each in self.fields if each.role in roles and each.rows]


class Stage:
    """Follows which graph the events speak of, through contractions and their undoing."""

    def __init__(self, graph: Graph) -> None:
        self._rows = GraphRows([(v,) for v in graph.vertices], graph.edges)
        self._input = self._ground = Ground(self._rows, is_input=True)
        self._lists: Ground | None = None
        self._shrunk: list[tuple[Ground, GraphRows]] = []

    def unchanged(self) -> Callable[[], Scene]:
        return partial(_scene, self._ground, self._rows, Event())

    def after(self, event: Event) -> Callable[[], Scene]:
        """Most scenes of a long run are never looked at, so each is made on demand."""
        match event:
            case RunEnded(result=result) if result is not None:
                return partial(_answered, self._input, result.answer)
            case RunEnded():
                return self.unchanged()
            case ListContracted(before=cells) | ListsRanked(successors=cells):
                lists = self._lists or _linked(cells)
                self._lists = lists if isinstance(event, ListContracted) else None
                return partial(_scene, lists, lists.rows, event)
            case Shrunk(before=before, after=after):
                self._shrunk.append((self._ground, before))
                if _renames(event):
                    self._ground, self._rows = Ground(after), after
                    return self.unchanged()
            case Composed() if self._shrunk:
                self._ground, self._rows = self._shrunk.pop()
        scene = partial(_scene, self._ground, self._rows, event)
        if is_of_a_paper(event) and (rows := _last_graph(event)):
            self._rows = rows
        return scene


def _linked(cells: Sequence[Sequence[int]]) -> Ground:
    return Ground(GraphRows([(cell[0],) for cell in cells], [(cell[0], cell[1]) for cell in cells]))


def _renames(step: Shrunk) -> bool:
    """Whether it makes new vertices, as an Euler tour does, where a contraction keeps some."""
    images, after = {(v,) for _, v in step.mapping}, set(step.after.vertices)
    is_one_to_one = len(images) == len(step.mapping)
    return is_one_to_one and (after != images or not after.issubset(step.before.vertices))


def _last_graph(event: Event) -> GraphRows | None:
    """Without reading any rows, since a large run is followed too."""
    found = {path.rpartition(".")[2]: value for path, value in leaves(event) if "." in path}
    vertices, edges = found.get("vertices", found.get("level")), found.get("edges")
    if isinstance(vertices, Sequence) and isinstance(edges, Sequence):
        return GraphRows(vertices, edges)
    return None


def as_graph(vertices: Iterable[Sequence[int]], edges: Iterable[Sequence[int]]) -> Graph:
    """Without the end of a list, and whatever else a faulty run takes for a vertex."""
    ids = range(1 << ID_BITS)
    pairs = [(edge[0], edge[1]) for edge in edges if edge[0] in ids and edge[1] in ids]
    return Graph.of(pairs, (row[0] for row in vertices if row[0] in ids))


def _scene(ground: Ground, current: GraphRows, event: Event) -> Scene:
    read, known = list(read_fields(event)), {row[0] for row in ground.rows.vertices}
    facts = [each for each in read if isinstance(each, tuple)]
    fields = []
    for each in read:
        if isinstance(each, Field) and known.issuperset(row[0] for row in each.rows):
            fields.append(each)
        elif isinstance(each, Field):
            facts.append((each.name, each.rows))
    last = {each.role: each.rows for each in fields}
    named = {each.name: each.rows for each in fields}
    fields = [each for each in fields if each.role not in (Role.VERTICES, Role.EDGES)]
    if Role.EDGES in last:
        vertices = last.get(Role.VERTICES, named.get("level") if is_of_a_paper(event) else None)
        graph = as_graph(current.vertices if vertices is None else vertices, last[Role.EDGES])
    else:
        graph = as_graph(current.vertices, current.edges)
        # What is said of vertices that have gone is shown on the whole graph.
        if not set(graph.vertices).issuperset(row[0] for each in fields for row in each.rows):
            graph = as_graph(ground.rows.vertices, ground.rows.edges)
    if "layers" in named and is_of_a_paper(event):
        near, layers = adjacency(graph.vertices, graph.edges), {r[0]: r[1] for r in named["layers"]}
        fields.append(Field("pivots", Role.SET, [(v,) for v in near if is_pivot(near, layers, v)]))
    return Scene(ground, graph, fields, facts)


def _answered(ground: Ground, answer: results.Answer) -> Scene:
    match answer:
        case results.VertexLabels(labels):
            field = Field("answer", Role.LINKS, list(labels.items()))
        case results.VertexNumbers(numbers):
            field = Field("answer", Role.NUMBERS, list(numbers.items()))
        case results.VertexRanges(ranges):
            field = Field("answer", Role.LINKS, [(v, u) for v in ranges for u in ranges[v]])
        case results.VertexSet(vertices):
            field = Field("in the answer", Role.SET, [(v,) for v in vertices])
        case results.EdgeSet(edges):
            field = Field("the answer", Role.CHOSEN, edges)
    return Scene(ground, as_graph(ground.rows.vertices, ground.rows.edges), [field])
