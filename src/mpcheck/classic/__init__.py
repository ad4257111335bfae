"""The algorithms that people really run, as rivals of the papers' own.

Each file is a paper as a user would write it, with `mpcheck.extend` and `mpcheck.models` alone.
"""

from mpcheck.classic import (
    boruvka,
    hash_to_min,
    min_label,
    peeling,
    randomised_contraction,
    two_phase,
)

__all__ = ["boruvka", "hash_to_min", "min_label", "peeling", "randomised_contraction", "two_phase"]
