"""What the leading comments of a SNAP or KONECT edge list declare."""

import re
from dataclasses import dataclass

_HEAD = 4000
_SNAP = re.compile(r'^[ \t"]*#\s*Nodes:\s*(\d{1,30})[\s,;]+Edges:\s*(\d{1,30})', re.MULTILINE)
_KONECT = re.compile(
    r"\s*% *(sym|asym|bip)[ \t]+\w+(?:\s+% *(\d{1,30})[ \t]+(\d{1,30})[ \t]+\d+[ \t]*$)?",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Declaration:
    line: int = 1
    edges: int = 0
    vertices: int = 0
    numbered: bool = False
    """Whether the vertices are 1, 2, 3 and so on, which names the isolated ones."""
    bipartite: bool = False
    """Whether each column numbers its own side from 1."""

    def unnamed_notes(self, named: int) -> list[str]:
        if self.vertices <= named:
            return []
        return [f"the header declares {self.vertices:,} vertices, and names {named:,}"]


def declaration(text: str) -> Declaration:
    if found := _KONECT.match(text, 0, _HEAD):
        line = text.count("\n", 0, found.start(2 if found[2] else 1)) + 1
        return Declaration(line, int(found[2] or 0), int(found[3] or 0), True, found[1] == "bip")
    if found := _SNAP.search(text, 0, _HEAD):
        return Declaration(text.count("\n", 0, found.start()) + 1, int(found[2]), int(found[1]))
    return Declaration()
