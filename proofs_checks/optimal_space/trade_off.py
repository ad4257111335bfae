"""The space of both algorithms when it is traded for time."""

from functools import partial
from random import Random

from mpcheck.invariants.optimal_space.suites import GUARD
from mpcheck.proofs_checks.adaptive.costs import FAMILIES, SIZES
from mpcheck.proofs_checks.methods.controls import SQUARING
from mpcheck.proofs_checks.methods.scaling import Sample, Scaling, Series, measure
from mpcheck.reference.optimal_space.parameters import iterated_log
from mpcheck.reference.runs.cases import Case


def space_by_k(constant: int, algorithm: str, family: str, worked: str) -> Scaling:
    def one(k: int, size: int, random: Random) -> Sample | None:
        case = Case(
            algorithm, FAMILIES[family](size, random), {"k": k}, seed=random.getrandbits(32)
        )
        sample = measure(case, GUARD)
        return {**sample, "extra": size * iterated_log(size, k)} if sample[worked] else None

    return Scaling(
        "words",
        f"{constant} (m + n log^(k) n)",
        lambda x: constant * (x["m"] + x.get("extra", x["n"])),
        [
            Series(f"{algorithm}(k={k}) on {family}", partial(one, k), (400,), SIZES[1])
            for k in (1, 2, 3)
        ],
        SQUARING,
    )
