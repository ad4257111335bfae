"""The metered models and their vocabulary, for writing algorithms of your own."""

from mpcheck.reference.models.ampc import Ampc, Machine, Store
from mpcheck.reference.models.meter import CapExceeded, Cost
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set

__all__ = [
    "Ampc",
    "CapExceeded",
    "Cost",
    "Edges",
    "Machine",
    "Map",
    "Mpc",
    "Relation",
    "Set",
    "Store",
    "Table",
]
