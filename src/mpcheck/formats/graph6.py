"""graph6 and sparse6: one graph on each line. networkx decodes what has been checked here."""

import re
from collections.abc import Callable
from typing import cast

from mpcheck.formats.files import file_name
from mpcheck.formats.listing import Listing
from mpcheck.formats.source import Source

_BANNER = re.compile(r"^>>(graph6|sparse6)<<")
_CODE = re.compile(r":?(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)")


def read_graph6(source: Source) -> Listing:
    """The first graph of the file. The two encodings may be mixed, as in nauty."""
    lines = ((line, _BANNER.sub("", " ".join(words))) for line, words in source.lines(()))
    codes = [(line, code) for line, code in lines if code]
    if not codes:
        raise source.expected(1, "a graph in graph6 or sparse6", [])
    for line, code in codes:
        _require_whole(source, line, code)
    notes = [f"{file_name(source.path)} holds {len(codes):,} graphs; read the first"] * (
        len(codes) > 1
    )
    if codes[-1][1].startswith(":") and (ending := source.ending_notes()):
        if not _ends_in_padding(codes[-1][1]):
            raise source.error(codes[-1][0], "the line ends inside an edge; it may be cut short")
        notes += ending
    return _decoded(codes[0][1], notes)


def _ends_in_padding(code: str) -> bool:
    """sparse6 has no count of edges, but the bits after the last edge are ones."""
    found = _CODE.fullmatch(code)
    assert found is not None
    spare = 6 * len(found[2]) % (1 + max(1, (_order(found[1]) - 1).bit_length()))
    return spare < 6 and (ord(code[-1]) - 63 + 1) % (1 << spare) == 0


def has_graph6_length(code: str) -> bool:
    found = _CODE.fullmatch(code)
    return found is not None and len(found[2]) == _matrix_characters(_order(found[1]))


def _require_whole(source: Source, line: int, code: str) -> None:
    if not (found := _CODE.fullmatch(code)):
        raise source.expected(line, "graph6 or sparse6, in the characters ? to ~", [code])
    order = source.size(line, str(_order(found[1])), "vertices")
    if not code.startswith(":") and not has_graph6_length(code):
        needed = f"{_matrix_characters(order):,} characters for the edges of {order:,} vertices"
        raise source.error(line, f"expected {needed}, found {len(found[2]):,}")


def _order(prefix: str) -> int:
    digits = prefix[{1: 0, 4: 1, 8: 2}[len(prefix)] :]
    return sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _matrix_characters(order: int) -> int:
    return (order * (order - 1) // 2 + 5) // 6


def _decoded(code: str, notes: list[str]) -> Listing:
    import networkx

    decode = networkx.from_sparse6_bytes if code.startswith(":") else networkx.from_graph6_bytes
    # The stubs say that one of them takes a str, which it refuses.
    graph = cast("Callable[[bytes], networkx.Graph[int]]", decode)(code.encode())
    return Listing(list(graph.edges()), range(len(graph)), notes=notes)
