"""Rows with named cells, as aligned text."""

from collections.abc import Iterator, Mapping, Sequence

Cell = int | str | tuple[int, ...]
Row = Mapping[str, Cell]


def table_lines(rows: Sequence[Row]) -> Iterator[str]:
    """Text goes to the left, and numbers to the right."""
    columns = [_column(name, rows) for name in dict.fromkeys(name for row in rows for name in row)]
    return ("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))


def _column(name: str, rows: Sequence[Row]) -> list[str]:
    cells = [name.replace("_", " "), *(_shown(row.get(name, "")) for row in rows)]
    justify = str.rjust if any(isinstance(row.get(name), int) for row in rows) else str.ljust
    width = max(map(len, cells))
    return [justify(cell, width) for cell in cells]


def _shown(value: Cell) -> str:
    if isinstance(value, tuple):
        return " ".join(map(_shown, value))
    return value if isinstance(value, str) else f"{value:,}"
