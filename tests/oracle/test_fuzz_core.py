"""What the core holds, and that it catches each kind of fault by itself."""

from functools import cache
from itertools import islice
from random import Random

import faulty_programs as faulty
import networkx as nx
import pytest
from support import shared_core, shared_file

from mpcheck.oracle.beyond_core import further, singles
from mpcheck.oracle.calling import Caller
from mpcheck.oracle.core import Core
from mpcheck.oracle.inputs import FEATURES, Domain, chosen_features
from mpcheck.oracle.judging import judge
from mpcheck.oracle.large_answers import is_plainly_right
from mpcheck.oracle.problems import SHAPES, Problem, Shape
from mpcheck.oracle.targets import InProcess
from mpcheck.oracle.vectors import solve


def domain_of(problem="components", added="", removed="", top=100_000, forests=False, colors=None):
    return Domain(Problem(problem, colors), chosen_features(added, removed), top, forests)


def core(domain):
    shared = shared_core(domain, Random("core 0").getstate())
    return (given for step in shared.small() + shared.large() for given in step.build(step.size))


@cache
def features_of(domain):
    """Those of each single graph, and those of the core."""
    inputs = (each.input for each in singles(domain, Random(0)))
    return [given.features() for given in inputs], [given.features() for given in core(domain)]


def is_caught(problem, function, inputs):
    caller = Caller(InProcess(domain_of(problem), function))
    failure = next(filter(None, map(caller.attempt, inputs)), None)
    return failure is not None and failure.kind == "wrong-answer"


@pytest.mark.parametrize("kind", faulty.ON_SMALL_INPUTS)
def test_the_first_calls_catch(kind):
    problem, features, function = faulty.ON_SMALL_INPUTS[kind]
    assert is_caught(problem, function, islice(core(domain_of(problem, features)), 15))


@pytest.mark.parametrize(
    ("kind", "size"),
    [
        ("merges when large", 2049),
        ("all bridges when large", 2049),
        ("no weights when large", 14_349),
        ("labels in 16 bits", 100_000),
        ("loses a full last batch", 2048),
        ("loses a last batch of one", 1198),
        ("loses an edge of two hubs", 9339),
        ("too few rounds", 16_384),
    ],
)
def test_a_large_input_catches(kind, size):
    problem, _, function = faulty.ON_LARGE_INPUTS[kind]
    inputs = core(domain_of("msf" if problem == "msf" else "components"))
    assert is_caught(problem, function, (each for each in inputs if len(each.vertices) == size))


@pytest.mark.parametrize("kind", faulty.BEYOND_THE_CORE)
def test_single_graphs_catch(kind):
    problem, _, function = faulty.BEYOND_THE_CORE[kind]
    assert is_caught(problem, function, (p.input for p in singles(domain_of(problem), Random(0))))


@pytest.mark.sweep
@pytest.mark.parametrize("kind", faulty.ON_LARGE_INPUTS)
def test_the_whole_core_catches(kind):
    problem, _, function = faulty.ON_LARGE_INPUTS[kind]
    assert is_caught(problem, function, core(domain_of(problem)))


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("problem", "name", "vertices"),
    [
        ("components", "slow_and_blind", 2),
        ("components", "merges_when_large", 2049),
        ("components", "labels_in_16_bits", 65_537),
        ("components", "ids_as_doubles", 2),
        ("bridges", "all_bridges_when_large", 2049),
    ],
)
def test_a_sample_fails_at_the_default_options(fuzz, problem, name, vertices):
    report = fuzz(problem, "--call", f"{shared_file('cases/targets.py')}:{name}", cases=None)
    assert (report["verdict"], len(report["counterexample"]["vertices"])) == ("fail", vertices)


