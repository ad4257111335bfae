"""Which columns of a table to read, be it text, Parquet or a data frame. Doubt is refused."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from mpcheck.formats import column_names as known
from mpcheck.formats.fields import is_number, shown
from mpcheck.reference.runs.errors import UsageError

SAMPLE_ROWS = 1000

_DIGIT = re.compile(r"\d|^(?i:nan|inf)")


@dataclass(frozen=True)
class Head:
    """The top of a table, which is all that the choice of its columns looks at."""

    origin: str
    names: Sequence[str]
    """Empty if there is no header."""
    rows: Sequence[Sequence[str]]
    remedy: str
    """How to name the columns."""

    @cached_property
    def width(self) -> int:
        return max([len(self.names), *map(len, self.rows)])

    def column(self, at: int) -> list[str]:
        return [row[at] for row in self.rows if at < len(row) and row[at]]

    def called(self, *columns: int) -> str:
        """As in `columns 'src' and 'dst'`, or `column 3`."""
        names = dict(enumerate(self.names))
        *most, last = (shown([names[at]]) if names.get(at) else str(at + 1) for at in columns[:8])
        return f"columns {', '.join(most)} and {last}" if most else f"column {last}"

    def find(self, wanted: str) -> int:
        """By its name, or else by its position from 1."""
        for spelling in (str, str.lower):
            found = [at for at, name in enumerate(self.names) if spelling(name) == spelling(wanted)]
            if len(found) == 1:
                return found[0]
        positions = [str(at + 1) for at in range(self.width or 9)]
        if wanted in positions:
            return int(wanted) - 1
        has = f"the header is {shown(self.names)}" if self.names else "there is no header"
        problem = f"expected one column {shown([wanted])}, but {has}, and {self.width} columns"
        raise UsageError(f"{self.origin}: {problem}")

    def doubt(self, problem: str) -> UsageError:
        return UsageError(f"{self.origin}: {problem}; {self.remedy}")


def _candidates(head: Head, needed: int, taken: Collection[int] = ()) -> list[int]:
    """An index counts only if the table is too narrow without it, as a pandas Series is."""
    free = [at for at in range(max(head.width, needed + len(taken))) if at not in taken]
    index = set(known.row_number_columns(head.names))
    return proper if len(proper := [at for at in free if at not in index]) >= needed else free


def end_columns(head: Head) -> tuple[int, int]:
    pairs, weights = known.end_pairs(head.names), known.weight_columns(head.names)
    if len(pairs) > 1:
        raise head.doubt(f"the ends may be {head.called(*pairs[0])}, or {head.called(*pairs[1])}")
    if pairs and not known.may_be_time(head.names[pairs[0][0]]):
        return pairs[0]
    if weights and head.width - len(weights) < 2:
        raise head.doubt(f"expected two columns of vertices beside {head.called(*weights)}")
    free = _candidates(head, 2, set(weights))
    measures = set(known.measure_columns(head.names))
    if len(others := [at for at in free if at not in measures]) > 1:
        free = others
    ends = pairs[0] if pairs else (free[0], free[1])
    if head.names and not head.names[0] and ends[0] == 0:
        raise head.doubt("expected two columns of vertices beside the index")
    if len(free) > 2 and (rival := _rival_ends(head, ends, free[:12])):
        raise head.doubt(f"the ends may be {head.called(*ends)}, or {head.called(*rival)}")
    return ends


def _rival_ends(head: Head, ends: tuple[int, int], free: list[int]) -> tuple[int, int] | None:
    """The two ends draw on the same names, which a row's number or a relation's name does not."""
    values = {at: set(head.column(at)) for at in {*free, *ends}}
    kinds = {at: frozenset(map(_kind, names)) for at, names in values.items()}
    pairs = [p for p in combinations(free, 2) if set(p) != set(ends) and kinds[p[0]] & kinds[p[1]]]
    shared = {pair: values[pair[0]] & values[pair[1]] for pair in [ends, *pairs]}
    if ends[0] < len(head.names) and not known.is_placeholder(name := head.names[ends[0]]):
        keyed = known.is_key(name) or is_counter(head.column(ends[0]))
        if keyed or not shared[ends]:
            return max(pairs, key=lambda p: (ends[0] not in p, len(shared[p])), default=None)
        return None
    if shared[ends]:
        return None
    # Where columns have no names, a weight that equals a vertex is no reason for doubt.
    unlike = kinds[ends[0]].isdisjoint(kinds[ends[1]])
    return next((pair for pair in pairs if unlike or not all(map(is_number, shared[pair]))), None)


def _kind(text: str) -> str:
    return "whole" if text.removeprefix("-").isdigit() else "number" if is_number(text) else "text"


def is_counter(values: Sequence[str]) -> bool:
    """0, 1, 2 and so on, or the same from 1."""
    runs = (map(str, range(first, first + len(values))) for first in (0, 1))
    return len(values) > 1 and any(list(run) == values for run in runs)


def weight_column(head: Head, ends: Collection[int]) -> int | UsageError | None:
    """The only column that is named as one, or else the only one that can be one."""
    named = [at for at in known.weight_columns(head.names) if at not in ends]
    keys = [at for at, name in enumerate(head.names) if known.is_key(name)]
    taken = {*ends, *keys, *known.row_number_columns(head.names)}
    rest = [at for at in range(head.width) if at not in taken and head.column(at)]
    numeric = [at for at in rest if any(map(is_number, head.column(at)))]
    # `$5` is a weight that cannot be read. A named column of words is none.
    spoilt = [at for at in rest if at >= len(head.names) or _DIGIT.search("".join(head.column(at)))]
    found = named or numeric or spoilt[:1]
    if len(found) > 1:
        return head.doubt(f"any of {head.called(*found)} may be the weight")
    return found[0] if found else None


def labelled_columns(head: Head) -> tuple[int, int]:
    """Those of a vertex and of its label."""
    vertices, labels = known.vertex_columns(head.names), known.label_columns(head.names)
    if len(labels) == 1:
        vertices = vertices or _candidates(head, 1, labels)
    elif len(vertices) == 1:
        labels = labels or _candidates(head, 1, vertices)
    elif len(free := _candidates(head, 2)) == 2 or not head.names:
        return free[0], free[1]
    if len(vertices) != 1 or len(labels) != 1:
        raise head.doubt(f"the header {shown(head.names)} does not tell the vertex and its label")
    return vertices[0], labels[0]


def vertex_column(head: Head) -> int:
    """Of a set of vertices. A further column may say which of them are in the set."""
    if len(free := _candidates(head, 1)) > 1:
        raise head.doubt(f"expected one column of vertices, found {head.called(*free)}")
    return free[0]
