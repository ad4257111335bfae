"""Rows that an algorithm may pass to its observers, and may not read."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, NoReturn, TypeVar, cast

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

T = TypeVar("T")


class Hidden:
    """Stands in for a value until `revealed` works it out. Any use of it is a breach."""

    __slots__ = ("_refuse", "_value")

    def __init__(self, value: Callable[[], object], refuse: Callable[[], NoReturn]) -> None:
        self._value = value
        self._refuse = refuse

    def __repr__(self) -> str:
        return "<rows that only observers can read: emit them in an event>"

    def _used(self, *_: object) -> NoReturn:
        self._refuse()

    __iter__ = __len__ = __getitem__ = __contains__ = __reversed__ = __bool__ = __index__ = _used
    __add__ = __radd__ = __mul__ = __eq__ = __lt__ = __gt__ = __getattr__ = _used


def revealed(value: T) -> T:
    """A copy of a value, or of a dataclass at any depth, with nothing hidden."""
    if type(value) in (int, str, float):
        return value
    if isinstance(value, Hidden):
        return cast(T, value._value())
    if type(value) in (list, tuple) and Hidden in map(type, items := cast("list[object]", value)):
        return cast(T, type(items)(map(revealed, items)))
    if isinstance(value, dict) and Hidden in map(type, value.values()):
        return cast(T, {key: revealed(item) for key, item in value.items()})
    opened = {}
    for name in getattr(type(value), "__dataclass_fields__", ()):
        if (shown := revealed(part := getattr(value, name))) is not part:
            opened[name] = shown
    return cast(T, replace(cast("DataclassInstance", value), **opened)) if opened else value
