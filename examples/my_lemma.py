"""A proof about a step. Try: mpcheck verify mine/labels-never-rise --module examples/my_lemma.py"""

from operator import le, lt

from my_paper import relabel

from mpcheck.extend import Sort, World, about_step, every, some


@about_step("mine/labels-never-rise")
def labels_never_rise(world: World) -> None:
    """If every vertex has a label that is at most its id, a phase raises no label."""
    edges, before = world.edges("edges"), world.map("label", Sort.VERTEX)
    world.assume(every(lambda v: world.is_key(before, v)))
    world.assume(every(lambda v: world.holds(le, world.at(before, v), v)))
    after = relabel(edges.arcs(), before)
    world.conclude(
        "no label rises", every(lambda v: world.holds(le, world.at(after, v), world.at(before, v)))
    )
    world.example(
        "a label falls", some(lambda v: world.holds(lt, world.at(after, v), world.at(before, v)))
    )
