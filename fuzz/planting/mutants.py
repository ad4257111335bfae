"""Every mutant, by id."""

from mpcheck.fuzz.adaptive import mutants as adaptive
from mpcheck.fuzz.adaptive import refuting as adaptive_proofs
from mpcheck.fuzz.adaptive import slowdowns as adaptive_costs
from mpcheck.fuzz.deterministic import mutants as deterministic
from mpcheck.fuzz.deterministic import refuting as deterministic_proofs
from mpcheck.fuzz.deterministic import slowdowns as slow_deterministic
from mpcheck.fuzz.deterministic import spanning_mutants as spanning
from mpcheck.fuzz.forest import mutants as forest
from mpcheck.fuzz.forest import refuting as forest_proofs
from mpcheck.fuzz.forest import slowdowns as slow_forest
from mpcheck.fuzz.log_diameter import mutants as log_diameter
from mpcheck.fuzz.log_diameter import refuting as log_diameter_proofs
from mpcheck.fuzz.log_diameter import slowdowns as slow_log_diameter
from mpcheck.fuzz.optimal_space import mutants as optimal_space
from mpcheck.fuzz.optimal_space import refuting as optimal_space_proofs
from mpcheck.fuzz.optimal_space import slowdowns as optimal_space_costs
from mpcheck.fuzz.planting import model_mutants
from mpcheck.fuzz.planting.swaps import Swap
from mpcheck.reference.runs.errors import unknown

_OF_CHECKS = (log_diameter, deterministic, spanning, adaptive, optimal_space, forest, model_mutants)
_OF_COSTS = (
    slow_log_diameter,
    slow_deterministic,
    adaptive_costs,
    optimal_space_costs,
    slow_forest,
)
_OF_PROOFS = (
    log_diameter_proofs,
    deterministic_proofs,
    adaptive_proofs,
    optimal_space_proofs,
    forest_proofs,
)

MUTANTS = {
    value.id: value
    for module in (*_OF_CHECKS, *_OF_COSTS, *_OF_PROOFS)
    for value in vars(module).values()
    if isinstance(value, Swap)
}


def find_mutant(name: str) -> Swap:
    if name not in MUTANTS:
        raise unknown("mutant", name, MUTANTS)
    return MUTANTS[name]
