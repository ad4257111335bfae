"""Vertex names from their spelling in a file: ints if all are plain integers, or else text."""

import re
from collections.abc import Collection, Hashable, Sequence
from numbers import Number

from mpcheck.formats.fields import is_name

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_MISSING = {"", "nan", "-nan", "none", "null", "nil", "na", "n/a", "#n/a", "<na>", "nat", "\\n"}
_MISSING |= {"undefined", "missing", "(null)", "<null>"}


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


def table_names(spellings: Collection[str]) -> dict[str, Hashable]:
    # A data frame writes 7.0 for 7 once its column has held a gap.
    if all(_INTEGER.fullmatch(text.removesuffix(".0")) for text in spellings):
        return {text: int(text.removesuffix(".0")) for text in spellings}
    return {text: text for text in spellings}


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
