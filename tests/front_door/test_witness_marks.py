import pytest

from mpcheck.fuzz.graphs import families
from mpcheck.proofs_checks import errata
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.report.figures import witness_figure
from mpcheck.report.marks import marks_of
from mpcheck.report.shapes import describe, excerpt

ONE_TO_SIX = "1 2 3 4 5 6 1-2 2-3 3-4 4-5 5-6"
# The witnesses of all other errata name no vertex.
ERRATA = {
    "1 is saturated and has a leader within two hops, but did not rise": "1",
    "the ends of the edge 6 7 have different labels": "6 7 6-7",
    "the query of 2 settles the wrong vertices": "2",
    "0 moves, and is moved to": "0",
    "the bridge 0 3 is missing": "0 3 0-3",
    "the bridge 0 1 is missing": "0 1 0-1",
    "under (0, 0), vertices 0 and 1 share a label, but no path joins them": "0 1",
    "vertex 0 is missing": "0",
    "0 forgot 1 in iteration 1": "0 1",
    "3 is important, and lacks two of its directions": "3",
    "[0, 1] lie in small subtrees, and got no layer": "0 1",
    "the process removes [0], and the algorithm does not": "0",
    "0 lies in a small subtree, and in no set of its own": "0",
    "with m = 2, vertex 1 has u in [2] and y in [0]": "0 1 2",
    "5 is important, and lacks two of its directions": "5",
    "5 is important, and leaves out several directions": "5",
    "5 is important, and has blocked the small direction 6": "5 6 5-6",
    "the path from 1 to 6, once 6 vertices, is 6, above its bound of 5": ONE_TO_SIX,
    "after 0 iterations, the distance 1 to 6 is 5, above its bound of 4": ONE_TO_SIX,
    "1 did not reach 3": "1 3",
    "the direction (5, 6) is blocked, with only 11 vertices": "5 6 5-6",
    "[0] lie in a subtree of 1, unimportant": "0",
    "the budget of vertex 16 is 450, above its bound of 134": "16",
    "the view of the important vertex 1 is 2, above its bound of 0": "1",
}
# On a path that has every number here as a vertex.
MESSAGES = {
    "18 needs 19 calls, and is open after iteration 9": "18",
    "2 knows 0, which does not know 2 and has not blocked it": "0 2",
    "vertex 2 is matched to both 1 and 3": "1 2 3 1-2 2-3",
    "vertex 3 has the neighbours 2, 4 and 9 in its layer or higher": "2 3 4 9 2-3 3-4",
    "vertex 3 is no pivot, and both 2 and 4 are higher, or level and no pivot": "2 3 4 2-3 3-4",
    "the articulation point 4 is missing": "4",
    "the edges hold the cycle 1 - 2 - 3 - … (14 edges)": "1 2 3 1-2 2-3",
    "the edge 1 3 is lighter than 2 3 on the path 1 - 2 - 3": "1 2 3 1-2 2-3",
    "the edge 1 3 is no bridge: there is also 1 - 2 - 3": "1 2 3 1-2 2-3",
    "the components of 1 and 5 were merged": "1 5",
    "the components of vertices 1 and 5 were merged": "1 5",
    "1 and 5 are no longer connected": "1 5",
    "the level of 4 fell in iteration 2": "4",
    "one of the neighbours 2 and 1 stayed below the other's level": "1 2 1-2",
    "4 is active, but had moved by iteration 2": "4",
    "by iteration 7, 1 has neither risen nor reached 3, which was two hops away": "1 3",
    "after Connect2Hops, the edge (1, 2) is wrongly there or missing": "1 2 1-2",
    "4 picked 6, which is not a new vertex of H(4)": "4 6",
    "4 picked 6 vertices with room for 2": "4",
    "4 did not move to a neighbour of level 2": "4",
    "4 knows 6, of another component": "4 6",
    "4 knows 6 vertices": "4",
    "4 found 6": "4 6",
    "4 found 6 vertices, with a budget of 2": "4",
    "4 found the leader 6, and stayed": "4 6",
    "4 has blocked 5, and leaves out another direction too": "4 5 4-5",
    "4 exponentiated toward 5, and did not reach 8": "4 5 8 4-5",
    "8 knows the important 4, which does not know 8": "4 8",
    "lines 12 and 17 wrongly block, or fail to block, (2, 1)": "1 2 1-2",
    "after line 8, the direction (2, 1) holds the wrong vertices": "1 2 1-2",
    "the number of pivots beside 4 is 3, above its bound of 2": "4",
    "iteration 2 should have layered 7": "7",
    "U = [1, 2] is good for 2, and gives it no layer": "1 2",
    "with x = 3, one of [5, 6] should have gone": "5 6",
    "cut at 4, 0 gets no layer": "0",
    "vertices 1, 4 and 6 are odd": "1 4 6",
    "Vertex 7 has 3 neighbours": "7",
    "edge 4-5 is heavy.": "4 5 4-5",
    "2 trees have 3 tours": "",
    "3 of 9 vertices lead": "",
    "2 cycles became 3": "",
    "a vertex of level 2 has budget 5, not ⌊4.5⌋": "",
    "one level has sets of the sizes [2, 3]": "",
    "what is left of a cycle of 4 is 3, above its bound of 2": "",
    "round 3: machine 2 needs 12 words, and the cap is 10": "",
    "the number of vertices 12 is too large": "",
    "each vertex 1,000 times, per vertex 2.5 words, or by vertex 1/2": "",
    "vertex 99 is not in the graph": "",
    "vertex <script>1</script> is odd": "",
}


