"""GraphML."""

from mpcheck.formats.node_lists import ListedEdge
from mpcheck.formats.xml_graphs import XmlGraph


class GraphMl(XmlGraph):
    root = "graphml"
    _title = ""

    def enter(self, line: int, parent: str, tag: str, attributes: dict[str, str]) -> str:
        match parent, tag:
            case "graphml", "key" if attributes.get("for", "all") in ("edge", "all"):
                key = attributes.get("id", "")
                self._title = self.titles[key] = attributes.get("attr.name", key)
            case "key", "default":
                return self.fill(self.defaults, self._title)
            case "graph", "node":
                self.nodes.add_node(line, attributes.get("id", ""))
            case "graph", "edge":
                ends = attributes.get("source", ""), attributes.get("target", "")
                self.nodes.edges.append(ListedEdge(line, ends))
            case "graph", "hyperedge" | "locator":
                raise self.source.expected(line, "<node> or <edge>", [f"<{tag}>"])
            case "edge", "data" if title := self.titles.get(attributes.get("key", "")):
                return self.fill(self.nodes.edges[-1].attributes, title)
            case "node" | "edge", "graph":
                pass
            case _:
                return "(skipped)"
        return tag
