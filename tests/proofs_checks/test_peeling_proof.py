"""The peeling rule is one text: no small change that makes Lemma 5.3 false keeps its proof."""

import inspect
import io
import tokenize

import pytest

from mpcheck.fuzz.graphs.enumeration import all_forests, subsets
from mpcheck.fuzz.synthesis.solving import is_unsatisfiable
from mpcheck.invariants.answers.layerings import layering_fault
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.proofs_checks.forest.proofs.peeling import local_layer_is_global, peeling_is_strict
from mpcheck.proofs_checks.logic.search import STEPS
from mpcheck.proofs_checks.methods.code_proof import CodeProof, denials, stated
from mpcheck.reference.forest import peeling

KINDS = (
    ("0", "1", "2", "3"),
    ("<=", "<", "==", "!=", ">=", ">"),
    ("+", "-", "*"),
    ("&", "|", "-", "^"),
    ("inside", "outside", "0"),
    ("thin", "pivots", "frozenset()"),
)
SOURCE = inspect.getsource(peeling.next_layer.original).removeprefix("@Step\n")


def changed_texts():
    """Each token of the body, replaced by each other of its kind."""
    lines = SOURCE.splitlines(keepends=True)
    for token in tokenize.generate_tokens(io.StringIO(SOURCE).readline):
        (row, start), (_, end) = token.start, token.end
        kinds = (kind for kind in KINDS if token.string in kind[:2] or kind is KINDS[0])
        for other in (x for kind in kinds if token.string in kind for x in kind):
            if row > 2 and other != token.string:
                line = lines[row - 1][:start] + other + lines[row - 1][end:]
                yield "".join([*lines[: row - 1], line, *lines[row:]])


def rules():
    for text in changed_texts():
        names = dict(vars(peeling))
        try:
            exec(text, names)
            names["next_layer"](peeling.Remainder.of({0: 1, 1: 2}, [(0, 1)]))
        except (SyntaxError, NameError):
            continue
        yield text, names["next_layer"]


def lemma_is_false(forests):
    for graph, near, subset in forests:
        edges = [edge for edge in graph.edges if subset.issuperset(edge)]
        layers = peeling.conservative_peeling({v: len(near[v]) for v in subset}, edges)
        if layering_fault(near, layers):
            return True
    return False


def proof_is_broken():
    try:
        goals = denials(stated(local_layer_is_global))
    except TypeError:  # The rule has no formula, and the verdict is `unknown`.
        return True
    return not all(is_unsatisfiable(denial, STEPS // 10) for _, denial in goals)


def test_lemma_5_3_rests_on_the_lemma_that_calls_the_rule():
    assert local_layer_is_global in CodeProof(peeling_is_strict).lemmas
    assert not proof_is_broken()


@pytest.mark.mutant
def test_each_one_token_change_that_makes_the_lemma_false_breaks_its_proof():
    forests = [
        (graph, adjacency(graph.vertices, graph.edges), subset)
        for graph in all_forests(6)
        for subset in subsets(graph.vertices)
    ]
    harmful = 0
    for text, rule in rules():
        with peeling.next_layer.replaced_by(rule):
            if lemma_is_false(forests):
                harmful += 1
                assert proof_is_broken(), text
    assert harmful >= 20
