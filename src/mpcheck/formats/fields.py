"""The fields of each line of a text table, whatever separates them."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence

from mpcheck.formats.files import FilePath, bad_line

COMMENT_MARKS = ("#", "%")
ERROR_CELL = re.compile(r"(?m)^#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL)!|NAME\?)(?=[\t;,|]|$)")
"""A spreadsheet's failed formula, which at the start of a line looks like a comment."""

_SEPARATORS = "\t;,|"
_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+)')
_DECIMAL_COMMA = re.compile(r"[^\s,]+ +[^\s,]+ +[-+]?\d+,\d+")
_NUMBER = re.compile(r"[-+]?(\d++[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
_UNWRITABLE = re.compile(r"[\x00-\x08\n\r\x0e-\x1f\ufeff\ud800-\udfff]")
_SAMPLE_LINES = 200

Record = tuple[int, list[str]]
"""A line number, and the fields of that line."""


def records(text: str, path: FilePath, *, one_column: bool = False) -> Iterator[Record]:
    """Each line that is neither blank nor a comment. Double quotes protect a field.

    A spreadsheet quotes a comment that holds a separator. With `one_column`, that is a name.
    """
    if "#" in text and (cell := ERROR_CELL.search(text)):
        problem = f"{cell[0]} is a spreadsheet's error, not a vertex; correct or remove the row"
        raise bad_line(path, text.count("\n", 0, cell.start()) + 1, problem)
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if (start := line.lstrip()) and not start.startswith(COMMENT_MARKS)
    ]
    if lines and re.fullmatch(r"sep=.", lines[0][1]):  # Excel's way to declare a separator.
        split = _splitter(lines.pop(0)[1][-1])
    else:
        split = _splitter(_separator([line for _, line in lines[:_SAMPLE_LINES]]))
    for number, line in lines:
        try:
            fields = split(line)
        except csv.Error as error:
            raise bad_line(path, number, f"badly quoted field ({error})") from None
        while fields and not fields[-1]:
            fields.pop()
        if fields and (one_column or len(fields) > 1 or not fields[0].startswith(COMMENT_MARKS)):
            yield number, fields


def _separator(lines: list[str]) -> str | None:
    """The first of tab, semicolon, comma and bar that most lines have, or None for spaces."""
    bare = [_QUOTED.sub("x", line).strip() for line in lines]
    for separator in _SEPARATORS:
        if 2 * sum(separator in line for line in bare) > len(bare):
            if separator == "," and all(map(_DECIMAL_COMMA.fullmatch, bare[1:] or bare)):
                return None
            # Where no name has a space, tabs and spaces may be mixed freely.
            if separator == "\t" and len({len(line.split()) for line in bare}) == 1:
                tabbed = [line for line in bare if "\t" in line]
                if len(tabbed) < len(bare) or all(map(_all_numbers, bare)):
                    return None
            return separator
    return None


def _all_numbers(line: str) -> bool:
    return all(map(is_number, line.split()))


def is_number(field: str) -> bool:
    return _NUMBER.fullmatch(field) is not None


def is_zero(field: str) -> bool:
    return is_number(field) and not field.lower().partition("e")[0].strip("+-0.,")


def is_name(text: str) -> bool:
    """Whether a line of an answer file can hold it."""
    return bool(text) and not _UNWRITABLE.search(text)


def is_data(field: str) -> bool:
    """A weight, an attribute dictionary as networkx writes it, or a trailing comment."""
    return not field or is_number(field) or field.startswith(("{", "#"))


def shown(fields: Sequence[str]) -> str:
    """A line as a message quotes it."""
    text = (" " if all(fields) else ",").join(fields)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def _splitter(separator: str | None) -> Callable[[str], list[str]]:
    def on_spaces(line: str) -> list[str]:
        if '"' not in line:
            return line.split()
        words = _WORD.findall(line)
        if any(bare.startswith('"') for _, bare in words):
            raise csv.Error("a quote is not closed")
        return [bare or quoted.replace('""', '"') for quoted, bare in words]

    def on_separator(line: str) -> list[str]:
        assert separator is not None
        if '"' not in line:
            return [field.strip() for field in line.split(separator)]
        reader = csv.reader(
            [line.rstrip()], delimiter=separator, skipinitialspace=True, strict=True
        )
        return [field.strip() for field in next(reader)]

    return on_spaces if separator is None else on_separator


def as_field(name: object) -> str:
    """A name as `records` reads it back, quoted only if it has to be."""
    text = str(name)
    if re.search(r'[\s",;|]', text) or text.startswith((*COMMENT_MARKS, "sep=")):
        return '"' + text.replace('"', '""') + '"'
    return text