def test_the_core_is_few_calls_with_sizes_that_can_tell():
    inputs = list(core(domain_of()))
    assert len(inputs) == 21
    assert {2**11, 2**11 + 1, 2**14, 2**14 + 1, 2**16, 100_000, 2**17 + 1} <= {
        len(given.edges) for given in inputs
    }
    assert max(max(given.vertices, default=0) for given in inputs) == 2**63 - 1
    giants = nx.connected_components(nx.Graph(inputs[-1].edges))
    assert sorted(map(len, giants)) == [12_500, 87_500]


def test_one_call_holds_every_labelled_graph_on_up_to_four_vertices():
    pack = next(islice(core(domain_of()), 3, None)).networkx(multigraph=False)
    sizes = [len(part) for part in nx.connected_components(pack) if len(part) == 4]
    assert (len(pack), len(pack.edges), len(sizes)) == (1 + 2 * 2 + 8 * 3 + 64 * 4, 205, 38)


def test_a_limit_above_100_000_vertices_is_reached_in_steps():
    large = Core(domain_of(top=3_000_000), Random(0)).large()
    sizes = [step.size for step in large if step.ladder == "chains"]
    assert sizes == [2048, 16_384, 46_875, 375_000, 3_000_000]


@pytest.mark.sweep
def test_a_fault_above_100_000_vertices_is_found(fuzz, tmp_path):
    (tmp_path / "capped.py").write_text(
        "import networkx as nx\n"
        "def solve(g): return [g] if len(g) > 140_000 else nx.connected_components(g)"
    )
    report = fuzz("components", "--call", "capped:solve", "--max-vertices", 150_000, cases=None)
    assert (report["verdict"], report["largest"]) == ("fail", 150_000)


def odd_domains(top):
    yield domain_of("msf", ",".join(FEATURES), top=top)
    yield domain_of("msf", removed=",".join(FEATURES[:7]), top=top)
    yield domain_of("msf", "parallel,negative-ids", "ties,large-ids,nonpositive-weights", top)
    yield domain_of("h-decomposition", "loops,parallel,text-ids", "isolated", top)
    yield domain_of("coloring", top=top, colors=1)


@pytest.mark.parametrize("top", [2, 5, 101, pytest.param(100_000, marks=pytest.mark.sweep)])
def test_every_input_is_one_that_the_target_is_meant_for(top):
    for domain in odd_domains(top):
        beyond = islice(further(domain, Random(0), iter(())), 30)
        inputs = [*core(domain), *(each.input for each in beyond)]
        assert all(map(domain.admits, inputs))
        assert max(len(given.vertices) for given in inputs) == top
        for given in inputs:
            assert len(set(given.vertices)) == len(given.vertices)


@pytest.mark.parametrize("feature", FEATURES)
def test_each_feature_is_generated_exactly_when_it_is_on(feature):
    for on in (True, False):
        domain = domain_of("msf", feature * on, feature * (not on), top=20)
        of_singles, of_core = features_of(domain)
        assert len(of_singles) > 300
        assert any(feature in features for features in of_singles) == on
        assert any(feature in features for features in of_core) == on


@pytest.mark.parametrize("name", SHAPES)
def test_the_short_cut_for_large_answers_agrees_with_the_full_judge(name):
    domain, random = domain_of(name, "loops,parallel,negative-ids", top=9), Random(0)
    problem, verdicts = domain.problem, set()
    planned = islice(further(domain, random, iter(())), 60)
    for given in (each.input for each in planned if each.input.edges):
        named = given.named()
        right = [
            [
                x if at and problem.shape is Shape.NUMBERS else named.vertices[x]
                for at, x in enumerate(row)
            ]
            for row in solve(problem, named)
        ]
        other = list(random.choice(given.edges))[: problem.shape.width]
        for answer in (
            right,
            right[1:],
            [*right, other],
            [*right[1:], other],
            [*right, *right[:1]],
        ):
            verdicts.add(ok := judge(problem, named, answer).ok)
            assert is_plainly_right(problem, given, answer) == ok
    assert verdicts == {True, False}
