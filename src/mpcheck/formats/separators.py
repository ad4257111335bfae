"""The fields of each line of a text table, whatever separates them."""

import re
from collections.abc import Iterator

from mpcheck.formats.dialects import SEPARATORS, TUPLE, Dialect, masked
from mpcheck.formats.fields import ARROW, COMMENT_MARKS, Record, is_number
from mpcheck.formats.source import Source

_ERROR_CELL = re.compile(r"(?m)^#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL)!|NAME\?)(?=[\t;,|]|$)")
_DECIMAL_COMMA = re.compile(r"[^\s,]+ +[^\s,]+ +[-+]?\d+,\d+")
_TWO_WORDS = re.compile(r"[^\W\d] [^\W\d_]\S*$")
_SKIPPED = (*COMMENT_MARKS, "```")  # The fence comes along when a table is copied from Markdown.
_SAMPLE_LINES = 200


def split_lines(source: Source, *, one_column: bool = False) -> tuple[list[Record], Dialect]:
    """Each line that is neither blank nor a comment.

    A spreadsheet quotes a comment that holds a separator. With `one_column`, that is a name.
    """
    if "#" in source.text and (cell := _ERROR_CELL.search(source.text)):
        problem = f"{cell[0]} is a spreadsheet's error, not a vertex; correct or remove the row"
        raise source.error(source.text.count("\n", 0, cell.start()) + 1, problem)
    lines = [
        (number, line)
        for number, line in enumerate(source.all_lines(), 1)
        if (start := line.lstrip()) and not start.startswith(_SKIPPED)
    ]
    if lines and re.fullmatch(r"sep=.", lines[0][1]):  # Excel's way to declare a separator.
        dialect = Dialect(lines.pop(0)[1][-1])
    else:
        dialect = _dialect([line.strip() for _, line in lines[:_SAMPLE_LINES]])
    rows, rest = [], iter(lines)
    for number, line in rest:
        fields = dialect.split(line) or _continued(line, rest, dialect)
        if fields is None:
            raise source.error(number, "badly quoted field; a quote or a bracket is left open")
        while fields and not fields[-1]:
            fields.pop()
        if fields and (one_column or len(fields) > 1 or not fields[0].startswith(COMMENT_MARKS)):
            rows.append((number, fields))
    return rows, dialect


def _continued(line: str, rest: Iterator[tuple[int, str]], dialect: Dialect) -> list[str] | None:
    """A quoted cell of a CSV file may hold line breaks."""
    lines, open_quote = [line], bool(dialect.separator and line.count('"') % 2)
    while open_quote and (following := next(rest, None)):
        lines.append(following[1])
        open_quote = following[1].count('"') % 2 == 0
    return dialect.split("\n".join(lines))


def _most(flags: list[bool]) -> bool:
    return 2 * sum(flags) > len(flags)


def _dialect(lines: list[str]) -> Dialect:
    groups = [TUPLE.fullmatch(line) for line in lines]
    if _most([bool(found) for found in groups]):
        inner = [found[1][1:-1].strip() for found in groups if found]
        if any(re.search(r"[\s,;]", text) for text in inner):
            return Dialect(_separator(list(map(masked, inner))), tuples=True)
    bare = [masked(line) for line in lines]
    starts = [start for line in bare if (start := _before_arrow(line))]
    if 2 * len(starts) > len(lines):
        # Names have spaces if words, and not only a weight, follow the second one.
        spaced = any(" " in start for start in starts) or any(map(_TWO_WORDS.search, bare))
        return Dialect("\t" if spaced else None, arrows=True)
    # A semicolon that only ends the lines separates nothing.
    ended = all(re.fullmatch(r"[\d.-]+[\s,]+[\d\s.,-]+;", line) for line in bare)
    return Dialect(_separator([line.rstrip(";" * ended) for line in bare]), ended=ended)


def _before_arrow(line: str) -> str:
    """In `a--b c` and in `a - b,c`, what looks like an arrow is part of a name."""
    start, *rest = ARROW.split(line.rstrip(";"), maxsplit=1)
    if not rest or not rest[0].strip() or re.search(r"[\t;,|]", start.rstrip()):
        return ""
    spaced = start[-1:].isspace() or rest[0][0].isspace()
    divided = re.search(r"[\t;,|]" if spaced else r"[\s;,|]", rest[0].strip())
    numbers = re.fullmatch(r"[\d\s.,;-]+", start + rest[0]) and (spaced or "-" * 2 not in line)
    return start.strip() if numbers or not (divided or (" " in start and not spaced)) else ""


def _separator(bare: list[str]) -> str | None:
    """The first of tab, semicolon, comma and bar that most lines have, or None for spaces."""
    for separator in SEPARATORS:
        if _most([separator in line for line in bare]):
            if separator == "," and all(map(_DECIMAL_COMMA.fullmatch, bare[1:] or bare)):
                return None
            # Where no name has a space, tabs and spaces may be mixed freely.
            if separator == "\t" and len({len(line.split()) for line in bare}) == 1:
                tabbed = [line for line in bare if "\t" in line]
                if len(tabbed) < len(bare) or all(map(is_number, " ".join(bare).split())):
                    return None
            return separator
    return None
