"""Ids that a program may confuse with each other, and weights that it may round."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, count, islice
from random import Random

from mpcheck.formats.names import spells_missing
from mpcheck.oracle.inputs import SMALL_ID, Domain, Input, Vertex

# The limits of machine integers and of floats, which programs also like to use for "none".
_LIMITS = [2**bits + step for bits in (0, 8, 15, 16, 24, 31, 32, 53, 63) for step in (-1, 0, 1)]
# From an id and 30 random bits, to an id that looks the same:
_TWINS: list[Callable[[int, int], int]] = [
    lambda v, _: v ^ 1,  # as a float, or by its leading bits or digits,
    lambda v, _: v - 1,
    lambda v, k: v ^ 2 ** (16, 31, 32, 62)[k % 4],  # cut short,
    lambda v, k: v ^ k << 32,
    lambda v, _: v % 2**32,
    lambda v, k: v ^ (k << 32 | k),  # with its halves folded together, as Java hashes a long,
    lambda v, _: v + 2**61 - 1,  # as Python hashes it,
    lambda v, k: -v - k % 2,  # or without its sign.
]
_MOST_COLLIDING = 5000
"""Further ids are random, which is faster, and gives a hash more chances to collide."""
_SPECIAL_WORDS = ("NA", "null", "None", "nan", "true", "-1", "O'Brien", "__proto__", "constructor")
_LOOK_ALIKES = (
    ("{}", "0{}"),
    ("{}", "{}.0"),
    ("{}e1", "{}0"),
    ("-{}", "-0{}"),
    ("{}00000000000000000000", "{}00000000000000000001"),
    ("id{}", "ID{}"),
    ("caf\u00e9{}", "cafe\u0301{}"),
    ("東{}", "京{}"),
    ("Aa{}", "BB{}"),  # Java gives them one hash.
    ("crm-{}", "erp-{}"),
    ("{}" + "x" * 256 + "a", "{}" + "x" * 256 + "b"),
)
_QUOTED_LOOK_ALIKES = (("a {}", "a  {}"), ("b{}", "b{} "), ('c,"{}"', "c,{}"), ("d\\{}", "d/{}"))
_STRIDES = (0.1, 0.37, 2**-10, 1e-9, 1e-30, 1e300)
"""The last is as large as the numbers that programs use for infinity."""


def with_hard_values(given: Input, domain: Domain, random: Random) -> Input:
    """Ids of a random kind that the domain has, and often fractions for weights."""
    if random.random() < 0.5:
        given = with_fractions(given, domain, random)
    if "text-ids" in domain.features and random.random() < 0.4:
        return with_text_ids(given, domain, random)
    signed = "negative-ids" in domain.features and random.random() < 0.6
    return with_integer_ids(given, domain, random, random.choice([16, 32, 53, 63, 63]), signed)


def with_integer_ids(
    given: Input, domain: Domain, random: Random, bits: int = 63, signed: bool = False
) -> Input:
    """Small and large ids together, below 2^bits as far as the domain allows."""
    bound = 2**bits if "large-ids" in domain.features else min(2**bits, SMALL_ID - 1)
    if "id-gaps" not in domain.features or bound < 4 * len(given.vertices):
        return with_permuted_ids(given, random)
    span = range(-bound * signed, bound)
    pairs = islice((v for v in _colliding(span, random) if v in span), _MOST_COLLIDING)
    scattered = iter(partial(random.getrandbits, bound.bit_length() - 1), -1)
    return _with_ids(given, chain(pairs, scattered))


def with_permuted_ids(given: Input, random: Random) -> Input:
    return _with_ids(given, random.sample(range(len(given.vertices)), len(given.vertices)))


def with_ids_by_degree(given: Input, random: Random) -> Input:
    """Hubs get the least ids, so that keys made of an edge's two ends, as 1000u + v, collide."""
    degree = Counter(chain.from_iterable(given.edges))
    order = sorted(random.sample(given.vertices, len(given.vertices)), key=lambda v: -degree[v])
    return given.renamed({v: at for at, v in enumerate(order)})


def with_text_ids(given: Input, domain: Domain, random: Random) -> Input:
    patterns = _LOOK_ALIKES if domain.bare_names else _LOOK_ALIKES + _QUOTED_LOOK_ALIKES
    pairs = (
        [pattern.format(number) for pattern in random.sample(random.choice(patterns), 2)]
        for number in count(random.randrange(1, 20))
    )
    # In a file, nothing tells the name NA from a missing value.
    words = [word for word in _SPECIAL_WORDS if not (domain.bare_names and spells_missing(word))]
    words = random.sample(words, min(len(words), len(given.vertices) // 3))
    return _with_ids(given, chain(words, chain.from_iterable(pairs)))


def _with_ids(given: Input, ids: Iterable[Vertex]) -> Input:
    """In the order of the old ids, so that in a pack a pair lands in one part or in two."""
    fresh = islice(_without_repeats(ids), len(given.vertices))
    return given.renamed(dict(zip(sorted(given.vertices), fresh, strict=True)))


def _without_repeats(ids: Iterable[Vertex]) -> Iterator[Vertex]:
    seen: set[Vertex] = set()
    for v in ids:
        if v not in seen:
            seen.add(v)
            yield v


def _colliding(span: range, random: Random) -> Iterator[int]:
    """Pairs that some narrower type or usual hash cannot tell apart."""
    limits = [v for limit in _LIMITS for v in (limit, -limit) if v in span]
    random.shuffle(limits)
    bits, widths = (span.stop - 1).bit_length(), (0, 0, 0, 10, 31, 50)
    while True:
        if limits and random.random() < 0.5:
            v = limits.pop()
        else:
            v = random.getrandbits(bits) >> random.choice(widths)
            v = -v if span.start and random.random() < 0.5 else v
        twin = random.choice(_TWINS)(v, random.getrandbits(30))
        yield from (v, twin) if random.random() < 0.5 else (twin, v)


def with_fractions(given: Input, domain: Domain, random: Random) -> Input:
    """The weights keep their ties, and become floats: of either sign, if the domain allows."""
    if not given.weights or "extreme-weights" not in domain.features:
        return given
    rank = {weight: at for at, weight in enumerate(sorted(set(given.weights)), 1)}
    stride, base, zero = random.choice(_STRIDES), 0.0, 0
    if stride == 1e-9:  # Too close for single precision, and for a tolerance.
        base = random.choice([0.5, 1000.5])
    if "nonpositive-weights" in domain.features:
        base, zero = random.choice([base, -base]), random.randint(0, len(rank) + 1)
    return replace(given, weights=tuple(base + stride * (rank[w] - zero) for w in given.weights))
