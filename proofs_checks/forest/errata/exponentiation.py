"""The errata of the claims in `forest.exponentiation`."""

from mpcheck.fuzz.forest import printed
from mpcheck.fuzz.forest.workloads import LATE_BLOCK, VIEWS, limits
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.forest import probing, progress, views
from mpcheck.invariants.forest.history import Exponentiated, ViewsSettled
from mpcheck.invariants.watching.invariant import Invariant, invariant, require
from mpcheck.proofs_checks.statements.errata import Erratum, Kind, wrong_statement, wrong_step
from mpcheck.reference.runs.cases import Case

_LONGER_J = "J is the number of steps p ← ⌈5p/6⌉ that take k + 1 below 6."


def late_block(breaks: Invariant) -> Erratum:
    repair = f"{_LONGER_J} With less, line 16 can block a small direction."
    return wrong_step(printed.printed_j, Kind.ERROR, repair, LATE_BLOCK, breaks)


_LINE_8 = wrong_step(
    printed.forgets_other_directions,
    Kind.MISPRINT,
    "S_v ← S_v ∪ Exp(X, k).",
    Case(VIEWS, families.path(2), limits(2, 2)),
    breaks=views.views_only_grow,
)


_ACTIVE_ONLY = wrong_step(
    printed.only_active_mirror,
    Kind.EDGE_CASE,
    "Every vertex runs them.",
    Case(VIEWS, families.path(7), limits(3, 3)),
    breaks=views.views_are_symmetric,
)


@invariant("forest/printed-settling", ViewsSettled)
def printed_settling(end: ViewsSettled) -> bool:
    """J = log_(5/6)(5/k) iterations suffice, although Lemma 8.16 rounds up at every step."""
    return progress.check_settled(end, printed.printed_settling(end.setting.limits.k))


@invariant("forest/printed-path-shortening", Exponentiated)
def printed_path_shortening(step: Exponentiated) -> bool:
    """The path shortens for any w in G_(v↛u), however far from v."""
    setting = step.setting
    return progress.check_paths_shorten(setting, step.before, step.after, setting.limits.m)


@invariant("forest/printed-important-views", Exponentiated)
def printed_important_views(step: Exponentiated) -> bool:
    """An important vertex knows fewer than n^(3ε) vertices, for any n."""
    return views.check_important_views(step)


@invariant("forest/printed-one-hop", Exponentiated)
def printed_one_hop(step: Exponentiated) -> bool:
    """If v knows x, x knows w, and v exponentiates toward x, then v and w become adjacent."""
    for v, direction in sorted(step.allowed):
        for x, (back, _) in step.before.toward[v, direction].items():
            for w, (onward, _) in step.before.of[x].items():
                require(onward == back or step.after.adjacent(v, w), f"{v} did not reach {w}")
    return True


ERRATA = [
    _LINE_8.affecting("forest/algorithm-4", "forest/lemma-8.7"),
    wrong_step(
        printed.blocks_above_m,
        Kind.MISPRINT,
        "The threshold is k·n^ε, as in Algorithm 5.",
        Case(VIEWS, families.path(8), limits(4, 4)),
        breaks=progress.important_become_knowledgeable,
    ).affecting("forest/algorithm-4"),
    _ACTIVE_ONLY.affecting("forest/algorithm-4", "forest/lemma-8.7"),
    late_block(probing.important_skip_one_direction).affecting("forest/lemma-8.6"),
    wrong_statement(
        printed_important_views,
        Kind.SMALL_N,
        "The proof's k·n^ε + n^ε < n^(3ε) needs n^ε above 1.62. For δ = 1/2 that is n > 2,207.",
        Case(VIEWS, families.path(2), profile="paper"),
    ).affecting("forest/lemma-8.12"),
    late_block(progress.only_the_exit_is_blocked).affecting("forest/lemma-8.15"),
    wrong_statement(
        printed_path_shortening,
        Kind.EDGE_CASE,
        "w lies within distance k, as it does wherever the lemma is used. No virtual edge "
        "spans more than k.",
        Case(VIEWS, families.path(7), limits(1, 6)),
    ).affecting("forest/lemma-8.16"),
    wrong_statement(
        printed_settling, Kind.ERROR, _LONGER_J, Case(VIEWS, families.path(7), limits(5, 6))
    ).affecting("forest/lemma-8.17"),
    wrong_statement(
        printed_one_hop,
        Kind.EDGE_CASE,
        "w lies within distance k of v, as Exp reaches no further.",
        Case(VIEWS, families.path(5), limits(1, 2)),
    ).affecting("forest/lemma-8.18"),
    late_block(progress.important_become_knowledgeable).affecting(
        "forest/lemma-8.4", "forest/lemma-8.19"
    ),
    late_block(progress.blocked_directions_are_large).affecting("forest/observation-8.20"),
]
