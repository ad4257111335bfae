"""Parquet tables, through pyarrow, which is optional and untyped."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice
from uuid import UUID

from mpcheck.formats.column_choice import SAMPLE_ROWS
from mpcheck.formats.fields import shown
from mpcheck.formats.files import file_name
from mpcheck.formats.names import is_missing
from mpcheck.formats.source import Source
from mpcheck.formats.tables import Table
from mpcheck.reference.runs.errors import UsageError


def is_parquet(data: bytes) -> bool:
    # A vertex may be called PAR1, but no text goes on with the type mark of a page header.
    return data.startswith(b"PAR1\x15")


class _Part:
    def __init__(self, source: Source) -> None:
        self.source = source
        try:
            import pyarrow
            import pyarrow.parquet
        except ImportError:
            remedy = "install the extra: pip install 'mpcheck[parquet]'"
            raise source.refusal(f"Parquet needs pyarrow; {remedy}") from None
        with self._reporting_damage():
            self._file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(source.data))
            self.rows: int = self._file.metadata.num_rows
            self.names: list[str] = self._file.schema_arrow.names

    def values(self, name: str, count: int) -> list[str]:
        """The top of a column, as a text file would hold it. What is no name is left empty."""
        with self._reporting_damage():
            batches = self._file.iter_batches(max(count, 1), columns=[name], use_threads=False)
            values = (value for batch in batches for value in batch.column(0).to_pylist())
            found = [_text(value) for value in islice(values, count)]
            if len(found) != min(count, self.rows):
                raise ValueError
        return found

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        import pyarrow

        try:
            yield
        except MemoryError:
            raise
        except (pyarrow.ArrowException, OSError, ValueError, LookupError, OverflowError):
            raise self.source.refusal("not Parquet, or cut short or damaged") from None


def _text(value: object) -> str:
    plain = isinstance(value, int | float | Decimal | str | UUID) and not is_missing(value)
    return str(value) if plain else ""


class ParquetTable(Table):
    """`rows` has only the first rows. A column is read in full when it is asked for."""

    def __init__(self, source: Source) -> None:
        self._parts = [_Part(part) for part in source.parts or [source]]
        names = self._parts[0].names
        for part in self._parts:
            if part.names != names:
                raise part.source.refusal(f"expected the columns {shown(names)} in each part")
        self._count = sum(part.rows for part in self._parts)
        if problem := source.oversize(self._count, "rows"):
            raise source.refusal(problem)
        first = max(self._parts, key=lambda part: part.rows)
        sample = zip(*(first.values(name, SAMPLE_ROWS) for name in names), strict=True)
        super().__init__(source, list(enumerate(map(list, sample), 1)), self._where, names)

    def _where(self, row: int) -> str:
        for part in self._parts:
            if row <= part.rows:
                break
            row -= part.rows
        return f"{file_name(part.source.path)}, row {row}"

    @property
    def numbers(self) -> Sequence[int]:
        return range(1, self._count + 1)

    def column(self, at: int) -> list[str]:
        if at >= len(self.names):
            raise self.source.refusal(f"expected {at + 1} columns, found {shown(self.names)}")
        return [text for part in self._parts for text in part.values(self.names[at], part.rows)]

    def bad_row(self, row: int, column: int, _what: str) -> UsageError:
        return UsageError(f"{self._where(row + 1)}: expected a name in {self.head.called(column)}")
