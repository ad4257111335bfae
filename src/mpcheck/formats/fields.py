"""What one field of a text table may be, and how a name is written as one."""

import re
from collections.abc import Sequence

from mpcheck.printable import shortened

COMMENT_MARKS = ("#", "%")
ARROW = re.compile(r"<?(?:--?|==?)>|<?--|<-|[→←↔⇒⟶]|(?<= )(?:[-–—=~<>]|::?)(?= )|:(?= )")
FORMULA = re.compile(r"'*\s*(?!-\d+$)[-=+@]")
"""A spreadsheet would evaluate it, once any apostrophes that guard it are gone."""

NARROW = str.maketrans("０１２３４５６７８９", "0123456789")
"""For the digits that an East Asian keyboard types."""

_NUMBER = re.compile(r"[-+]?(\d++[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
_UNWRITABLE = re.compile(r"[\x00-\x08\n\r\x0e-\x1f\ufeff\ud800-\udfff]")
_NEEDS_QUOTES = re.compile(r'[\s",;|]|^[#%]|^sep=|^```|^[(\[{](?!\w*[)\]}]$)|:$')

Record = tuple[int, list[str]]
"""A line number, and the fields of that line."""


def is_number(field: str) -> bool:
    return _NUMBER.fullmatch(field) is not None


def is_natural(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= 100


def is_zero(field: str) -> bool:
    return is_number(field) and not field.translate(NARROW).lower().partition("e")[0].strip("+-0.,")


def is_name(text: str) -> bool:
    """Whether a line of an answer file can hold it."""
    return bool(text) and not _UNWRITABLE.search(text)


def is_data(field: str) -> bool:
    """A weight, an attribute dictionary as networkx writes it, or a trailing comment."""
    return not field or is_number(field) or field.startswith(("{", "#"))


def has_numeric_ends(fields: list[str]) -> bool:
    return all(map(is_number, fields[:2]))


def shown(fields: Sequence[str]) -> str:
    """A line as a message quotes it."""
    return repr(shortened((" " if all(fields) else ",").join(fields), 60))


def as_field(name: object, *, for_spreadsheets: bool = False) -> str:
    """A name as it is read back, quoted only if it has to be."""
    text = str(name)
    if for_spreadsheets and FORMULA.match(text):
        text = f"'{text}"
    if _NEEDS_QUOTES.search(text) or ARROW.search(f" {text} "):
        return '"' + text.replace('"', '""') + '"'
    return text
