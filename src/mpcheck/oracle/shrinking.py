"""Make a failing input smaller: its vertices, edges, ids, weights and order."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from mpcheck.fuzz.search.shrinking import chunks, plainer_weights
from mpcheck.invariants.answers import truth
from mpcheck.oracle.inputs import Domain, Input, Vertex


@dataclass
class Budget:
    """A slow target gets all the calls, however long they take. A fast one gets more."""

    has_time: Callable[[], bool]
    calls: int = 30
    effort: int = 2_000_000
    """About how many vertices and edges all the candidates may hold."""

    def count_call(self, *, hung: bool) -> None:
        self.calls -= 10 if hung else 1

    @property
    def is_spent(self) -> bool:
        return self.effort <= 0 or (self.calls <= 0 and not self.has_time())


def shrink(
    given: Input,
    domain: Domain,
    fails: Callable[[Input], bool],
    budget: Budget,
    suspects: Sequence[Hashable] = (),
) -> Input:
    """`suspects` are the vertices at which the answer was wrong."""
    tried = {_fingerprint(given)}

    def take(candidate: Input) -> bool:
        nonlocal given
        budget.effort -= candidate.size + 20
        if "isolated" not in domain.features:
            candidate = _without(candidate, set(candidate.isolated()))
        if "id-gaps" not in domain.features:
            candidate = candidate.compacted()
        if budget.is_spent or (fingerprint := _fingerprint(candidate)) in tried:
            return False
        tried.add(fingerprint)
        if domain.admits(candidate) and fails(candidate):
            given = candidate
        return given is candidate

    blamed = set(_by_parts(given, suspects)[0])
    if not take(given.with_edges(())):
        take(given.with_edges(at for at, (u, _) in enumerate(given.edges) if u in blamed))
    if (last := _halve(given, suspects, take)) is not None:
        _halve(given, [last], take)
    # What halving has left large needs its size, and little is gained from picking at it.
    budget.effort = min(budget.effort, 400_000)
    while not budget.is_spent and any(budget.is_spent or take(c) for c in _simpler(given)):
        pass
    return given


def _halve(
    given: Input, suspects: Sequence[Hashable], take: Callable[[Input], bool]
) -> Vertex | None:
    """Keep the suspects' parts if they fail alone, and else the fewest further vertices that do.

    Gives the last of those, which is the next suspect.
    """
    blamed, others = _by_parts(given, suspects)
    order = [*blamed, *others]

    def keep(k: int) -> bool:
        return take(_without(given, set(order[k:])))

    passing, failing = 0, len(order)
    if blamed and others and keep(len(blamed)):
        failing = len(blamed)
    middle = failing - 1  # One call shows an input that is already as small as its fault needs.
    while middle > passing:
        passing, failing = (passing, middle) if keep(middle) else (middle, failing)
        middle = (passing + failing) // 2
    return order[failing - 1] if failing > len(blamed) else None


def _by_parts(given: Input, suspects: Sequence[Hashable]) -> tuple[list[Vertex], list[Vertex]]:
    """The suspects' components and the others, smallest first, each in the order of a search."""
    places = range(len(given.vertices))
    place: dict[Hashable, int] = dict(zip(given.vertices, places, strict=True))
    near, seen = truth.adjacency(places, given.numbered_edges()), set[int]()

    def parts(starts: Sequence[int]) -> list[Vertex]:
        found: list[dict[int, int]] = []
        for start in starts:
            if start not in seen:
                found.append(truth.search_tree(near, start))
                seen.update(found[-1])
        found.sort(key=len)
        return [given.vertices[at] for part in found for at in part]

    return parts([place[v] for v in suspects if v in place]), parts(places)


def _fingerprint(given: Input) -> int:
    """The weights are spelled out, as −1 and −2 have one hash."""
    return hash((given.vertices, given.edges, repr(given.weights)))


def _simpler(given: Input) -> Iterator[Input]:
    yield (compact := given.compacted())
    for smaller in _smaller(given):
        # If the ids had to stay odd for the whole, they will have to for a part.
        yield from (smaller.compacted(), smaller) if compact == given else (smaller,)
    yield from _plainer_ids(given)
    yield given.with_sorted_vertices()
    if given.weights:
        yield from (replace(given, weights=ranks) for ranks in plainer_weights(given.weights))
    order = sorted(range(len(given.edges)), key=lambda at: sorted(given.edges[at]))
    yield given.with_edges(order)
    yield replace(given, edges=tuple((min(edge), max(edge)) for edge in given.edges))


def _smaller(given: Input) -> Iterator[Input]:
    for gone in chunks(sorted(given.vertices)):
        yield _without(given, gone)
    places = range(len(given.edges))
    for cut in chunks(places):
        yield given.with_edges(at for at in places if at not in cut)
    for at, (keep, merge) in enumerate(given.edges):
        rest = given.with_edges(other for other in places if other != at)
        yield rest.renamed({v: keep if v == merge else v for v in given.vertices})


def _plainer_ids(given: Input) -> Iterator[Input]:
    """So that only the ids that matter stay odd."""
    n, same = len(given.vertices), {v: v for v in given.vertices}
    odd = [v for v in given.vertices if isinstance(v, int) and not 0 <= v <= n]
    if odd:
        yield given.compacted(first=1)
    for v in odd:
        yield given.renamed(same | {v: next(free for free in count() if free not in same)})


def _without(given: Input, gone: set[Vertex]) -> Input:
    rest = given.with_edges(at for at, e in enumerate(given.edges) if gone.isdisjoint(e))
    return replace(rest, vertices=tuple(v for v in given.vertices if v not in gone))