def marked(witness):
    marks = marks_of(witness)
    return " ".join(
        [*map(str, sorted(marks.vertices)), *(f"{u}-{v}" for u, v in sorted(marks.edges))]
    )


def caption(witness):
    return "".join(witness_figure(witness)).partition("<figcaption>")[2].partition("<")[0]


def test_the_witness_of_every_erratum():
    witnesses = [form.replay().printed for each in errata.ERRATA.values() for form in each.forms]
    assert {each.message: marked(each) for each in witnesses if marked(each)} == ERRATA
    for witness in witnesses:
        figure = "".join(witness_figure(witness))
        if witness.graph is None:
            assert "is about numbers" in figure
        else:
            assert "<svg" in figure
            assert ("In red" if marked(witness) else "the violation is") in caption(witness)


@pytest.mark.parametrize("message", MESSAGES)
def test_only_vertices_are_marked(message):
    assert marked(Witness(message, plain_graph=families.path(20))) == MESSAGES[message]


def test_the_vertices_of_a_tour_are_not_taken_for_those_of_the_input():
    case = Case("adaptive/forest-connectivity", families.path(5))
    inside = Witness("vertex 3 is missing", case, "cc-shrinking/keeps-components")
    assert marked(inside) == ""
    assert "a graph that the run built" in caption(inside)
    assert marked(Witness(inside.message, case, "answer/components")) == "3"


def test_of_a_large_graph_the_part_around_the_marks_is_drawn():
    cycle = families.cycle(1000)
    shown, cut = excerpt(cycle, {500, 501})
    assert shown.vertices == tuple(range(483, 519))
    assert cut == {483, 518}
    assert caption(Witness("the edge 500 501 is odd", plain_graph=cycle)) == (
        "The input: a cycle of 1,000 vertices. Only 36 of its 1,000 vertices are drawn. "
        "A dashed vertex has more edges. In red: vertices 500, 501; edge 500–501."
    )


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (families.star(5), "a star of 5 vertices"),
        (Graph.of([], range(3)), "3 isolated vertices"),
        (
            Graph.of([(0, 1), (1, 2), (2, 0), (2, 3)]),
            "a connected graph of 4 vertices with 4 edges",
        ),
        (Graph.of([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]), "2 cycles of 3 vertices"),
    ],
)
def test_a_graph_in_words(graph, words):
    assert describe(graph) == words
