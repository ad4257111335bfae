"""What every primitive does: it counts as a step, and obeys the seal."""

from collections.abc import Callable
from functools import wraps
from typing import Protocol, TypeVar, cast

from mpcheck.reference.models.meter import Meter
from mpcheck.reference.models.seal.breaches import Rule

F = TypeVar("F", bound=Callable[..., object])


class _Metered(Protocol):
    _meter: Meter


def primitive(method: F) -> F:
    """For a method of a table or a model. It must call no other primitive."""

    @wraps(method)
    def counted(*given: _Metered, **named: object) -> object:
        meter = given[0]._meter
        meter.steps += 1
        for argument in (*given[1:], *named.values()):
            other = getattr(argument, "_meter", meter)
            if other is not meter and (seal := meter.seal or other.seal):
                seal.refuse(Rule.NO_PEEKING, "takes a table to a model of its own")
        if meter.seal is None:
            result = method(*given, **named)
        else:
            result = meter.seal.guard(method, given, named)
        meter.report()
        return result

    return cast(F, counted)
