"""The five papers, by the key that begins their ids."""

from typing import NamedTuple


class Citation(NamedTuple):
    authors: str
    title: str
    arxiv: str


PAPERS = {
    "log-diameter": Citation(
        "Behnezhad, Dhulipala, Esfandiari, Łącki and Mirrokni",
        "Near-Optimal Massively Parallel Graph Connectivity",
        "1910.05385",
    ),
    "deterministic": Citation(
        "Coy and Czumaj", "Deterministic Massively Parallel Connectivity", "2108.04102"
    ),
    "adaptive": Citation(
        "Behnezhad, Dhulipala, Esfandiari, Łącki, Mirrokni and Schudy",
        "Massively Parallel Computation via Remote Memory Access",
        "1905.07533",
    ),
    "optimal-space": Citation(
        "Łącki, Latypov, Maus and Uitto",
        "Adaptive Massively Parallel Connectivity in Optimal Space",
        "2302.04033",
    ),
    "forest": Citation(
        "Grunau, Latypov, Maus, Pai and Uitto",
        "Conditionally Optimal Parallel Coloring of Forests",
        "2308.00355",
    ),
}
