"""Where names are text, any line makes an edge. These notes point at the suspect ones."""

import re
import unicodedata
from collections.abc import Sequence

from mpcheck.formats.fields import Record, has_numeric_ends, is_data, is_number, shown
from mpcheck.formats.files import extension
from mpcheck.formats.tables import Table
from mpcheck.printable import shortened

_FORMATTED_NUMBER = re.compile(r"\n(-?\d{1,3}(?:[,.'\s](?<!\n)\d{3})+|\d(?:\.\d+)?E\+\d+)(?=\n)")
_GAPS = ("NaN", "nan", "None", "null", "NULL", "NA", "<NA>", "N/A", "\\N")


def stray_lines(table: Table) -> list[str]:
    rows = table.rows
    worded = [row for row in rows if not has_numeric_ends(row[1])]
    if worded and 2 * len(worded) < len(rows):
        return [_taken_for_an_edge(worded[0], "most names are numbers")]
    first = rows[0][1]
    if table.names or table.notes or not worded or table.source.reading.header is False:
        return []
    if len(first) > 2 and not is_data(first[2]):
        names = f"{shown(first[:1])} and {shown(first[1:2])}"
        return [f"took only {names} for the names on line {rows[0][0]}"]
    tabular = extension(table.source.path) in (".csv", ".tsv") and not any(map(is_number, first))
    tabular |= len(rows) > 1 and all(name.isalpha() and len(name) > 3 for name in first)
    if tabular and not any(name in fields for _, fields in rows[1:] for name in first[:2]):
        return [_taken_for_an_edge(rows[0], "it may be a header")]
    return []


def _taken_for_an_edge(row: Record, doubt: str) -> str:
    return f"took line {row[0]} for an edge, though {doubt}: {shown(row[1])}; a leading # skips it"


def odd_spellings(names: Sequence[str]) -> list[str]:
    """Names stay as they are written, even those that a spreadsheet or an editor has touched."""
    notes, text = [], "\n".join(["", *names, ""])
    marked = not text.isascii() or any(mark in text for mark in ",.' +")  # This spares a search.
    if marked and (formatted := _FORMATTED_NUMBER.findall(text)):
        example = shown([min(formatted)])
        notes.append(f"read all names as text, and {example} may be a reformatted number")
    if gap := next((gap for gap in _GAPS if gap[-2] in text and f"\n{gap}\n" in text), None):
        notes.append(f"took {gap!r} for one vertex, though it may mark those that are missing")
    if unicodedata.is_normalized("NFKC", text):
        return notes
    first_spelling: dict[str, str] = {}
    for name in sorted(names):
        other = first_spelling.setdefault(unicodedata.normalize("NFKC", name), name)
        if other != name:
            pair = f"{shortened(other, 60)!a} and {shortened(name, 60)!a}"
            return [*notes, f"{pair} look alike, and are two vertices"]
    return notes
