"""The nodes and edges of the formats in which each edge refers to declared ids."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from mpcheck.formats.fields import is_name, shown
from mpcheck.formats.files import file_name
from mpcheck.formats.listing import Listing
from mpcheck.formats.names import labels_or_ids
from mpcheck.formats.source import Source
from mpcheck.formats.weights import attribute_weights
from mpcheck.reference.runs.errors import UsageError


@dataclass
class ListedEdge:
    line: int
    ends: tuple[str, str]
    attributes: dict[str, str] = field(default_factory=dict)


class NodeList:
    def __init__(self, source: Source, where: Callable[[int], str] | None = None) -> None:
        self.source = source
        self.labels: dict[str, str] = {}
        self.edges: list[ListedEdge] = []
        self._where = where or source.where

    def add_node(self, line: int, node: str, label: str = "") -> None:
        if not is_name(node):
            raise self._expected(line, "the id of the node", node)
        if node in self.labels:
            raise UsageError(f"{self._where(line)}: a second node has the id {shown([node])}")
        self.labels[node] = label

    def listing(self, graphs: int, defaults: Mapping[str, str] | None = None) -> Listing:
        """`graphs` is how many the file holds, of which this is the first."""
        self._require_declared_ends()
        names, notes = labels_or_ids(list(self.labels), list(self.labels.values()))
        if graphs > 1:
            notes.append(f"{file_name(self.source.path)} holds {graphs:,} graphs; read the first")
        attributes = [
            (
                edge.line,
                {**(defaults or {}), **{k: v for k, v in edge.attributes.items() if v.strip()}},
            )
            for edge in self.edges
        ]
        weights, said = attribute_weights(attributes, self.source, self._where)
        edges = [(names[edge.ends[0]], names[edge.ends[1]]) for edge in self.edges]
        return Listing(edges, names.values(), weights, notes, said)

    def _require_declared_ends(self) -> None:
        for edge in self.edges:
            for role, end in zip(("source", "target"), edge.ends, strict=True):
                if end not in self.labels:
                    raise self._expected(edge.line, f"the id of a node as the edge's {role}", end)

    def _expected(self, line: int, what: str, found: str) -> UsageError:
        problem = f"expected {what}, found {shown([found]) if found else 'nothing'}"
        return UsageError(f"{self._where(line)}: {problem}")
