"""What the fields of an event hold. A field's name and the width of its rows tell."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from enum import Enum, auto

from mpcheck.reference.graphs.graph import ID_BITS
from mpcheck.reference.models.rows import Row
from mpcheck.reference.runs.events import Event


class Role(Enum):
    VERTICES = auto()
    EDGES = auto()
    SET = auto()
    NUMBERS = auto()
    """Rows (vertex, number)."""
    LINKS = auto()
    """Rows (vertex, vertex)."""
    ARROWS = auto()
    """Links that are worth drawing."""
    CHOSEN = auto()
    """Some of the edges."""


@dataclass(frozen=True)
class Field:
    name: str
    role: Role
    rows: Sequence[Row]


_NAMES = {
    Role.VERTICES: "vertices",
    Role.EDGES: "edges",
    Role.SET: "leaders elected saturated active knowledgeable joined left frozen samples highest",
    Role.NUMBERS: "level budget layers ranks colors pivot_colors forbidden",
    Role.LINKS: "labels owners roots found known picks forest pruned paths sampled",
    Role.ARROWS: "moves mapping pointers parents arcs representatives",
    Role.CHOSEN: "matching kept",
}
_ROLES = {name: role for role, names in _NAMES.items() for name in names.split()}
# Where a name alone would mislead. None is for rows that are not about vertices.
_EXCEPTIONS: dict[str, Role | None] = {
    "Propagated.before": Role.LINKS,
    "Propagated.after": Role.LINKS,
    "Hashed.before": Role.LINKS,
    "Hashed.after": Role.LINKS,
    "Starred.before": None,
    "Starred.after": Role.EDGES,
    "ListsRanked.successors": Role.EDGES,
    "GeneralShrunk.shrunk.vertices": None,
    "GeneralShrunk.shrunk.edges": None,
}


def is_of_a_paper(thing: object) -> bool:
    """For an event or a function."""
    return thing.__module__.startswith(("mpcheck.reference.", "mpcheck.invariants."))


def leaves(holder: object, prefix: str = "") -> Iterator[tuple[str, object]]:
    """Each field with its path, such as `state.level`."""
    for each in fields(holder) if is_dataclass(holder) else ():
        value = getattr(holder, each.name, None)
        if is_dataclass(value) and not isinstance(value, type) and prefix.count(".") < 2:
            yield from leaves(value, f"{prefix}{each.name}.")
        else:
            yield prefix + each.name, value


def sizes_of(event: Event) -> dict[str, int]:
    """Its integers, and the number of rows in each of its tables."""
    return {
        path: int(value) if isinstance(value, int) else len(value)
        for path, value in leaves(event)
        if isinstance(value, int | Collection) and not isinstance(value, str)
    }


def read_fields(event: Event) -> Iterator[Field | tuple[str, object]]:
    """What is not known to be about vertices comes with its path, as it is."""
    kind = type(event).__name__ if event.__module__.startswith("mpcheck.") else ""
    for path, value in leaves(event):
        name, rows = path.rpartition(".")[2], _rows(value)
        if rows is None:
            yield path, value
        elif unpacked := is_of_a_paper(event) and list(_unpacked(kind, name, rows)):
            yield from unpacked
        else:
            guess = None if is_of_a_paper(event) else _guess(rows)
            role = _EXCEPTIONS.get(f"{kind}.{path}", _ROLES.get(name, guess))
            width = 1 if role in (Role.VERTICES, Role.SET) else 2
            if role and all(len(row) == width for row in rows):
                yield Field(name.replace("_", " "), role, rows)
            else:
                yield path, value


def _rows(value: object) -> list[Row] | None:
    if isinstance(value, str) or not isinstance(value, Collection):
        return None
    items = value.items() if isinstance(value, Mapping) else value
    rows = [item if isinstance(item, tuple) else (item,) for item in items]
    return rows if all(isinstance(word, int) for row in rows for word in row) else None


def _guess(rows: Sequence[Row]) -> Role:
    return Role.NUMBERS if rows and len(rows[0]) == 2 else Role.SET


def _unpacked(kind: str, name: str, rows: Sequence[Row]) -> Iterator[Field]:
    """The papers' rows that have an encoding of their own."""
    if name == "cycles" or ("Cycles" in kind and name in ("after", "left")):
        yield Field("vertices", Role.VERTICES, [row[:1] for row in rows])
        yield Field("edges", Role.EDGES, [(v, port // 2) for v, *ports in rows for port in ports])
    elif (kind, name) == ("ListContracted", "after"):
        yield Field("vertices", Role.VERTICES, [row[:1] for row in rows])
        yield Field("edges", Role.EDGES, [row[:2] for row in rows])
        yield Field("weight", Role.NUMBERS, [(v, weight) for v, _, weight in rows])
    elif (kind, name) == ("ListsRanked", "ranks"):
        yield Field("rank", Role.NUMBERS, [(v, rank) for v, _, rank in rows])
    elif name == "tuples":
        known = [(out >> ID_BITS, back >> ID_BITS) for out, back, _ in rows]
        yield Field("size of its view", Role.NUMBERS, list(Counter(v for v, _ in known).items()))
        yield Field("view", Role.LINKS, known)
    elif name == "blocked":
        yield Field("blocked", Role.ARROWS, [divmod(key, 1 << ID_BITS) for (key,) in rows])
