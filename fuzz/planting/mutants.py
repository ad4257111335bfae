"""Every mutant, by id."""

from mpcheck.fuzz.adaptive import mutants as adaptive
from mpcheck.fuzz.deterministic import mutants as deterministic
from mpcheck.fuzz.forest import mutants as forest
from mpcheck.fuzz.log_diameter import mutants as log_diameter
from mpcheck.fuzz.optimal_space import mutants as optimal_space
from mpcheck.fuzz.planting import model_mutants
from mpcheck.fuzz.planting.swaps import Swap
from mpcheck.reference.runs.errors import unknown

MUTANTS = {
    value.id: value
    for module in (log_diameter, deterministic, adaptive, optimal_space, forest, model_mutants)
    for value in vars(module).values()
    if isinstance(value, Swap)
}


def find_mutant(name: str) -> Swap:
    if name not in MUTANTS:
        raise unknown("mutant", name, MUTANTS)
    return MUTANTS[name]
