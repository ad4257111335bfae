"""GraphML, straight from expat: it gives line numbers, and lets entities be refused."""

import re
from xml.parsers import expat

from mpcheck.formats.node_lists import ListedEdge, NodeList
from mpcheck.formats.source import Listing, Source
from mpcheck.reference.runs.errors import UsageError

_OTHER_ENCODING = re.compile(rb"<\?xml[^>]*encoding\s*=\s*.(?!utf)", re.IGNORECASE)


def read_graphml(source: Source) -> Listing:
    """The first graph of the file, with the graphs nested in it."""
    document = _Document(source)
    try:
        document.parser.Parse(_content(source), True)
    except expat.ExpatError as error:
        problem = f"expected whole and well-formed XML ({expat.ErrorString(error.code)})"
        raise source.error(error.lineno, problem) from None
    except UsageError:
        raise
    except (LookupError, ValueError):
        raise source.error(1, "the declared encoding is not supported; use UTF-8") from None
    if not document.graphs:
        raise source.expected(document.parser.CurrentLineNumber, "a <graph> element", [])
    return document.nodes.listing(document.graphs, document.default_weight.strip())


def _content(source: Source) -> str | bytes:
    """An editor changes the encoding without the declaration, so that counts only at need."""
    try:
        return source.text
    except UsageError:
        if _OTHER_ENCODING.match(source.data):
            return source.data
        raise


class _Document:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.nodes = NodeList(source)
        self.graphs = 0
        self.default_weight = ""
        self.weight_keys: set[str] = set()
        self.open: list[str] = []
        """The enclosing elements. Those with a special part go by names in brackets."""
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = lambda _name: self.open.pop()
        self.parser.CharacterDataHandler = self._text
        self.parser.StartDoctypeDeclHandler = self._doctype

    def _doctype(self, _name: str, _system: str | None, _public: str | None, subset: bool) -> None:
        if subset:
            problem = "a DOCTYPE with declarations is refused, as entities are never expanded"
            raise self.source.error(self.parser.CurrentLineNumber, problem)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if not self.open and tag != "graphml":
            raise self.source.expected(self.parser.CurrentLineNumber, "<graphml>", [f"<{tag}>"])
        self.open.append(self._entered(self.open[-1] if self.open else "", tag, attributes))

    def _entered(self, parent: str, tag: str, attributes: dict[str, str]) -> str:
        line = self.parser.CurrentLineNumber
        match parent, tag:
            case "graphml", "key" if _is_weight_key(attributes):
                self.weight_keys.add(attributes.get("id", ""))
                return "(weight key)"
            case "graphml", "graph":
                self.graphs += 1
                return tag if self.graphs == 1 else "(skipped)"
            case "graph", "node":
                self.nodes.add_node(line, attributes.get("id", ""))
            case "graph", "edge":
                ends = attributes.get("source", ""), attributes.get("target", "")
                self.nodes.edges.append(ListedEdge(line, ends))
            case "graph", "hyperedge" | "locator":
                raise self.source.expected(line, "<node> or <edge>", [f"<{tag}>"])
            case "edge", "data" if attributes.get("key") in self.weight_keys:
                return "(weight)"
            case "(weight key)", "default":
                self.default_weight = ""  # networkx repeats it in a key for each type.
            case ("", _) | ("node" | "edge", "graph"):
                pass
            case _:
                return "(skipped)"
        return tag

    def _text(self, text: str) -> None:
        if self.open[-1] == "(weight)":
            self.nodes.edges[-1].weight += text
        elif self.open[-1] == "default":
            self.default_weight += text


def _is_weight_key(attributes: dict[str, str]) -> bool:
    name = attributes.get("attr.name", attributes.get("id", ""))
    return name.lower() == "weight" and attributes.get("for", "all") in ("edge", "all")
