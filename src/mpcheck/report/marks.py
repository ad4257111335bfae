"""The part of a witness's graph that its message names.

A message is free text, in which a number may as well be a count or a bound. So a number is taken
for a vertex only in one of the phrases below.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx

from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.reference.graphs.graph import Edge, Graph, ordered
from mpcheck.report.shapes import as_networkx


@dataclass(frozen=True)
class Marks:
    vertices: frozenset[int] = frozenset()
    edges: frozenset[Edge] = frozenset()


_NUMBER = r"(?<![\w.^/])(?<!\d,)\d{1,9}(?![\w/^%]|[.,]\d)"
_SLOTS = {
    "v": _NUMBER,
    "list": rf"{_NUMBER}(?:(?:, | and |, and ){_NUMBER})*",
    "set": r"[\[{][\d, ]*[\]}]",
    "edge": rf"\({_NUMBER}, {_NUMBER}\)|{_NUMBER}[ -]{_NUMBER}",
    "walk": rf"{_NUMBER}(?: - {_NUMBER})+",
    # The two ends of an edge, and of a path, where words stand between them.
    "tail": _NUMBER,
    "head": _NUMBER,
    "from": _NUMBER,
    "to": _NUMBER,
}
_PHRASES = (
    # For anyone's messages.
    r"\b(?:[Vv]ertex|articulation point) <v>",
    r"(?:^|\b(?:the|of|both) |[,:;] )(?<!number of )[Vv]ertices (?:<list>|<set>)",
    r"\b(?:[Ee]dge|bridge|direction) <edge>",
    r"\b(?:path|cycle|there is also) <walk>",
    r"\b(?:path|distance)(?: from)? <from> to <to>",
    # Answers.
    r"\bvertex <tail> is matched to both <head> and <head>",
    r"\bvertex <tail> has the neighbours <head>, <head> and <head>",
    r"\bvertex <tail> is no pivot, and both <head> and <head>",
    r"\bis lighter than <edge>",
    # log-diameter and deterministic.
    r"^<v> (?:is saturated|is active|is inactive|is wrongly marked|has room left|moved,)",
    r"^<v> (?:did not move|picked \d+ vertices|knows \d+ vertices)",
    r"^<v> (?:picked|joined|knows) <v>, ",
    r"^<v> and <v> (?:are no longer connected|were at distance|were adjacent)",
    r"^the (?:components of <v> and <v>|level of <v> fell)",
    r"\bthe neighbours <tail> and <head> (?:stayed|have one colour)",
    r", <v> has neither risen nor reached <v>",
    # adaptive.
    r"^the query of <v> ",
    r"^<v> (?:is settled|needs \d+ calls|moves, |found \d+ vertices)",
    r"^<v> found (?:<v>$|the leader <v>)",
    # forest. A direction is an edge, or the neighbour that it leads to.
    r"^<v> (?:is important|lies in a small|has a good set|leaves out|reads the wrong)",
    r"^<v> has the wrong forbidden",
    r"^<tail> (?:is important, and has blocked the small direction|has blocked) <head>",
    r"^<v> (?:knows the important|forgot|did not reach) <v>",
    r"^<tail> exponentiated toward <head>, and did not reach <v>",
    r"^the tuple that <v> holds of <v>",
    r"^the (?:set of|layer of|edge out of|number of pivots beside) <v> ",
    r"\bto block, <edge>|^<edge> is allowed",
    r"<set> (?:was frozen|lie in |should have gone|keep their layer)",
    r"\b(?:the process removes|U =) <set>",
    r"\b(?:should have layered|is good for|from root) <v>|, <v> gets no layer",
    r"\bhas u in <set> and y in <set>",
)


def _compiled(phrase: str) -> re.Pattern[str]:
    def group(slot: re.Match[str]) -> str:
        return f"(?P<{slot[1]}_{slot.start()}>{_SLOTS[slot[1]]})"

    return re.compile(re.sub(r"<(\w+)>", group, phrase), re.ASCII)


_PATTERNS = tuple(map(_compiled, _PHRASES))
# The others go on to graphs of their own making, such as tours, whose vertices are arcs.
_KEEPS_NUMBERS = re.compile(
    r"(log-diameter|deterministic|forest)/.*"
    r"|adaptive/(mis|connectivity|msf|spanning-forest|two-cycle|cycle-connectivity)"
)


def may_be_renumbered(witness: Witness) -> bool:
    """Whether the vertices in the message may be those of another graph than the input."""
    case = witness.case
    if case is None or not case.graph.edges or (witness.invariant or "").startswith("answer/"):
        return False
    return not _KEEPS_NUMBERS.fullmatch(case.algorithm)


def names_vertices(message: str) -> bool:
    return any(pattern.search(message) for pattern in _PATTERNS)


def marks_of(witness: Witness) -> Marks:
    """Only what the graph has: of an edge that a contraction made, just the ends are marked."""
    graph = witness.graph
    if graph is None or may_be_renumbered(witness):
        return Marks()
    return marks_in(witness.message, graph)


def marks_in(message: str, graph: Graph) -> Marks:
    matches = (match for pattern in _PATTERNS for match in pattern.finditer(message))
    walks = [walk for match in matches for walk in _walks(match, graph)]
    vertices = frozenset(v for walk in walks for v in walk)
    edges = frozenset(ordered(u, v) for walk in walks for u, v in pairwise(walk))
    return Marks(vertices.intersection(graph.vertices), edges.intersection(graph.edges))


def _walks(match: re.Match[str], graph: Graph) -> Iterator[list[int]]:
    """A vertex on its own is a walk without an edge."""
    start: list[int] = []
    for group, found in match.groupdict("").items():
        slot, numbers = group.partition("_")[0], [int(x) for x in re.findall(r"\d+", found)]
        yield from [numbers] if slot in ("edge", "walk") else ([v] for v in numbers)
        if slot in ("tail", "from"):
            start = numbers
        elif slot == "head":
            yield start + numbers
        elif slot == "to":
            with suppress(nx.NodeNotFound, nx.NetworkXNoPath):
                yield nx.shortest_path(as_networkx(graph), start[0], numbers[0])
