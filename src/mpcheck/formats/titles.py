"""Rows above a table that are no part of it, such as a title or the date of an export."""

from mpcheck.formats import column_names as known
from mpcheck.formats.fields import has_numeric_ends, is_data, is_number
from mpcheck.formats.tables import Table

MOST_TITLES = 5


def names_columns(fields: list[str]) -> bool:
    """Whether they name two ends, or a label. Single letters are the names of vertices too."""
    pairs = known.end_pairs(fields)
    if pairs and (sum(map(str.isalnum, fields[pairs[0][0]])) > 1 or known.weight_columns(fields)):
        return True
    return len(fields) > 1 and bool(known.label_columns(fields) and known.vertex_columns(fields))


def title_count(table: Table) -> int:
    """Titles stand above a header or above nothing but numbers, and lack the shape of an item."""
    rows = [fields for _, fields in table.rows]
    for count in range(min(MOST_TITLES, len(rows) - 1), 0, -1):
        above, first = rows[:count], rows[count]
        if any(map(has_numeric_ends, above)) or any(map(names_columns, above)) or first in above:
            continue
        misshapen = all(_is_misshapen(fields, len(rows[-1])) for fields in above)
        gapped = not any(all(fields[:2]) for fields in above)  # As merged cells leave a row.
        below = rows[count + 1 :]
        numeric = all(map(has_numeric_ends, below))
        if names_columns(first) and not _recurs(first, below):
            if misshapen or gapped or (numeric and below):
                return count
        # Where an answer lacks a field, no title may hide that.
        elif misshapen and numeric and above[-1][0] and not table.source.reading.of_answer:
            words = len(first) > 1 and not any(map(is_number, first[:2]))
            if has_numeric_ends(first) or (words and below):
                return count
    return 0


def _recurs(first: list[str], below: list[list[str]]) -> bool:
    return any(fields != first and not {*first[:2]}.isdisjoint(fields) for fields in below)


def _is_misshapen(fields: list[str], width: int) -> bool:
    if len(fields) == 1:
        return True
    if len(fields) in (2, width) or fields[2].startswith(("{", "#")):
        return False
    return not all(map(is_data, fields[2:]))
