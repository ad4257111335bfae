"""What the usual names of columns mean."""

import re
from collections.abc import Sequence
from itertools import product

_THINGS = (
    "node|vertex|vertices|user|person|people|record|rec|entity|item|account|customer|client|member"
    "|name|author|actor|gene|protein|page|url|site|host|ip|address|email|phone|city|airport|station"
    "|stop|place|country|state|town|word|term|doc|document|paper|article|product|company|firm|team"
    "|player|student|employee|patient|device|router|server|file|package|module|task|point|endpoint"
    "|unique|key|uid|uuid|guid|id"
)
_ROLES = (
    "source|src|target|dst|dest|destination|origin|from|to|start|end|head|tail|left|right|first"
    "|second|parent|child|friend|follower|followee|following|followed|follows|neighbou?r|partner"
    "|sender|receiver|recipient|caller|callee|buyer|seller|payer|payee|owner|manager|boss|contact"
    "|citing|cited|subject|object|winner|loser|supplier|vendor|lender|borrower|mentor|teacher|peer"
    "|colleague|spouse|knows|likes|link|edge|match|duplicate|other|predecessor|successor|dependency"
    "|upstream|downstream|bait|prey|movie|film|group|who|whom|ego|alter|col|column|field|var"
)
# The marks that tell two ends apart, the surest first. Times have a start and an end too.
_MARKS = (
    ("source|src|from|origin", "target|tgt|dst|dest|destination|to"),
    ("1|a|l|u|i|left", "2|b|r|v|j|right"),
    ("start|tail", "end|head"),
)
_FILLER = re.compile("(node|vertex)?(id)?")
_STEM = re.compile(rf"({_THINGS}|{_ROLES}|.*id)?")
_COLUMN_WORD = re.compile(rf"(co)?({_THINGS}|{_ROLES})s?(id|name)?|[cvx]\d")
_WEIGHT = re.compile(r"w|wt|wgt|dist|(edge|match)?(weight|cost|length|distance)s?")
_MEASURE = re.compile(
    "rating|score|count|value|amount|price|probability|similarity|ts|(date)?time(stamp)?|date|year"
)
_PLACEHOLDER = re.compile(r"(c|col|column|v|x)?\d+")
_ROW_NUMBER = re.compile(r"|unnamed\d+|index|idx|indexlevel\d+|level0|(row|edge|link|pair)(id|no)?")
_KEY = re.compile(r"id|key|no|nr|num|number|(row|edge|link|pair|rel|relationship).*")
_VERTEX = (re.compile("id|(vertex|node|unique|record)(id)?"), re.compile(rf"v|({_THINGS})(id)?"))
_LABEL = re.compile(
    "(connected)?(component|comp|w?cc|cluster|community|group|partition|colou?r|layer|label|root"
    "|representative|rep|leader)s?(id|label|number|no)?"
)


def _key(name: str) -> str:
    """Without case, punctuation, or a unit in brackets."""
    return re.sub(r"(?<=\w)\s*[(\[].*|[\W_]", "", name[:100].lower())


def _matching(names: Sequence[str], pattern: re.Pattern[str]) -> list[int]:
    return [at for at, name in enumerate(names) if pattern.fullmatch(_key(name))]


def _columns_by_stem(names: Sequence[str], marks: str) -> dict[str, list[int]]:
    """A stem is what is left of a name without one of the marks at its start or its end."""
    found: dict[str, list[int]] = {}
    each = marks.split("|")
    for at, key in enumerate(map(_key, names)):
        rests = {cut(mark) for mark in each for cut in (key.removeprefix, key.removesuffix)}
        for rest in () if key.isdigit() else rests - {key}:
            if _FILLER.fullmatch(rest) or _STEM.fullmatch(rest):
                found.setdefault("" if _FILLER.fullmatch(rest) else rest, []).append(at)
    return found


def end_pairs(names: Sequence[str]) -> list[tuple[int, int]]:
    """The pairs of columns, such as `src` and `dst` or `id_l` and `id_r`, that fit best."""
    ranked: dict[tuple[bool, bool, int], set[tuple[int, int]]] = {}
    for rank, marks in enumerate(_MARKS):
        first, second = (_columns_by_stem(names, side) for side in marks)
        for stem in first.keys() & second.keys():
            place = bool(stem) and not stem.endswith("id"), bool(stem), rank
            for one, other in product(first[stem][:3], second[stem][:3]):
                if one != other:
                    ranked.setdefault(place, set()).add((one, other))
    return sorted(ranked[min(ranked)]) if ranked else []


def may_be_time(name: str) -> bool:
    return _key(name) == "start"


def weight_columns(names: Sequence[str]) -> list[int]:
    return _matching(names, _WEIGHT)


def measure_columns(names: Sequence[str]) -> list[int]:
    """Those that say something about an edge, and so are not its ends."""
    return _matching(names, _MEASURE)


def is_placeholder(name: str) -> bool:
    """What pandas, R, Spark and DuckDB call a column that has no name."""
    return _PLACEHOLDER.fullmatch(_key(name)) is not None


def row_number_columns(names: Sequence[str]) -> list[int]:
    """The index that pandas and R write, and the ids of edges."""
    return _matching(names, _ROW_NUMBER)


def is_key(name: str) -> bool:
    """Whether the column may identify its row, and so be neither an end nor a weight."""
    return _KEY.fullmatch(_key(name)) is not None


def vertex_columns(names: Sequence[str]) -> list[int]:
    return _matching(names, _VERTEX[0]) or _matching(names, _VERTEX[1])


def label_columns(names: Sequence[str]) -> list[int]:
    return _matching(names, _LABEL)


def is_column_word(name: str) -> bool:
    """Whether it is made of words that columns often have for names, or ends in `_id`."""
    words = [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+|[^\sA-Za-z\d_.-]", name)]
    if _COLUMN_WORD.fullmatch(_key(name)) or words[1:][-1:] == ["id"]:
        return True
    return bool(words) and all(_COLUMN_WORD.fullmatch(word) for word in words)
