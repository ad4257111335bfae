"""Tables in memory: the frames of pandas, Polars and Arrow, and lists of named records.

None of these libraries is imported, so this is the one place that takes their methods on trust.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from mpcheck.formats import column_names as known
from mpcheck.formats.column_choice import SAMPLE_ROWS, Head
from mpcheck.formats.names import is_missing


@dataclass(frozen=True)
class Frame:
    names: list[str]
    column: Callable[[int], list[object]]

    def head(self, remedy: str) -> Head:
        columns = (self.column(at)[:SAMPLE_ROWS] for at in range(len(self.names)))
        rows = [
            ["" if is_missing(x) else str(x) for x in row] for row in zip(*columns, strict=True)
        ]
        return Head("the frame", self.names, rows, remedy)


def as_frame(value: object) -> Frame | None:
    given: Any = value
    kinds = {(kind.__module__.partition(".")[0], kind.__name__) for kind in type(value).__mro__}
    if ("pandas", "DataFrame") in kinds:
        return _of_pandas(given)
    if ("polars", "LazyFrame") in kinds:
        return as_frame(given.collect())
    if ("polars", "DataFrame") in kinds:
        return Frame(given.columns, lambda at: given.to_series(at).to_list())
    if kinds & {("pyarrow", "Table"), ("pyarrow", "RecordBatch")}:
        return Frame(given.schema.names, lambda at: given.column(at).to_pylist())
    return _of_records(value) if isinstance(value, list | tuple) and value else None


def _of_pandas(frame: Any) -> Frame:  # noqa: ANN401
    """The index comes first, as in the frame's CSV file. It may hold the vertices."""
    levels = ["" if name is None else str(name) for name in frame.index.names]
    levels = [name for name in levels if name not in frame.columns]

    def column(at: int) -> list[object]:
        inside = at - len(levels)
        found = frame.iloc[:, inside] if inside >= 0 else frame.index.get_level_values(at)
        return list(found.tolist())

    if len(levels) < frame.index.nlevels:  # The index repeats columns.
        levels = []
    elif len(levels) > 1 and not any(levels):  # As `stack` leaves the two ends.
        levels = [f"level {at + 1}" for at in range(len(levels))]
    return Frame([*levels, *map(str, frame.columns)], column)


def _of_records(records: Sequence[object]) -> Frame | None:
    """Dictionaries, named tuples, or the rows that Spark collects."""
    if not (first := _named_fields(records[0])):
        return None
    usual = known.end_pairs, known.weight_columns, known.label_columns
    if isinstance(records[0], tuple) and not any(find([*map(str, first)]) for find in usual):
        return None  # Names that say nothing leave a tuple what it is.
    fields = [_named_fields(record) or {} for record in records]
    # Dictionaries with no key in common are sets of vertices, and no records.
    if not all(first.keys() & record.keys() for record in fields):
        return None
    names = list(dict.fromkeys(name for record in fields for name in record))
    return Frame(list(map(str, names)), lambda at: [record.get(names[at]) for record in fields])


def _named_fields(record: object) -> Mapping[object, object] | None:
    names = getattr(record, "_fields", None) or getattr(record, "__fields__", None)
    if isinstance(record, tuple) and names:
        return dict(zip(names, record, strict=True))
    return record if isinstance(record, dict) and set(map(type, record)) == {str} else None
