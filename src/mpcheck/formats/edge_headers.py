"""Whether the first row of an edge list is a header, where the file alone has to tell."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from mpcheck.formats import column_names as known
from mpcheck.formats.column_choice import SAMPLE_ROWS
from mpcheck.formats.fields import has_numeric_ends, is_data, is_number
from mpcheck.formats.names import spells_missing
from mpcheck.formats.tables import Table
from mpcheck.formats.titles import names_columns

_LETTERS = (["u", "v"], ["x", "y"], ["i", "j"])


def is_edge_header(table: Table) -> bool | None:
    first = table.rows[0][1]
    if len(first) < 2:
        return False
    rest = [fields for _, fields in table.rows if fields != first]
    others = {name for fields in rest[:SAMPLE_ROWS] for name in fields[: max(2, len(first) - 1)]}
    if any(map(is_number, first[:2])):
        # pandas numbers the columns that have no name.
        numbered = first == [str(at) for at in range(len(first))]
        return None if numbered and others and not any(map(is_number, others)) else False
    if rest and all(map(has_numeric_ends, rest)):
        return any(map(str.isalpha, "".join(first[:2]))) or None
    ends = [first[at] for at in next(iter(known.end_pairs(first)), (0, 1))]
    recurs = any(ends[0] in fields or ends[1] in fields for fields in rest)
    named, alike = names_columns(first), any(resembles(name, others) for name in ends)
    if (named or not recurs) and words_above_numbers(first, rest[:SAMPLE_ROWS], 2):
        return True
    if named:
        return False if recurs and alike else None if recurs or alike else True
    if recurs or not rest or any(map(is_number, first)):
        return False
    lettered = [name.lower() for name in ends] in (["a", "b"], *_LETTERS)
    if lettered and len(others) > 5 and all(len(name) > 1 for name in others):
        return True
    odd = len(rest) > 1 and words_above_numbers(first, rest, 0)
    return None if odd or _stands_out(ends, others) or _stands_alone(ends, rest) else False


def resembles(name: str, others: Collection[object]) -> bool:
    """As `v0` does `v1`, or `user_a` does `user_c`."""
    if (stem := _stem(name)) == name:
        return False
    return any(isinstance(other, str) and other != stem == _stem(other) for other in others)


def _stem(name: str) -> str:
    bare = name.rstrip("0123456789")
    return (
        name[:-1] if bare == name and re.fullmatch(r"[\W_a-z][A-Z]|[\W_][a-z]", name[-2:]) else bare
    )


def words_above_numbers(first: list[str], rest: Sequence[Sequence[str]], start: int) -> bool:
    for at, word in enumerate(first[start:], start):
        if (
            is_data(word)
            or spells_missing(word)
            or re.search(r"\d|^[-+]?inf(inity)?$", word.lower())
        ):
            continue
        if (below := [row[at] for row in rest if at < len(row)]) and all(map(is_number, below)):
            return True
    return False


def _stands_out(ends: list[str], others: set[str]) -> bool:
    """Whether two names that occur once are unlike the others, or are like names of columns."""
    if (lowered := [name.lower() for name in ends]) in _LETTERS:
        return lowered == ["u", "v"] or all(len(name) > 1 for name in others)
    for mark in (r"\d", "@", r"[./]", "^[A-Z]", "^[a-z]"):
        unmarked = not any(re.search(mark, name) for name in ends)
        enough = len(others) > 2 or mark in (r"\d", "@")
        if unmarked and enough and all(re.search(mark, name) for name in others):
            return True
    if 3 * sum(map(is_number, others)) > 2 * len(others):
        return True
    if 2 * sum(map(known.is_column_word, others)) >= len(others):
        return False
    # Two roles often share a root, as employer and employee do.
    akin = all(map(str.isalpha, ends)) and ends[0][:5] == ends[1][:5] and ends[0] != ends[1]
    return akin or any(map(known.is_column_word, ends))


def _stands_alone(ends: list[str], rest: Sequence[list[str]]) -> bool:
    """Whether two words make the only edge that touches no other."""
    if ends[0] == ends[1] or not all(name.isalpha() and len(name) > 3 for name in ends):
        return False
    degrees = Counter(name for fields in rest for name in fields[:2])
    return all(any(degrees[name] > 1 for name in fields[:2]) for fields in rest)
