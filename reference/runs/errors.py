"""The error for anything that the user can put right."""

import sys
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from traceback import walk_tb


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


def described(error: BaseException) -> str:
    """An error on one short line, with the place in the user's own code that it came from."""
    text = f"{type(error).__name__}: {error}".removesuffix(": ")
    text = text if len(text) <= 300 else f"{text[:300]}…"
    for frame, line in reversed(list(walk_tb(error.__traceback__))):
        if is_the_users(str(frame.f_globals.get("__name__"))):
            code = frame.f_code
            return f"{text}, in {code.co_name} ({Path(code.co_filename).name}, line {line})"
    return text


def is_the_users(module: str) -> bool:
    return module.partition(".")[0] != "mpcheck" and not is_library(module)


@cache
def is_library(module: str) -> bool:
    """Whether it is Python's own, or installed and not mpcheck."""
    top = module.partition(".")[0]
    file = getattr(sys.modules.get(top), "__file__", None) or ""
    return top in sys.stdlib_module_names or (top != "mpcheck" and "site-packages" in file)
