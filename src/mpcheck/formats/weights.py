"""Weights from their spelling in a file, read exactly."""

import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from mpcheck.formats.column_names import weight_columns
from mpcheck.formats.fields import is_number, shown
from mpcheck.formats.source import Source
from mpcheck.named_graph import Weight

WeightText = tuple[int, str]
"""A line number, and the weight as that line spells it. It is empty if there is none."""

_ATTRIBUTE = re.compile(r"""['"]([^'"]*)['"]:\s*(?:np\.\w+\()?('[^']*'|"[^"]*"|[^,)}\s]+)""")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[,.]\d{3}")
_HUGE = re.compile(r"[eE][-+]?0*[1-9]\d{3}|\d{400}")


def read_weights(
    spelled: Sequence[WeightText], where: Callable[[int], str], default: str = ""
) -> list[Weight] | str | None:
    """One for each edge, or None if no edge has one, or why they cannot serve as weights."""
    texts = {text for _, text in spelled}
    if not any(texts):
        return None
    commas = [text for text in texts if "," in text]
    # The comma is a decimal one if some number shows it, and then a point may group digits.
    doubtful_mark = "," if all(map(_GROUPED.fullmatch, commas)) else "."
    values: dict[str, Weight] = {}
    for line, text in spelled:
        if text not in values:
            number = text or default
            if problem := _problem(number, doubtful_mark):
                return f"{where(line)}: {problem}"
            values[text] = int(number) if number.isdigit() else Fraction(number.replace(",", "."))
    return [values[text] for _, text in spelled]


def _problem(text: str, doubtful_mark: str) -> str | None:
    if not is_number(text) or _HUGE.search(text):
        return f"expected a weight, found {text[:40]!r}"
    if doubtful_mark in text and _GROUPED.fullmatch(text):
        mark = "comma" if doubtful_mark == "," else "point"
        remedy = "write all weights with a point or none"
        return f"{text} may hold a decimal {mark} or a thousands separator; {remedy}"
    return None


def python_attributes(text: str) -> dict[str, str]:
    """Of a dictionary as networkx writes it after an edge."""
    return dict(_ATTRIBUTE.findall(text))


def attribute_weights(
    edges: Sequence[tuple[int, Mapping[str, str]]],
    source: Source,
    where: Callable[[int], str],
) -> tuple[list[Weight] | str | None, list[str]]:
    """The weights among the edges' attributes, and which it was. An edge without one weighs 1."""
    present = list(dict.fromkeys(key for _, attributes in edges for key in attributes))
    if wanted := source.reading.weight:
        keys = (
            [wanted] if wanted in present else [k for k in present if k.lower() == wanted.lower()]
        )
        if edges and not keys:
            raise source.refusal(f"no edge has {shown([wanted])}; they have {shown(present)}")
    elif not (keys := [key for key in present if key.lower() == "weight"]):
        keys = [present[at] for at in weight_columns(present)]
        if len(keys) > 1:
            problem = f"any of the attributes {shown(keys)} may be the weight; give --weight"
            return str(source.refusal(problem)), []
    spelled = [
        (line, next((attributes[key].strip() for key in keys if key in attributes), ""))
        for line, attributes in edges
    ]
    return read_weights(spelled, where, "1"), [f"weights in {shown(keys[:1])}"] * bool(keys)
