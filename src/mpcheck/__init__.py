"""Massively parallel graph algorithms that run, and a harness that attacks their lemmas.

The names in `__all__` are the public API. The subpackages are there to be read, and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mpcheck import strategies
    from mpcheck.api import Judgement, RunReport, check, read_graph, run, verify
    from mpcheck.named_graph import NamedGraph
    from mpcheck.reference.runs.errors import UsageError
    from mpcheck.testing import assert_conforms

__all__ = [
    "Judgement",
    "NamedGraph",
    "RunReport",
    "UsageError",
    "assert_conforms",
    "check",
    "read_graph",
    "run",
    "strategies",
    "verify",
]

_HOMES = {
    "NamedGraph": "named_graph",
    "UsageError": "reference.runs.errors",
    "assert_conforms": "testing",
}

if not TYPE_CHECKING:
    # Every pytest run imports this package for its plugin, so nothing loads until it is used.
    def __getattr__(name: str) -> object:
        if name == "strategies":
            return import_module("mpcheck.strategies")
        if name not in __all__:
            raise AttributeError(f"module 'mpcheck' has no attribute {name!r}")
        return getattr(import_module(f"mpcheck.{_HOMES.get(name, 'api')}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
