"""Vertex names from their spelling in a file: ints if all are plain integers, or else text."""

import re
from collections.abc import Collection, Hashable, Sequence
from decimal import Decimal
from numbers import Number

from mpcheck.formats.fields import NARROW, is_name

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_WHOLE = re.compile(r"(?!-0$)-?(0|[1-9][0-9]{0,99})(\.0{1,30}|(\.[0-9]{1,30})?[eE]\+[0-9]{1,2})?")
_ROUNDED = re.compile(r"[0-9](\.[0-9]{1,5})?E\+(1[1-9]|[2-9][0-9])")
"""What is left of a long id that a spreadsheet has saved."""
_MISSING = {"", "nan", "-nan", "none", "null", "nil", "na", "n/a", "#n/a", "<na>", "nat", "\\n"}
_MISSING |= {
    "undefined",
    "missing",
    "(null)",
    "<null>",
    "#ref!",
    "#value!",
    "#div/0!",
    "#num!",
    "#name?",
}


def is_missing(value: object) -> bool:
    """None, a NaN of any type, or the NA and NaT of pandas."""
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return True
    return isinstance(value, Number) and value != value


def spells_missing(text: str) -> bool:
    """How programs write a missing value. Such a word may also be a name."""
    return text.lower() in _MISSING


def declared_names(spellings: Collection[str]) -> dict[str, Hashable]:
    plain = all(map(_INTEGER.fullmatch, spellings))
    return {text: int(text) if plain else text for text in spellings}


def spelled_integer(text: str) -> int | None:
    """Also 7.0, as a data frame writes it, 1e+05, as R does, and NumPy's 1.000000e+00."""
    if _INTEGER.fullmatch(text):
        return int(text)
    text = text if text.isascii() else text.translate(NARROW)
    if not _WHOLE.fullmatch(text) or _ROUNDED.fullmatch(text):
        return None
    return int(value) if (value := Decimal(text)) == int(value) else None


def table_names(spellings: Collection[str]) -> dict[str, Hashable]:
    names: dict[str, Hashable] = {}
    for text in spellings:
        if (number := spelled_integer(text)) is None:
            return {text: text for text in spellings}
        names[text] = number
    return names


def labels_or_ids(
    ids: Sequence[str], labels: Sequence[str]
) -> tuple[dict[str, Hashable], list[str]]:
    """The name of each id, and a note of the choice. Labels serve if they tell all apart."""
    if not any(labels) or labels == ids:
        return declared_names(ids), []
    if len(set(labels)) < len(ids) or not all(map(is_name, labels)):
        return declared_names(ids), ["named the vertices by id, as labels are missing or repeated"]
    names = declared_names(labels)
    named = {id_: names[label] for id_, label in zip(ids, labels, strict=True)}
    return named, ["named the vertices by label"]
