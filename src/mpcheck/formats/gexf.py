"""GEXF, as Gephi writes it. networkx's reader rounds weights, and expands entities."""

from mpcheck.formats.node_lists import ListedEdge
from mpcheck.formats.xml_graphs import XmlGraph


class Gexf(XmlGraph):
    root = "gexf"
    _title = ""

    def enter(self, line: int, parent: str, tag: str, attributes: dict[str, str]) -> str:
        match parent, tag:
            case "graph", "attributes" if attributes.get("class") == "edge":
                pass
            case "attributes", "attribute":
                key = attributes.get("id", "")
                self._title = self.titles[key] = attributes.get("title", key)
            case "attribute", "default":
                return self.fill(self.defaults, self._title)
            case "nodes", "node":
                self.nodes.add_node(line, attributes.get("id", ""))
            case "edges", "edge":
                ends = attributes.get("source", ""), attributes.get("target", "")
                self.nodes.edges.append(
                    ListedEdge(line, ends, {"weight": attributes.get("weight", "")})
                )
            case "attvalues", "attvalue":
                self._set(
                    attributes.get("for", attributes.get("id", "")), attributes.get("value", "")
                )
            case ("graph" | "node", "nodes" | "edges") | ("edge", "attvalues"):
                pass
            case _:
                return "(skipped)"
        return tag

    def _set(self, key: str, value: str) -> None:
        values, title = self.nodes.edges[-1].attributes, self.titles.get(key, key)
        # A weight that changes with time is no one number, and so is refused where it is needed.
        before = values.get(title) or value
        values[title] = value if before == value else f"{before} and {value}"[:80]
