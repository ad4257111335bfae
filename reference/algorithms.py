"""Every reference algorithm, by id."""

from mpcheck.reference.adaptive import algorithms as adaptive
from mpcheck.reference.deterministic import algorithms as deterministic
from mpcheck.reference.forest import algorithms as forest
from mpcheck.reference.log_diameter import algorithms as log_diameter
from mpcheck.reference.optimal_space import algorithms as optimal_space
from mpcheck.reference.runs.algorithm import Algorithm
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.parameters import Parameters

ALGORITHMS: dict[str, Algorithm[Parameters]] = {
    each.id: each
    for paper in (log_diameter, deterministic, forest, adaptive, optimal_space)
    for each in vars(paper).values()
    if isinstance(each, Algorithm)
}


def find_algorithm(name: str) -> Algorithm[Parameters]:
    if name not in ALGORITHMS:
        raise unknown("algorithm", name, ALGORITHMS)
    return ALGORITHMS[name]
