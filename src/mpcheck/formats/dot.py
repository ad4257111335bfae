"""DOT, the language of Graphviz. pygraphviz needs a C library, and pydot is slow on large files."""

import re
from collections.abc import Iterator
from itertools import pairwise, product

from mpcheck.formats.listing import Listing
from mpcheck.formats.node_lists import ListedEdge, NodeList
from mpcheck.formats.source import Source

_TOKEN = re.compile(
    r"""(?P<blank>\s+|//.*|/\*[\s\S]*?(?:\*/|\Z)|\#.*)
    |"(?P<quoted>(?:[^"\\]++|\\[\s\S])*+)"
    |<(?P<html>(?:[^<>]++|<[^<>]*+>)*+)>
    |(?P<word>(?:[A-Za-z_]|[^\x00-\x7f\s])(?:\w|[^\x00-\x7f\s])*
        |-?(?:\.\d+|\d+\.?\d*)(?:[eE][-+]?\d+)?(?![\w.]))
    |--|->|\S""",
    re.VERBOSE,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_NAME, _END = "a name", "the end"

Token = tuple[int, str, str]
"""A line number, a kind, and the text. The kind of a keyword or of a mark is itself."""


def read_dot(source: Source) -> Listing:
    try:
        return _Parser(source).read()
    except RecursionError:
        raise source.refusal("the subgraphs are nested too deeply") from None


def _tokens(text: str) -> Iterator[Token]:
    line = 1
    for found in _TOKEN.finditer(text):
        if found.lastgroup == "word" and found[0].lower() in _KEYWORDS:
            yield line, found[0].lower(), found[0]
        elif found.lastgroup is None:
            yield line, found[0], found[0]
        elif found.lastgroup != "blank":
            yield line, _NAME, found[found.lastgroup].replace("\\\n", "").replace('\\"', '"')
        line += found[0].count("\n")
    while True:
        yield line, _END, ""


class _Parser:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.tokens = _tokens(source.text)
        self.line, self.kind, self.text = next(self.tokens)
        self.nodes = NodeList(source)
        self.subgraphs: dict[str, dict[str, None]] = {}

    def read(self) -> Listing:
        first, graphs = self._graph(), 1
        while self.kind != _END:
            self._graph()
            graphs += 1
        return first.listing(graphs)

    def _skip(self, *kinds: str) -> bool:
        if found := self.kind in kinds:
            self.line, self.kind, self.text = next(self.tokens)
        return found

    def _take(self, *kinds: str) -> str:
        text = self.text
        if not self._skip(*kinds):
            raise self.source.expected(self.line, " or ".join(kinds), [text] if text else [])
        return text

    def _name(self) -> str:
        name = self._take(_NAME)
        while self._skip("+"):
            name += self._take(_NAME)
        return name

    def _graph(self) -> NodeList:
        self.nodes, self.subgraphs = NodeList(self.source), {}
        strict = self._skip("strict")
        directed = self._take("graph", "digraph").lower() == "digraph"
        self._skip(_NAME)
        self._block({})
        self._skip(";")
        if strict:  # An edge that is given again only gains attributes.
            merged: dict[object, ListedEdge] = {}
            for edge in self.nodes.edges:
                kept = merged.setdefault(edge.ends if directed else frozenset(edge.ends), edge)
                kept.attributes = kept.attributes | edge.attributes
            self.nodes.edges = list(merged.values())
        return self.nodes

    def _block(self, defaults: dict[str, str]) -> dict[str, None]:
        """Gives its nodes. `defaults` are the attributes that each edge begins with."""
        self._take("{")
        members: dict[str, None] = {}
        while not self._skip("}"):
            if self._skip("edge"):
                defaults = defaults | self._attributes()
            elif self._skip("node", "graph"):
                self._attributes()
            elif not self._skip(";"):
                members |= self._statement(defaults)
        return members

    def _statement(self, defaults: dict[str, str]) -> dict[str, None]:
        line, groups = self.line, [self._operand(defaults)]
        while self._skip("--", "->"):
            groups.append(self._operand(defaults))
        attributes = defaults | self._attributes()
        for tails, heads in pairwise(groups):
            count = len(self.nodes.edges) + len(tails) * len(heads)
            # Two subgraphs make many edges of few bytes.
            if count > len(self.source.data) and (problem := self.source.oversize(count, "pairs")):
                raise self.source.error(line, problem)
            self.nodes.edges += [
                ListedEdge(line, ends, attributes) for ends in product(tails, heads)
            ]
        return {name: None for group in groups for name in group}

    def _operand(self, defaults: dict[str, str]) -> dict[str, None]:
        """A subgraph, or nodes. A setting of the graph, such as `rankdir=LR`, has none."""
        if self._skip("subgraph") or self.kind == "{":
            members = self.subgraphs.setdefault(self._name(), {}) if self.kind == _NAME else {}
            members |= self._block(defaults) if self.kind == "{" else {}
            return members
        members = {}
        while not members or self._skip(","):
            line, name = self.line, self._name()
            if self._skip("="):
                self._name()
                return {}
            while self._skip(":"):  # A port is a place on the node.
                self._name()
            if name not in self.nodes.labels:
                self.nodes.add_node(line, name)
            members[name] = None
        return members

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self._skip("["):
            while not self._skip("]"):
                key = self._name()
                attributes[key] = self._name() if self._skip("=") else "true"
                self._skip(",", ";")
        return attributes
