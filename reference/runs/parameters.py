"""Parameters of an algorithm: two profiles, and settings by name on top of either."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cache
from typing import Self, get_args, get_type_hints

from mpcheck.reference.runs.errors import UsageError, unknown

Setting = int | float | str

PROFILES = ("scaled", "paper")
"""`paper` keeps the printed constants. `scaled` frees them, so that small graphs do real work."""

FIRST_SCALED = "scaled-1"
"""What `scaled` was in the first release. Its witness files replay under this profile."""


@dataclass(frozen=True)
class Parameters:
    """The base of each algorithm's parameters. Fields are int, float or str, or None if unset."""

    def with_settings(self, settings: Mapping[str, Setting]) -> Self:
        """A copy with the named fields changed. Numbers may be given as text."""
        if not settings:
            return self
        kinds = _kinds(type(self).__mro__)
        for name in settings:
            if name not in kinds:
                raise unknown("parameter", name, kinds)
        parsed = {name: _parse(name, value, kinds[name]) for name, value in settings.items()}
        return replace(self, **parsed)

    def as_settings(self) -> dict[str, Setting | None]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def require_range(self, name: str, low: float, high: float) -> None:
        """Refuse a value outside [low, high]. An unset one passes."""
        value: float | None = getattr(self, name)
        if value is not None and not low <= value <= high:
            raise UsageError(f"parameter {name} must be from {low:g} to {high:g}, not {value}")


@cache
def _kinds(classes: tuple[type, ...]) -> dict[str, object]:
    return get_type_hints(classes[0])


def _parse(name: str, value: Setting, hint: object) -> Setting:
    kinds = get_args(hint) or (hint,)
    if str in kinds:
        return str(value)
    expected = "a whole number" if int in kinds else "a number"
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number) or (int in kinds and not number.is_integer()):
        raise UsageError(f"parameter {name} must be {expected}, not {value!r}")
    return int(number) if int in kinds else number
