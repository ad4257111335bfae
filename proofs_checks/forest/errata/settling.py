"""The errata of the progress of Algorithm 4 (section 8.4)."""

from mpcheck.fuzz.forest import printed
from mpcheck.fuzz.forest.workloads import LATE_BLOCK, VIEWS, limits
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.forest import probing, progress
from mpcheck.invariants.forest.history import Exponentiated, ViewsSettled
from mpcheck.invariants.watching.invariant import invariant, require
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_statement,
    wrong_step,
)
from mpcheck.reference.runs.cases import Case


@invariant("forest/printed-settling", ViewsSettled)
def printed_settling(end: ViewsSettled) -> bool:
    """J = log_(5/6)(5/k) iterations suffice."""
    return progress.check_settled(end, printed.printed_settling(end.setting.limits.k))


@invariant("forest/printed-path-shortening", Exponentiated)
def printed_path_shortening(step: Exponentiated) -> bool:
    """The path shortens for a w in G_(v↛u)."""
    setting = step.setting
    return progress.check_paths_shorten(setting, step.before, step.after, setting.limits.m)


@invariant("forest/printed-one-hop", Exponentiated)
def printed_one_hop(step: Exponentiated) -> bool:
    """If v knows x, x knows w, and v exponentiates toward x, then v and w become adjacent."""
    for v, direction in sorted(step.allowed):
        for x, (back, _) in step.before.toward[v, direction].items():
            for w, (onward, _) in step.before.of[x].items():
                require(onward == back or step.after.adjacent(v, w), f"{v} did not reach {w}")
    return True


_BROKEN_BY_A_LATE_BLOCK = (
    (progress.important_become_knowledgeable, ("lemma-8.4", "lemma-8.19")),
    (probing.important_skip_one_direction, ("lemma-8.6",)),
    (progress.only_the_exit_is_blocked, ("lemma-8.15",)),
    (progress.blocked_directions_are_large, ("observation-8.20",)),
)

ERRATA = [
    Erratum(
        "forest/rounding-of-j",
        Grade.SLIP,
        title="J is too small, so a small direction can be blocked",
        place="Lemma 8.17, and through it line 16 of Algorithm 4",
        printed="""After J = log_(5/6)(5/k) iterations, an important vertex is fewer than 5 virtual
        edges from all that it has to learn within distance k. Line 16 blocks a direction that is
        still incomplete after three more tries.""",
        working="""
        • Take the path 0, 1, …, 6, with k = 5 and n^ε read as 6. The vertex 1 is important, since 6
        vertices lie outside its direction 0.
        • J = log_(5/6) 1 = 0. After no iteration, the vertex 6 is still 5 edges from 1.
        • The proof starts from k where a path has k + 1 vertices, and drops the rounding up of
        Lemma 8.16.
        • The other statements fail through line 16, in a run too long to work here. Take the path
        0, 1, …, 9 with 5, 21, 1 and 6 leaves at 2, 4, 8 and 9, with k = 5 and n^ε read as 12. The
        important vertex 5 blocks its direction 6, which has 11 vertices.""",
        repair="J is the number of steps p ← ⌈5p/6⌉ that take k + 1 below 6.",
        main_theorem="J is still O(log k), so Lemma 8.4 and Theorems 1.1 and 1.2 survive.",
        forms=[
            wrong_statement(printed_settling, Case(VIEWS, families.path(7), limits(5, 6))).against(
                "lemma-8.17"
            ),
            *(
                wrong_step(printed.printed_j, LATE_BLOCK, breaks).against(*names)
                for breaks, names in _BROKEN_BY_A_LATE_BLOCK
            ),
        ],
    ),
    Erratum(
        "forest/beyond-the-radius",
        Grade.SLIP,
        title="Two lemmas on progress leave out the radius k",
        place="Lemmas 8.16 and 8.18",
        printed="""A virtual path of p ≥ 6 vertices, from an important v to a vertex w on its small
        side, shortens to ⌈5p/6⌉ in one iteration. And if v knows x, x knows a w beyond it, and v
        explores toward x, then v and w become virtual neighbours.""",
        working="""
        • Take k = 1. No vertex ever learns of one beyond distance k, so no virtual edge is added.
        • Take the path 0, 1, …, 6, with n^ε read as 6. The vertex 1 is important, and its path to 6
        keeps its 6 vertices, where Lemma 8.16 promises 5.
        • On a path of 5 vertices, let 1 explore toward 2, which knows 3. Against Lemma 8.18, the
        vertex 1 does not learn of 3.""",
        repair="In both, w lies within distance k of v, as it does wherever they are used.",
        main_theorem="Lemma 8.4 is untouched.",
        forms=[
            wrong_statement(
                printed_path_shortening, Case(VIEWS, families.path(7), limits(1, 6))
            ).against("lemma-8.16"),
            wrong_statement(printed_one_hop, Case(VIEWS, families.path(5), limits(1, 2))).against(
                "lemma-8.18"
            ),
        ],
    ),
]
