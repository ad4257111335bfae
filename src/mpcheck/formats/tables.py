"""A table of text, whether it was saved as lines, as JSON or as Parquet."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from mpcheck.formats.column_choice import SAMPLE_ROWS, Head
from mpcheck.formats.dialects import Dialect
from mpcheck.formats.fields import Record, is_name, is_number, shown
from mpcheck.formats.files import file_name
from mpcheck.formats.source import Source
from mpcheck.reference.runs.errors import UsageError

NO_ITEM = re.compile(r"(?i)\W+|[(\[].*[)\]]|(grand |sub)?(total|sum|count|mean|average)s?:?")
"""What opens a row of units or of totals."""


@dataclass
class Table:
    source: Source
    rows: list[Record]
    where: Callable[[int], str]
    """The place of the row with this number, as in `edges.csv, line 7`."""
    names: list[str] = field(default_factory=list)
    """Of the columns. It is empty if there is no header."""
    dialect: Dialect | None = None
    """Of a table that was saved as lines."""
    notes: list[str] = field(default_factory=list)
    choices: list[str] = field(default_factory=list)

    @property
    def head(self) -> Head:
        sample = [fields for _, fields in self.rows[:SAMPLE_ROWS]]
        remedy = f"give {self.source.reading.option('columns')}"
        return Head(file_name(self.source.path), self.names, sample, remedy)

    @property
    def numbers(self) -> Sequence[int]:
        return [number for number, _ in self.rows]

    def column(self, at: int) -> list[str]:
        return [fields[at] if at < len(fields) else "" for _, fields in self.rows]

    def name_column(self, at: int, what: str) -> list[str]:
        """A column in which each row has a name. `what` a row holds is for the message."""
        values = self.column(at)
        if not all(values) or not is_name(" ".join(values) + " "):
            bad = next(row for row, value in enumerate(values) if not is_name(value))
            raise self.bad_row(bad, at, what)
        return values

    def refuse_outer_rows(self, names: list[str]) -> None:
        """A spreadsheet may have units below its header, and a total at its foot."""
        if not self.names or self.dialect is None or len(names) < 3:
            return
        for row in (0, len(names) - 1):
            others = (name for at, name in enumerate(names) if at != row)
            if NO_ITEM.fullmatch(names[row]) and all(map(is_number, others)):
                raise self.bad_row(row, 0, "a number, as in all other rows, and no total or unit")

    def bad_row(self, row: int, _column: int, what: str) -> UsageError:
        number, fields = self.rows[row]
        return UsageError(f"{self.where(number)}: expected {what}, found {shown(fields)}")

    def named_columns(self, count: int) -> tuple[int, ...]:
        """Those that the user has chosen, if any."""
        reading = self.source.reading
        if reading.columns and len(reading.columns) != count:
            expected = "one column" if count == 1 else "two columns, as in src,dst or 2,3"
            raise UsageError(f"{reading.option('columns')} expects {expected}")
        return tuple(map(self.head.find, reading.columns))
