"""The error for anything that the user can put right."""

from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches


class UsageError(ValueError):
    """Bad input, a bad parameter or an unknown name. The message is one line."""


class WrongClass(UsageError):
    """The graph is not of the class that an algorithm takes. Some vertices show why."""

    def __init__(self, template: str, vertices: Sequence[int] = ()) -> None:
        self.template = template
        self.vertices = vertices
        super().__init__(self.reason(lambda v: v))

    def reason(self, name: Callable[[int], object]) -> str:
        return self.template.format(*map(name, self.vertices))


def unknown(what: str, name: str, known: Iterable[str]) -> UsageError:
    """The error for a name that is not among `known`, with the nearest one suggested.

    >>> print(unknown("profile", "scald", ["paper", "scaled"]))
    unknown profile 'scald'; did you mean 'scaled'?
    """
    names = list(known)
    # An id given without its paper is nearer to its owner than spelling alone suggests.
    nearest = [full for full in names if full.endswith(f"/{name}")]
    nearest = nearest or get_close_matches(name, names, n=1, cutoff=0.5 if len(names) <= 12 else 0)
    if nearest:
        return UsageError(f"unknown {what} {name!r}; did you mean {nearest[0]!r}?")
    return UsageError(f"unknown {what} {name!r}; expected one of: {', '.join(names)}")
