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
        owner = given[0]
        meter = owner._meter
        meter.steps += 1
        arguments = (*given[1:], *named.values()) if named else given[1:]
        functions: list[object] = []
        for argument in arguments:
            if callable(argument):
                functions.append(argument)
            elif (other := getattr(argument, "_meter", meter)) is not meter and (
                seal := meter.seal or other.seal
            ):
                seal.refuse(Rule.NO_PEEKING, "takes a table to a model of its own")
        if meter.seal is None:
            result = method(*given, **named)
        else:
            # No function is ever called on a table without rows, so none needs a look.
            called = functions if getattr(owner, "_rows", 1) else ()
            result = meter.seal.guard(method, given, named, called)
        meter.step_ended()
        return result

    return cast(F, counted)
