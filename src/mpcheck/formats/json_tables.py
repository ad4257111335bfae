"""JSON, JSON lines and printed Python values, and the tables that they may hold."""

import ast
import json
import re
from collections.abc import Iterable, Mapping

from mpcheck.formats.fields import shown
from mpcheck.formats.files import extension, file_name
from mpcheck.formats.source import Source
from mpcheck.formats.tables import Table

OPENING = r"""\{\s*("[^"\n]*"|'[^'\n]*'|-?\d+)\s*:|\[\s*([\[({]|\]\s*$)|\{\s*\(|\[\s*\n"""

_LONGEST_LITERAL = 2_000_000
"""Python's parser takes some 200 bytes for each character."""
_BLANKS = re.compile(r"\s*")


def load(source: Source) -> object:
    """Numbers stay as they are spelled, and so exact. Several values make a list."""
    decoder = json.JSONDecoder(
        parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_distinct_keys
    )
    text, values, at = source.text.rstrip(), [], 0
    try:
        while (at := _skipped(text, at)) < len(text):
            value, at = decoder.raw_decode(text, at)
            values.append(value)
    except json.JSONDecodeError as error:
        if (value := _literal(text)) is None:
            raise source.error(error.lineno, f"expected whole JSON ({error.msg})") from None
        return value
    except KeyError as error:
        raise source.refusal(f"an object has the key {shown(error.args)} twice") from None
    except RecursionError:
        raise source.refusal("the JSON is nested too deeply") from None
    if not values:
        raise source.expected(1, "JSON", [])
    return values[0] if len(values) == 1 and not _is_one_row(source, values[0]) else values


def _skipped(text: str, at: int) -> int:
    return found.end() if (found := _BLANKS.match(text, at)) else at


def _is_one_row(source: Source, value: object) -> bool:
    """JSON lines may be just one, and a file that is named for them may hold a whole table."""
    lines = bool(source.parts) or extension(source.path) in (".jsonl", ".ndjson")
    fields = value.values() if isinstance(value, dict) else value
    nested = isinstance(fields, Iterable) and any(isinstance(x, list | dict) for x in fields)
    return lines and not nested and value != []


def _distinct_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(found := dict(pairs)) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise KeyError(key)
            seen.add(key)
    return found


def _literal(text: str) -> object:
    """What Python prints for lists, tuples, sets and dictionaries. Nothing is evaluated."""
    if len(text) > _LONGEST_LITERAL:
        return None
    try:
        return _as_json(ast.literal_eval(re.sub(r"np\.\w+\(([^()]*)\)", r"\1", text.strip())))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None


def _as_json(value: object) -> object:
    if isinstance(value, dict):
        return {as_text(_as_json(key)): _as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple | set):
        return [
            _as_json(item) for item in (sorted(value, key=repr) if type(value) is set else value)
        ]
    return value if value is None or isinstance(value, bool) else str(value)


def as_text(value: object) -> str:
    """A list, as networkx writes a tuple, is spelled as that tuple. A null is empty."""
    if isinstance(value, list):
        return f"({', '.join(item if isinstance(item, str) else '?' for item in value)})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {x}" for key, x in value.items() if type(x) is str) + "}"
    return "" if value is None else str(value)


def flattened(record: Mapping[str, object]) -> dict[str, str]:
    """Cytoscape keeps the fields under `data`, and graphology some under `attributes`."""
    fields: dict[str, str] = {}
    for key, value in record.items():
        if key in ("data", "attributes", "metadata") and isinstance(value, dict):
            fields |= {name: as_text(item) for name, item in value.items() if name not in record}
        elif isinstance(value, dict) and "id" in value:  # d3 puts the node in the place of its id.
            fields[key] = as_text(value["id"])
        else:
            fields[key] = as_text(value)
    return fields


def json_table(source: Source, value: object) -> Table:
    """Of a list of rows or of records, or of a mapping of columns or of single values."""
    names: list[str] = []
    if isinstance(value, dict) and isinstance(value.get("columns"), list) and "data" in value:
        names, value = list(map(as_text, value["columns"])), value["data"]
    if isinstance(value, dict):
        columns = [[*x.values()] if isinstance(x, dict) else x for x in value.values()]
        if not any(isinstance(column, list) for column in columns):
            value = [[*pair] for pair in value.items()]
        elif len({len(x) if isinstance(x, list) else -1 for x in columns}) == 1:
            names, value = list(value), [list(row) for row in zip(*columns, strict=True)]
    if not isinstance(value, list):
        raise source.refusal("expected a list of rows or of records, or a mapping of columns")
    if value and all(isinstance(item, dict) for item in value):
        records = list(map(flattened, value))
        names = list(dict.fromkeys(name for record in records for name in record))
        if len(names) > 1000:
            raise source.refusal(f"expected records with the same keys, found {len(names):,} keys")
        rows = [[record.get(name, "") for name in names] or [""] for record in records]
    else:
        rows = [
            list(map(as_text, item if isinstance(item, list) else [item])) or [""] for item in value
        ]
    origin = file_name(source.path)
    return Table(source, list(enumerate(rows, 1)), lambda at: f"{origin}, item {at}", names)
