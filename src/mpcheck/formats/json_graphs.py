"""Graphs in JSON: node-link data and its kin, tables of edges, and mappings to neighbours.

networkx's reader takes one dialect, rounds the weights, and adds a node for a mistyped end.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mpcheck.formats.adjacency import neighbour_listing
from mpcheck.formats.column_choice import end_columns, is_counter
from mpcheck.formats.edge_tables import edge_columns, table_listing
from mpcheck.formats.fields import is_name, is_natural, is_number
from mpcheck.formats.files import file_name
from mpcheck.formats.json_tables import as_text, flattened, json_table, load
from mpcheck.formats.listing import Listing, join_opposite_arcs
from mpcheck.formats.node_lists import ListedEdge, NodeList
from mpcheck.formats.source import Source
from mpcheck.formats.titles import names_columns


def read_json(source: Source) -> Listing:
    value = load(source)
    for wrapper in ("graph", "elements"):  # Of the JSON Graph Format, and of Cytoscape.
        if isinstance(value, dict) and not {"nodes", "vertices"} & value.keys():
            value = inner if isinstance(inner := value.get(wrapper), dict) and inner else value
    if isinstance(value, dict) and not source.reading.columns and _maps_to_neighbours(value):
        return _of_neighbours(source, value)
    if isinstance(value, dict):
        nodes = _either(source, value, "nodes", "vertices")
        edges = _either(source, value, "links", "edges", "adjacency")
        if nodes is not None:
            return _node_link(source, nodes, edges, "adjacency" in value)
        if edges is None and not (
            source.reading.columns or names_columns(list(value)) or "data" in value
        ):
            raise source.refusal(
                'expected "nodes" and "edges", or a table of edges; give --columns'
            )
        value = value if edges is None else edges
    table = json_table(source, value)
    return table_listing(table, edge_columns(table))


def _either(source: Source, graph: Mapping[str, object], *keys: str) -> object:
    if len(found := [key for key in keys if key in graph]) > 1:
        raise source.refusal(f'expected only one of "{found[0]}" and "{found[1]}"')
    return graph[found[0]] if found else None


def _maps_to_neighbours(graph: Mapping[str, object]) -> bool:
    """The keys of a mapping of columns are words, and are not among its values."""
    lists = [near for near in graph.values() if isinstance(near, list | dict)]
    if len(lists) < len(graph) or not graph or {"nodes", "edges", "links"} & graph.keys():
        return False
    # pandas numbers the columns that have no name, and in each of them the rows.
    if len(graph) < 4 and all(isinstance(near, dict) and is_counter([*near]) for near in lists):
        return False
    return all(map(is_number, graph)) or any(as_text(v) in graph for near in lists for v in near)


def _of_neighbours(source: Source, graph: Mapping[str, object]) -> Listing:
    if all(isinstance(near, dict) for near in graph.values()):  # As in networkx's dict of dicts.
        edges = [
            {"source": u, "target": v, **(about if isinstance(about, dict) else {"weight": about})}
            for u, near in graph.items()
            for v, about in (near.items() if isinstance(near, dict) else ())
        ]
        ends = dict.fromkeys([*graph, *(edge["target"] for edge in edges)])
        return join_opposite_arcs(_node_link(source, list(ends), edges, by_node=False))
    rows = [[u, *near] if isinstance(near, list) else [None] for u, near in graph.items()]
    if not all(isinstance(name, str) and is_name(name) for row in rows for name in row):
        raise source.refusal("expected a list of plain names for each vertex")
    listing = neighbour_listing([list(map(as_text, row)) for row in rows])
    return replace(listing, choices=["a list of neighbours for each vertex"])


def _node_link(source: Source, nodes: object, edges: object, by_node: bool) -> Listing:
    if isinstance(nodes, dict):
        nodes = list(nodes)
    if not isinstance(nodes, list) or not isinstance(edges, list):
        raise source.refusal('expected a list of "nodes", and one of "links" or "edges"')
    origin = file_name(source.path)
    graph = NodeList(source, where=lambda at: f"{origin}, item {at}")
    records = [
        flattened(node) if isinstance(node, dict) else {"id": as_text(node)} for node in nodes
    ]
    key = next((key for key in ("id", "key", "name") if all(key in r for r in records)), None)
    ids = [record[key] if key else str(at) for at, record in enumerate(records)]
    if by_node:
        if len(edges) != len(ids) or not all(isinstance(near, list) for near in edges):
            raise source.refusal('expected a list in "adjacency" for each node')
        edges = [
            {**v, "source": u, "target": v.get("id")}
            for u, near in zip(ids, edges, strict=True)
            for v in (v if isinstance(v, dict) else {"id": v} for v in near)
        ]
    graph.edges = _edges(source, edges)
    # In older files of d3 and networkx, a link holds the positions of its nodes.
    by_position = not any(map(is_natural, ids)) and bool(graph.edges)
    by_position &= all(is_natural(end) for edge in graph.edges for end in edge.ends)
    for at, name in enumerate(ids):
        graph.add_node(at + 1, str(at) if by_position else name, name if by_position else "")
    listing = graph.listing(graphs=1)
    return join_opposite_arcs(listing) if by_node else listing


def _edges(source: Source, items: Sequence[object]) -> list[ListedEdge]:
    table = json_table(source, items)
    ends = (table.named_columns(2) or end_columns(table.head)) if items else ()
    names = table.names or ["", "", "weight"]
    edges = []
    for item, (number, fields) in zip(items, table.rows, strict=True):
        first, second = (fields[at] if at < len(fields) else "" for at in ends)
        attributes = {name: text for name, text in zip(names, fields, strict=False) if text}
        if isinstance(item, dict):  # An edge without a weight weighs 1, but null is a gap.
            attributes |= {name: "null" for name, value in item.items() if value is None}
        edges.append(ListedEdge(number, (first, second), attributes))
    return edges
