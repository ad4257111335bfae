"""DIMACS files: shortest paths (.gr), colouring (.col), and the .gr of the PACE challenges."""

from mpcheck.formats.listing import Listing, join_opposite_arcs
from mpcheck.formats.source import Source
from mpcheck.formats.weights import read_weights

# What opens an edge's line in each kind of problem, and the whole line as a message shows it.
_ARCS = (["a"], "a U V WEIGHT")
_EDGES = (["e"], "e U V")
_BARE: tuple[list[str], str] = ([], "U V")
_PROBLEMS = {"sp": _ARCS, "max": _ARCS, "edge": _EDGES, "edges": _EDGES, "col": _EDGES}
_PROBLEMS |= {"tw": _BARE, "td": _BARE, "ds": _BARE}


def read_dimacs(source: Source) -> Listing:
    lines = source.lines("c")
    header, words = next(lines, (source.last_line, []))
    if len(words) != 4 or words[0] != "p" or words[1] not in _PROBLEMS:
        raise source.expected(header, "the line `p edge N M` or `p sp N M`", words)
    order, count = source.size(header, words[2], "vertices"), source.size(header, words[3], "edges")
    mark, shape = _PROBLEMS[words[1]]
    edges, weights = [], []
    for line, words in lines:
        if words[0] == "n":  # A vertex weight, or an end of a flow.
            continue
        rest = words[len(mark) :]
        if words[: len(mark)] != mark or len(rest) not in ((3,) if mark == ["a"] else (2, 3)):
            raise source.expected(line, f"`{shape}`", words)
        edges.append((source.vertex(line, rest[0], order), source.vertex(line, rest[1], order)))
        weights.append((line, "".join(rest[2:])))
    # Some colouring files list each edge in both directions, and count it once.
    doubled = len(edges) == 2 * count and sorted(edges) == sorted((v, u) for u, v in edges)
    if len(edges) != count and not doubled:
        raise source.miscounted(header, "edges", count, len(edges))
    vertices = range(1, order + 1)
    listing = Listing(edges, vertices, read_weights(weights, source.where), source.ending_notes())
    return join_opposite_arcs(listing) if mark == ["a"] or doubled else listing
