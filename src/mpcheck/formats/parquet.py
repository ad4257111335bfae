"""Parquet tables, through pyarrow, which is optional and untyped."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal

from mpcheck.formats.fields import is_name
from mpcheck.formats.files import FilePath, file_name
from mpcheck.reference.runs.errors import UsageError

_PANDAS_INDEX = "__index_level_"


def is_parquet(data: bytes) -> bool:
    # A vertex may be called PAR1, but no text goes on with the type mark of a page header.
    return data.startswith(b"PAR1\x15")


class ParquetTable:
    def __init__(self, data: bytes, path: FilePath) -> None:
        self.path = path
        try:
            import pyarrow
            import pyarrow.parquet
        except ImportError:
            remedy = "install the extra: pip install 'mpcheck[parquet]'"
            raise UsageError(f"{file_name(path)}: Parquet needs pyarrow; {remedy}") from None
        with self._reporting_damage():
            self._file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(data))
            self.rows: int = self._file.metadata.num_rows
            stored: list[str] = self._file.schema_arrow.names
        self.columns = [name for name in stored if not name.startswith(_PANDAS_INDEX)]

    def values(self, column: int) -> list[object]:
        with self._reporting_damage():
            table = self._file.read([self.columns[column]], use_threads=False)
            values: list[object] = table.column(0).to_pylist()
        if len(values) != self.rows:
            raise self._damaged()
        return values

    def names(self, column: int) -> list[str]:
        """A column as a text file would hold it."""
        values = self.values(column)
        for row, value in enumerate(values, 1):
            plain = isinstance(value, int | float | Decimal | str) and value == value
            if not (plain and is_name(str(value))):
                problem = f"expected a name in column {self.columns[column]!r}, found {value!r:.60}"
                raise UsageError(f"{file_name(self.path)}, row {row}: {problem}")
        return [str(value) for value in values]

    def wrong_columns(self, expected: str) -> UsageError:
        return UsageError(f"{file_name(self.path)}: expected {expected}, found {self.columns}")

    def _damaged(self) -> UsageError:
        return UsageError(f"{file_name(self.path)}: not Parquet, or cut short or damaged")

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        import pyarrow

        try:
            yield
        except (pyarrow.ArrowException, OSError, ValueError, LookupError, OverflowError):
            raise self._damaged() from None
