"""Make a failing input smaller: its vertices, edges, ids, weights and order."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

from mpcheck.fuzz.search.shrinking import chunks
from mpcheck.oracle.inputs import Domain, Input


def shrink(
    given: Input, domain: Domain, fails: Callable[[Input], bool], may_go_on: Callable[[], bool]
) -> Input:
    tried = {_fingerprint(given)}
    while True:
        for candidate in _simpler(given):
            if not may_go_on():
                return given
            if (fingerprint := _fingerprint(candidate)) not in tried:
                tried.add(fingerprint)
                if domain.admits(candidate) and fails(candidate):
                    given = candidate
                    break
        else:
            return given


def _fingerprint(given: Input) -> int:
    """The weights are spelled out, as −1 and −2 have one hash."""
    return hash((given.vertices, given.edges, repr(given.weights)))


def _simpler(given: Input) -> Iterator[Input]:
    for smaller in _smaller(given):
        # Ids without gaps or isolated vertices may be all that the domain admits.
        yield from (_compacted(smaller), smaller)
        yield _compacted(_without(smaller, set(smaller.isolated())))
    yield _compacted(given)
    if max(given.vertices, default=0) > len(given.vertices):
        yield _compacted(given, first=1)
    yield given.with_sorted_vertices()
    yield from _plainer_weights(given)
    order = sorted(range(len(given.edges)), key=lambda at: sorted(given.edges[at]))
    yield _with_edges(given, order)
    yield replace(given, edges=tuple((min(edge), max(edge)) for edge in given.edges))


def _smaller(given: Input) -> Iterator[Input]:
    for gone in chunks(sorted(given.vertices)):
        yield _without(given, gone)
    places = range(len(given.edges))
    for cut in chunks(places):
        yield _with_edges(given, (at for at in places if at not in cut))
    for at, (keep, merge) in enumerate(given.edges):
        rest = _with_edges(given, (other for other in places if other != at))
        yield _renamed(rest, {v: keep if v == merge else v for v in given.vertices})


def _plainer_weights(given: Input) -> Iterator[Input]:
    if not given.weights:
        return
    distinct = sorted(set(given.weights))
    rank = {weight: at for at, weight in enumerate(distinct)}
    # Keeping the signs is tried last, and never undoes a plainer choice that failed too.
    for zero in (-1, sum(weight <= 0 for weight in distinct) - 1, sum(w < 0 for w in distinct)):
        plainer = tuple(rank[weight] - zero for weight in given.weights)
        if plainer == given.weights:
            return
        yield replace(given, weights=plainer)


def _with_edges(given: Input, places: Iterable[int]) -> Input:
    kept = list(places)
    weights = None if given.weights is None else tuple(given.weights[at] for at in kept)
    return Input(given.vertices, tuple(given.edges[at] for at in kept), weights)


def _without(given: Input, gone: set[int]) -> Input:
    rest = _with_edges(given, (at for at, e in enumerate(given.edges) if gone.isdisjoint(e)))
    return replace(rest, vertices=tuple(v for v in given.vertices if v not in gone))


def _renamed(given: Input, names: Mapping[int, int]) -> Input:
    edges = tuple((names[u], names[v]) for u, v in given.edges)
    return Input(tuple(dict.fromkeys(names[v] for v in given.vertices)), edges, given.weights)


def _compacted(given: Input, first: int = 0) -> Input:
    return _renamed(given, {v: at for at, v in enumerate(sorted(given.vertices), first)})
