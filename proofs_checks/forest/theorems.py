"""The answers, and their rounds and space (Theorems 1.1, 1.2, 4.8, 6.1, 6.4, 6.5, Lemma 8.4)."""

import math
from collections.abc import Sequence
from random import Random

from mpcheck.fuzz.forest import workloads as runs_of
from mpcheck.fuzz.forest.workloads import EXPONENTIATION, LAYERING, limits
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.search.workloads import Settings
from mpcheck.invariants.common import runs
from mpcheck.invariants.forest import coloring, decomposition, progress
from mpcheck.invariants.watching.monitor import Suite
from mpcheck.proofs_checks.methods import controls
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import (
    Family,
    Sample,
    Scaling,
    Series,
    measure,
    series_of,
)
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case

_FAMILIES: dict[str, Family] = {
    "path": lambda n, _: families.path(n),
    "random-tree": families.random_tree,
    "binary-tree": lambda n, _: families.complete_tree(n),
}


def _series(
    algorithm: str, settings: Settings, names: Sequence[str] = tuple(_FAMILIES)
) -> list[Series]:
    all_of_it = ((30, 300, 1000), (30, 300, 3000, 30_000))
    sizes = all_of_it if settings else ((100, 3000), (100, 3000, 10**5))
    chosen = {name: _FAMILIES[name] for name in names}
    return series_of(Case(algorithm, Graph.of([]), settings), chosen, sizes, Suite(()))


def _by_radius(k: int, _: Random) -> Sample:
    return measure(Case(runs_of.VIEWS, families.path(3 * k), limits(k, k)), Suite(()))


def _raking(n: int, _: Random) -> Sample:
    layers, cost = controls.rake_leaves(families.path(n))
    return {"n": n, "k": n // 2, "size": layers, "rounds": cost.rounds}


_RAKING = Series("raking-leaves", _raking, (700,), (1500,))

_NO_PEELING: Settings = {"peeling_rounds": 0}
_LAYERS, _LAYERS_ALONE = (
    _series(runs_of.DECOMPOSITION, {}),
    _series(runs_of.DECOMPOSITION, _NO_PEELING),
)
_COLORS_ALONE = _series(runs_of.COLORING, _NO_PEELING, ["random-tree", "binary-tree"])
_INDEPENDENT = _series(runs_of.MIS, {}, ["path", "random-tree"])
_MATCHED = _series(runs_of.MATCHING, {}, ["path", "binary-tree"])
_ANSWERS = [*_series(runs_of.COLORING, {}, ["random-tree"]), *_INDEPENDENT, *_MATCHED]
_VIEWS = [
    *_series(runs_of.VIEWS, limits(2, 2), ["random-tree"]),
    *_series(runs_of.VIEWS, limits(6, 6), ["random-tree"]),
    Series("views-by-radius", _by_radius, (4, 16, 32), (4, 16, 32, 64, 96)),
]


def _few_rounds(series: Sequence[Series]) -> Scaling:
    return Scaling(
        "rounds",
        "5,000 log log n (which at these sizes plain O(log n) peeling meets too)",
        lambda x: 5000 * math.log2(math.log2(x["n"])),
        series,
        _RAKING,
    )


def _linear_space(series: Sequence[Series]) -> Scaling:
    return Scaling("words", "1,500 n", lambda x: 1500 * x["n"], series, controls.SQUARING)


def _few_layers(series: Sequence[Series]) -> Scaling:
    return Scaling(
        "size", "6 log n, for the highest layer", lambda x: 6 * math.log2(x["n"]), series, _RAKING
    )


_CAPS = (runs.machine_cap, runs.total_cap)

CLAIMS = [
    claim(
        "forest/theorem-1.1",
        "A forest gets a 3-colouring, a maximal independent set and a maximal matching, "
        "deterministically, in O(log log n) rounds and O(n) total space.",
        runtime(
            LAYERING,
            runs.is_three_coloring,
            runs.is_mis,
            runs.is_maximal_matching,
            decomposition.freezing_shrinks,
            *_CAPS,
        ),
        _few_rounds(_ANSWERS),
        _linear_space(_ANSWERS),
    ),
    claim(
        "forest/theorem-1.2",
        "A forest gets a strict H-decomposition with O(log n) layers, deterministically, in "
        "O(log log n) rounds and O(n) total space.",
        runtime(
            LAYERING, decomposition.is_strict_decomposition, decomposition.freezing_shrinks, *_CAPS
        ),
        _few_rounds(_LAYERS),
        _few_layers(_LAYERS),
        _linear_space(_LAYERS),
    ),
    claim(
        "forest/theorem-4.8",
        "Algorithm 1 gives a strict H-decomposition with O(log n) layers, in O(log log n) rounds "
        "and n·poly(k) total space.",
        runtime(
            LAYERING, decomposition.is_strict_decomposition, decomposition.iterations_shrink, *_CAPS
        ),
        _few_rounds(_LAYERS_ALONE),
        _few_layers(_LAYERS_ALONE),
        _linear_space(_LAYERS_ALONE),
    ),
    claim(
        "forest/theorem-6.1",
        "A strict H-decomposition gives a 3-colouring, in O(log log n) rounds and n·poly(k) total "
        "space.",
        runtime(
            LAYERING,
            runs.is_three_coloring,
            coloring.paths_stay_colored,
            coloring.colors_are_greedy,
            *_CAPS,
        ),
        _few_rounds(_COLORS_ALONE),
        _linear_space(_COLORS_ALONE),
    ),
    claim(
        "forest/theorem-6.4",
        "Taking the three colours in turn gives a maximal independent set, within the bounds of "
        "Theorem 1.1.",
        runtime(LAYERING, runs.is_mis, *_CAPS),
        _few_rounds(_INDEPENDENT),
        _linear_space(_INDEPENDENT),
    ),
    claim(
        "forest/theorem-6.5",
        "Letting the three colours propose to their parents in turn gives a maximal matching, "
        "within the bounds of Theorem 1.1.",
        runtime(LAYERING, runs.is_maximal_matching, *_CAPS),
        _few_rounds(_MATCHED),
        _linear_space(_MATCHED),
    ),
    claim(
        "forest/lemma-8.4",
        "In O(log k) rounds and n·poly(k) total space, every important vertex learns all its "
        "directions but one up to distance k.",
        runtime(EXPONENTIATION, progress.important_become_knowledgeable, *_CAPS),
        Scaling(
            "rounds", "2,000 (1 + log k)", lambda x: 2000 * (1 + math.log2(x["k"])), _VIEWS, _RAKING
        ),
        Scaling(
            "words",
            "32 (k + 1)² n",
            lambda x: 32 * (x["k"] + 1) ** 2 * x["n"],
            _VIEWS,
            controls.SQUARING,
        ),
    ),
]
