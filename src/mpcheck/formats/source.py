"""What every graph reader takes and gives."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from mpcheck.formats.fields import shown
from mpcheck.formats.files import FilePath, bad_line, decode_text, file_name, read_bytes
from mpcheck.named_graph import NamedEdge, Weight
from mpcheck.reference.graphs.graph import ID_BITS
from mpcheck.reference.runs.errors import UsageError

MAX_SIZE = 10_000_000
"""The most vertices, or edges, that a header may declare. A vertex costs memory, but no byte."""

_MOST_DIGITS = 100


@dataclass(frozen=True)
class Listing:
    """A graph as its file lists it, with any loops and repeats."""

    edges: Sequence[NamedEdge]
    vertices: Iterable[Hashable] = ()
    weights: Sequence[Weight] | str | None = None
    """One for each edge, or why they cannot be used."""
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Source:
    """A graph file. It is read once, as a pipe allows no more."""

    path: FilePath
    max_size: int = MAX_SIZE

    @cached_property
    def data(self) -> bytes:
        return read_bytes(self.path)

    @cached_property
    def text(self) -> str:
        return decode_text(self.data, self.path)

    def lines(self, comment: str | tuple[str, ...]) -> Iterator[tuple[int, list[str]]]:
        """The number and the words of each line that is neither blank nor a comment."""
        for line, text in enumerate(self.text.split("\n"), 1):
            if (words := text.split()) and not words[0].startswith(comment):
                yield line, words

    @property
    def last_line(self) -> int:
        return self.text.rstrip().count("\n") + 1

    def error(self, line: int, problem: str) -> UsageError:
        return bad_line(self.path, line, problem)

    def expected(self, line: int, what: str, found: Sequence[str]) -> UsageError:
        return self.error(line, f"expected {what}, found {shown(found) if found else 'nothing'}")

    def miscounted(self, line: int, what: str, declared: int, found: int) -> UsageError:
        problem = f"the header declares {declared:,} {what}, and the file has {found:,}"
        return self.error(line, problem + "; it may be cut short" * (found < declared))

    def size(self, line: int, word: str, what: str) -> int:
        """A count of a header, which is refused before anything is built to that size."""
        if not _is_natural(word):
            raise self.expected(line, f"the number of {what}", [word])
        if problem := self.oversize(int(word), what):
            raise self.error(line, problem)
        return int(word)

    def oversize(self, count: int, what: str) -> str | None:
        declared = f"the header declares {count:,} {what}"
        if count > self.max_size:
            return f"{declared}, over the limit of {self.max_size:,}; --max-size raises it"
        if what == "vertices" and count > 1 << ID_BITS:
            return f"{declared}, and no graph can have more than {1 << ID_BITS:,}"
        return None

    def vertex(self, line: int, word: str, count: int) -> int:
        """A vertex of a format that numbers them from 1."""
        if _is_natural(word) and 1 <= (number := int(word)) <= count:
            return number
        raise self.expected(line, f"a vertex from 1 to {count:,}", [word])

    def ending_notes(self) -> list[str]:
        """A cut inside the last number leaves every count right, and only this trace."""
        if self.text.rstrip(" \t").endswith("\n"):
            return []
        return [f"{file_name(self.path)} has no final line end; its last line may be cut short"]


def _is_natural(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= _MOST_DIGITS


def join_opposite_arcs(arcs: Listing) -> Listing:
    """An arc and its reverse of equal weight are one edge, and neither a repeat nor parallel."""
    weights = None if isinstance(arcs.weights, str) else arcs.weights
    unmatched: Counter[tuple[Hashable, Hashable, Weight]] = Counter()
    kept = []
    for at, (u, v) in enumerate(arcs.edges):
        weight = weights[at] if weights else 1
        if u != v and unmatched[v, u, weight]:
            unmatched[v, u, weight] -= 1
        else:
            unmatched[u, v, weight] += 1
            kept.append(at)
    kept_weights = [weights[at] for at in kept] if weights else arcs.weights
    return Listing([arcs.edges[at] for at in kept], arcs.vertices, kept_weights, arcs.notes)
