"""The arguments for the cost theorems. Each extends the one for the subroutine that it calls."""

from dataclasses import replace

from mpcheck.fuzz.forest.workloads import EXPONENTIATION, LAYERING
from mpcheck.invariants.common.determinism import is_deterministic
from mpcheck.invariants.forest import coloring, costs, decomposition, progress, views
from mpcheck.invariants.watching.invariant import Invariant
from mpcheck.proofs_checks.forest import arithmetic, schedules
from mpcheck.proofs_checks.logic.lemmas import Lemma
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.growth import Growth
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.arguments import Argument

_COUNTED = (costs.steps_are_counted, costs.words_follow_the_core, is_deterministic)

VIEWS = Argument(
    mechanism=[
        runtime(
            EXPONENTIATION,
            costs.limits_grow_with_n,
            progress.paths_shorten,
            progress.important_become_knowledgeable,
            views.views_total,
        )
    ],
    schedule=[schedules.OF_VIEWS],
    arithmetic=[CodeProof(arithmetic.paths_settle_in_log_k)],
    accounting=[runtime(EXPONENTIATION, *_COUNTED)],
    not_shown="that the mechanism works beyond the forests run, in which k is at most 16.",
)


def _extended(
    base: Argument, schedule: Growth, lemma: Lemma[object] | None, *invariants: Invariant
) -> Argument:
    return replace(
        base,
        mechanism=[*base.mechanism, runtime(LAYERING, *invariants)],
        schedule=[schedule],
        arithmetic=[*base.arithmetic, *([CodeProof(lemma)] if lemma else [])],
        accounting=[runtime(LAYERING, *_COUNTED)],
        not_shown="that the mechanism works beyond the forests run, of up to 1,024 vertices. At "
        "such sizes k cannot both follow log n and exceed 3⌈log(|U| + 1)⌉, as a good set U needs, "
        "so some runs have the one and some the other.",
    )


SUBTREES = _extended(
    VIEWS,
    schedules.OF_VIEWS,
    None,
    decomposition.sets_are_good,
    decomposition.sets_peel_as_printed,
    decomposition.minimum_stays_strict,
)
LAYERS = _extended(
    SUBTREES,
    schedules.OF_LAYERS,
    arithmetic.iterations_are_constant,
    decomposition.iterations_shrink,
    costs.layers_are_few,
)
COLORS = _extended(
    LAYERS,
    schedules.OF_COLORS,
    arithmetic.doublings_are_few,
    coloring.paths_stay_colored,
    coloring.directed_paths_are_short,
)
MIS = replace(COLORS, schedule=[schedules.OF_MIS])
MATCHING = replace(COLORS, schedule=[schedules.OF_MATCHING])

_FREEZING = (arithmetic.space_is_linear, decomposition.freezing_shrinks, costs.freezing_leaves_few)
LAYERS_IN_LINEAR_SPACE = _extended(LAYERS, schedules.OF_LAYERS, *_FREEZING)
COLORS_IN_LINEAR_SPACE = _extended(COLORS, schedules.OF_COLORS, *_FREEZING)
