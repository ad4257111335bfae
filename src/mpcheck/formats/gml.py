"""GML: nested lists of keys and values. networkx refuses repeated edges and repeated labels."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from mpcheck.formats.files import decode_text, encoding_of
from mpcheck.formats.listing import Listing
from mpcheck.formats.node_lists import ListedEdge, NodeList
from mpcheck.formats.source import Source
from mpcheck.reference.runs.errors import UsageError

_TOKEN = re.compile(r'#.*|"[^"]*"|[\[\]"\n]|[^\s\[\]"]+')
_KEY = re.compile(r"[A-Za-z_][\w.-]*")
_ENTITY = re.compile(r"&#?\w{1,12};")


@dataclass
class _List:
    key: str
    line: int
    values: dict[str, str] = field(default_factory=dict)


def read_gml(source: Source) -> Listing:
    nodes, graphs = NodeList(source), 0
    for inside, item in _closed_lists(source):
        values = item.values
        if inside == "" and item.key == "graph":
            graphs += 1
        elif inside == "graph" and not graphs and item.key == "node":
            nodes.add_node(item.line, values.get("id", ""), values.get("label", ""))
        elif inside == "graph" and not graphs and item.key == "edge":
            ends = values.get("source", ""), values.get("target", "")
            if "value" in values:  # As in Newman's files.
                values.setdefault("weight", values["value"])
            nodes.edges.append(ListedEdge(item.line, ends, values))
    if not graphs:
        raise source.expected(1, "`graph [`", [])
    return nodes.listing(graphs)


def _closed_lists(source: Source) -> Iterator[tuple[str, _List]]:
    """Each list of the two outer levels as it closes, after the key of the list around it."""
    stack = [_List("", 1)]
    tokens = _tokens(source)
    for line, key in tokens:
        if key == "]" and len(stack) > 1:
            closed = stack.pop()
            if len(stack) <= 2:
                yield stack[-1].key, closed
        elif not _KEY.fullmatch(key):
            raise source.expected(line, "a key", [key])
        elif (value := next(tokens, (line, ""))[1]) == "[":
            stack.append(_List(key.lower(), line))
        else:
            _set(source, line, stack[-1], key.lower(), value)
    if len(stack) > 1:
        raise source.error(
            stack[-1].line, f"`{stack[-1].key} [` is not closed; it may be cut short"
        )


def _set(source: Source, line: int, item: _List, key: str, value: str) -> None:
    if value in ("", "]"):
        raise source.expected(line, f"a value for {key}", [value] if value else [])
    if key in item.values and key in ("id", "source", "target"):
        raise source.error(line, f"this {item.key} has a second {key}")
    item.values[key] = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value.strip('"'))


def _tokens(source: Source) -> Iterator[tuple[int, str]]:
    line = 1
    for found in _TOKEN.finditer(_text(source)):
        token = found[0]
        if token == '"':
            raise source.error(line, "a quote is not closed")
        if not token.startswith(("#", "\n")):
            yield line, token
        line += token.count("\n")


def _text(source: Source) -> str:
    """The specification's character set is ISO 8859-1, though most files are UTF-8."""
    try:
        return source.text
    except UsageError:
        if encoding_of(source.data) != "utf-8":
            raise
        return decode_text(source.data.decode("latin-1").encode(), source.path)
