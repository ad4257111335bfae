"""Coins and picks that a fuzzer draws, and the search that Hypothesis guides."""

import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import find
from hypothesis import strategies as st

from mpcheck.formats.documents import load_document
from mpcheck.formats.witnesses import SavedWitness, save_witness, witness_from_json
from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.search.shrinking import shrink_script
from mpcheck.fuzz.search.targeting import climb
from mpcheck.proofs_checks.campaigns.campaign import Campaign
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.randomness import SeededRandomness
from mpcheck.reference.runs.scripts import Script

PATH = Case("adaptive/mis", families.path(5))


def mis(script):
    return sorted(replace(PATH, script=script).run().answer.vertices)


def test_a_script_sets_the_first_coins_and_the_seed_the_rest():
    seeded = SeededRandomness(7)
    scripted = Script(coins=((0, 63),)).randomness(seeded)
    assert scripted.draw("machine", 0)(3) == seeded.draw("machine", 0)(3)
    for _ in range(2):
        assert [scripted.coin("leader", 5)(v, 0.5) for v in range(4)] == [True, False] * 2
    assert scripted.draw("leader", 6)(3) == seeded.draw("leader", 6)(3)


def test_a_script_sets_a_permutation_and_the_picks():
    assert mis(Script(coins=((0, 9),))) == [0, 2, 4]
    assert mis(Script(coins=((9, 0),))) == [1, 3]
    rank = Script(picks=((5, 1), (2,))).chooser(None)("any")
    assert [rank(0, 0), rank(0, 1), rank(1, 0), rank(2, 2)] == [5, 1, 2, 5]


def test_a_script_is_found_and_shrunk():
    def fails(script):
        return script.coins and mis(script) == [1, 3]

    assert len(find(strategies.scripts(PATH.graph), fails).coins) == 1
    large = Script(((40, 3, 50, 7, 60, 1), (5,)), ((1, 2), (3,)))
    assert shrink_script(large, fails) in (Script(((40, 0),)), Script(((40,),)))
    assert shrink_script(large, fails, tries=0) == large


def test_a_witness_file_keeps_its_script(tmp_path):
    case = replace(PATH, script=Script(((9, 0),), ((1,),)))
    saved = SavedWitness("adaptive/algorithm-5", Campaign(), Witness("why", case, "answer/mis"))
    file = save_witness(tmp_path, saved)
    assert load_document(file, witness_from_json) == saved
    file.write_text(file.read_text().replace("9", "99"))
    with pytest.raises(UsageError, match="below 64"):
        load_document(file, witness_from_json)


def test_targeting_climbs_higher_than_plain_draws():
    def best(guided):
        seen = []

        def score(numbers):
            seen.append(-sum(abs(number - 7 * at - 9) for at, number in enumerate(numbers)))
            return {"nearness": seen[-1]} if guided else {}

        climb(st.tuples(*[st.integers(0, 99)] * 6), score, 400, 0)
        return max(seen)

    assert best(guided=True) > best(guided=False)


CLIMB = """
import hashlib
from mpcheck.fuzz.graphs import candidates
from mpcheck.fuzz.graphs import strategies
from mpcheck.fuzz.search.targeting import climb
seen = []
def score(pair):
    seen.append(pair)
    return {"size": pair[0].size} if len(seen) % 60 else None
for forests in (False, True):
    pairs = candidates.drawn(forests).flatmap(lambda g: strategies.scripts(g).map(lambda s: (g, s)))
    climb(pairs, score, 100, 1)
print(len(seen), hashlib.sha256(repr(seen).encode()).hexdigest())
"""


def test_targeting_does_not_depend_on_the_modules_that_are_loaded(tmp_path):
    (tmp_path / "numbers_of_mine.py").write_text(f"N = {list(range(-300, 300))}")
    outputs = {
        subprocess.check_output([sys.executable, "-c", first + CLIMB], cwd=tmp_path, text=True)
        for first in ("", "import numbers_of_mine")
    }
    assert [output.split()[0] for output in outputs] == ["120"]
