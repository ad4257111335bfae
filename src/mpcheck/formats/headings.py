"""The header above the items of a text table."""

from collections.abc import Callable
from itertools import pairwise

from mpcheck.formats.column_choice import SAMPLE_ROWS, is_counter
from mpcheck.formats.fields import COMMENT_MARKS, Record, is_natural, is_number, shown
from mpcheck.formats.separators import split_lines
from mpcheck.formats.source import Source
from mpcheck.formats.tables import Table
from mpcheck.formats.titles import MOST_TITLES, names_columns, title_count
from mpcheck.printable import shortened

HeaderTest = Callable[[Table], bool | None]
"""Whether the first row is a header. None says that it may be either."""


def text_table(source: Source, is_header: HeaderTest, *, one_column: bool = False) -> Table:
    rows, dialect = split_lines(source, one_column=one_column)
    table = Table(source, rows, source.where, dialect=dialect, choices=[str(dialect)])
    if rows and source.reading.header is not False:
        named = _row_of_chosen_names(source, rows)
        titles = named if named is not None else 0 if one_column else title_count(table)
        table.notes += [
            f"took line {line} for a title: {shown(row)}" for line, row in rows[:titles]
        ]
        del rows[:titles]
        if named is not None or source.reading.header or _detected(table, is_header):
            _take_header(table)
        else:
            _take_commented_header(table)
    if not table.names:
        table.choices.append("no header")
    return table


def _text_of(table: Table, line: int) -> str:
    return table.source.text.split("\n", line)[line - 1]


def _row_of_chosen_names(source: Source, rows: list[Record]) -> int | None:
    wanted = {name.lower() for name in source.reading.columns if not is_natural(name)}
    tops = ({*map(str.lower, fields)} for _, fields in rows[: MOST_TITLES + 1])
    return next((at for at, names in enumerate(tops) if wanted and wanted <= names), None)


def _detected(table: Table, is_header: HeaderTest) -> bool:
    line, first = table.rows[0]
    openings = {part.text.partition("\n")[0] for part in table.source.parts}
    if len(table.source.parts) > 1 == len(openings) and not any(map(is_number, first)):
        return True
    if _heads_an_index(table) or _heads_row_names(table) or (found := is_header(table)):
        return True
    if found is None:
        options = " or ".join(map(table.source.reading.option, ("header", "no-header")))
        raise table.source.error(line, f"{shown(first)} may or may not be a header; give {options}")
    return False


def _heads_an_index(table: Table) -> bool:
    """pandas and R leave the name of the index empty, and pandas numbers nameless columns."""
    index, *names = table.rows[0][1]
    numbered = names == [str(at) for at in range(len(names))]
    if index or not (numbered or (all(names) and not any(map(is_number, names)))):
        return False
    below = table.head.column(0)[1:]
    return (
        len(names) > 1 or numbered or all(map(is_number, below)) or table.source.reading.of_answer
    )


def _heads_row_names(table: Table) -> bool:
    """R's `write.table` quotes the header, and a number before each row that the header lacks."""
    (_, header), *rows = table.rows[:SAMPLE_ROWS]
    if not rows or any(len(row) != len(header) + 1 or not is_natural(row[0]) for _, row in rows):
        return False
    quoted = all(_text_of(table, line).startswith('"') for line, _ in table.rows[:2])
    return quoted and len({row[0] for _, row in rows}) == len(rows) and not is_number(header[0])


def _take_header(table: Table) -> None:
    (line, header), row_names = table.rows[0], _heads_row_names(table)
    # Files that were joined repeat their header. A row of numbers may be an item too.
    worded = not all(map(is_number, header))
    table.rows = [row for row in table.rows[1:] if not worded or row[1] != header]
    table.names = ["", *header] if row_names or _has_bare_row_names(table, header) else header
    if table.dialect and _text_of(table, line).endswith(table.dialect.separator or "\n"):
        table.names = [*table.names, *[""] * is_counter(table.head.column(len(table.names)))]
    table.notes.append(f"took line {line} for a header: {shortened(' '.join(header).strip(), 200)}")
    table.choices.append(f"header on line {line}")


def _has_bare_row_names(table: Table, header: list[str]) -> bool:
    """Rows that are longer than their header may begin with their number, or end in a weight."""
    head = table.head
    numbers, last = head.column(0), head.column(len(header))
    if {len(row) for row in head.rows} != {len(header) + 1} or not all(map(is_natural, numbers)):
        return False
    rising = all(int(one) < int(other) for one, other in pairwise(numbers)) and numbers[0] != "0"
    if not (rising or is_counter(numbers)) or any(text.startswith(("{", "#")) for text in last):
        return False
    if not any(map(is_number, head.column(1))):
        return True
    if not any(map(is_natural, table.source.reading.columns)) and len(numbers) > 1:
        problem = "the rows have one field more than the header, so the first may number them"
        raise table.source.refusal(f"{problem}; {head.remedy} by position, as in 2,3")
    return False


def _take_commented_header(table: Table) -> None:
    """As NumPy's `savetxt` writes one. It matters only where there are columns to choose from."""
    line, first = table.rows[0]
    above = _text_of(table, line - 1) if line > 1 else ""
    if len(first) > 2 and above.startswith(COMMENT_MARKS) and table.dialect:
        names = table.dialect.split(above.lstrip("#% ")) or []
        if len(names) == len(first) and names_columns(names):
            table.names = names
            table.choices.append(f"header in the comment on line {line - 1}")
