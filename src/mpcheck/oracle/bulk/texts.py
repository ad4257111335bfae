"""Columns of text as numbers. Whatever has two spellings is left to the general reader."""

import re
import unicodedata
from collections.abc import Callable, Hashable

import numpy as np

from mpcheck.formats.doubts import odd_spellings
from mpcheck.formats.fields import is_number
from mpcheck.formats.integer_table import Integers
from mpcheck.formats.names import spelled_integer, spells_missing
from mpcheck.formats.plain_table import Declined, require
from mpcheck.formats.spans import Spans, numbered
from mpcheck.formats.tables import Table
from mpcheck.formats.weights import read_weights
from mpcheck.oracle.problems import Problem, Shape

_POINT_OR_EXPONENT = re.compile(r"\n-?\d++(\.\d|[eE]\+)[\d+eE]*+\n")
_PLAIN_INTEGERS = re.compile(r"(?:(?:0|-?[1-9][0-9]{0,99}+)\n)*+")


def _numbered(*pieces: Spans) -> tuple[list[Integers], list[str]]:
    if (found := numbered(*pieces)) is None:
        raise Declined
    return found


def vertices(
    pieces: list[Spans], graph: Table, ends: tuple[int, ...], answer: Table
) -> tuple[list[Integers], Callable[[int], Hashable]]:
    """The numbers of each piece, and the name of each number. The tables are the files' tops."""
    numbers, names = _numbered(*pieces)
    # A header is none if the file goes on to use its words, and is repeated in joined files.
    require({*graph.names, *answer.names}.isdisjoint(names))
    top = [name for at in ends for name in graph.column(at)]
    if all(spelled_integer(name) is not None or spells_missing(name) for name in top):
        require(_PLAIN_INTEGERS.fullmatch("\n".join([*names, ""])))
        return numbers, lambda at: int(names[at])
    require(not (all(map(is_number, top)) and any(map(spells_missing, names))))
    graph.notes += odd_spellings(names)
    return numbers, names.__getitem__


def values(problem: Problem, column: Spans) -> Integers:
    """Colours, layers or labels. 1.0 may be the label 1, and a word such as `null` none at all."""
    (numbers,), texts = _numbered(column)
    joined = "\n".join(["", *texts, ""])
    if problem.shape is Shape.NUMBERS:
        require(_PLAIN_INTEGERS.fullmatch(joined, 1) and max(map(len, texts)) < 19)
        given: Integers = np.array(list(map(int, texts)), np.int64)[numbers]
        return given
    require(not any(spells_missing(text) for text in texts if len(text) < 10))
    require(not _POINT_OR_EXPONENT.search(joined) and unicodedata.is_normalized("NFKC", joined))
    return numbers


def weight_ranks(column: Spans) -> Integers:
    (numbers,), texts = _numbered(column)
    if not isinstance(weights := read_weights(list(enumerate(texts)), str), list):
        raise Declined
    rank = {weight: at for at, weight in enumerate(sorted(set(weights)))}
    ranks: Integers = np.array([rank[weight] for weight in weights], np.int64)[numbers]
    return ranks
