"""The seal of one run, which looks at every call of a primitive."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from inspect import CO_OPTIMIZED
from operator import attrgetter
from types import CodeType, FrameType, ModuleType
from typing import NoReturn, TypeVar

from mpcheck.reference.models.rows import NotWords
from mpcheck.reference.models.seal.breaches import PLUMBING, Breach, Rule, caller, module_of, place
from mpcheck.reference.models.seal.captures import Survey, Variable, home_of, may_capture
from mpcheck.reference.runs.errors import is_the_users

T = TypeVar("T")


class Seal:
    def __init__(self, machine_words: int, runner: CodeType) -> None:
        """The frames below that of `runner` are the algorithm's driver."""
        self.breach: Breach | None = None
        """The first one. It stands even if the algorithm catches the error."""
        self._cap = machine_words
        self._runner = runner
        self._busy = False
        self._driver_words = 0
        """At most this many: those at the last count, and all that reached it since."""

    def refuse(self, rule: Rule, deed: str, culprit: CodeType | None = None) -> NoReturn:
        breach = Breach(rule, caller() if culprit is None else place(culprit), deed)
        self.breach = self.breach or breach
        raise breach from None

    def refuse_reading(self) -> NoReturn:
        self.refuse(Rule.NO_PEEKING, "reads the rows of peek(); use a primitive, such as gather")

    def guard(
        self,
        primitive: Callable[..., T],
        given: Sequence[object],
        named: Mapping[str, object],
        functions: Sequence[object],
    ) -> T:
        """Run a primitive, and hold the `functions` among its arguments to the rules."""
        if self._busy:
            self.refuse(Rule.NO_EFFECTS, "calls a primitive from within another")
        if self._driver_words > self._cap:
            self._count_driver()
        rules: list[Variable] = []
        for function in functions:
            if may_capture(function):
                rules.append((None, "", function))
        before = Survey(rules) if rules else None
        if before and before.words > self._cap:
            owner, name, *_ = max(before.holdings, key=attrgetter("words"))
            deed = f"captures {_named(name)}, {self._too_many(before.words)}"
            self.refuse(Rule.SMALL_CAPTURES, deed, owner or before.rule)
        self._busy = True
        try:
            result = primitive(*given, **named)
        except NotWords as error:
            culprit = Survey((None, "", function) for function in functions).rule
            self.refuse(Rule.SMALL_WORDS, f"gives {error.found}", culprit)
        finally:
            self._busy = False
        if before and before.may_change:
            self._require_unchanged(before, Survey(rules))
        return result

    def driver_hears(self, words: int) -> None:
        self._driver_words += words

    def driver_loads(self, words: int) -> None:
        if words > self._cap:
            self.refuse(Rule.SMALL_DRIVER, f"loads {self._too_many(words)}")
        self._count_driver()

    def _too_many(self, words: int) -> str:
        return f"{words:,} words where a machine has {self._cap:,}"

    def _require_unchanged(self, before: Survey, after: Survey) -> None:
        if before.holdings == after.holdings:
            return
        new = [each for each in after.holdings if each not in before.holdings]
        gone = [each for each in before.holdings if each not in after.holdings]
        changed = [each for each in new if each.name not in after.lazy] + gone
        if changed or not new:  # If none is new or gone, two have changed places.
            owner, name, *_ = (changed or before.holdings)[0]
            self.refuse(Rule.NO_EFFECTS, f"changes {_named(name)}", owner or before.rule)

    def _count_driver(self) -> None:
        frames: list[FrameType] = []
        frame: FrameType | None = sys._getframe(1)
        while frame is not None and frame.f_code is not self._runner:
            frames += [] if module_of(frame).startswith(PLUMBING) else [frame]
            frame = frame.f_back
        held = Survey((x for each in frames for x in _variables(each)), through_globals=False)
        self._driver_words = held.words
        if held.words > self._cap:
            name = max(held.holdings, key=attrgetter("words")).name
            self.refuse(Rule.SMALL_DRIVER, f"holds `{name}`, {self._too_many(held.words)}")


def _named(variable: str) -> str:
    return f"`{variable}`" if variable else "the object behind a function"


def _variables(frame: FrameType) -> Iterator[Variable]:
    """Its locals, but for single words and messages, and the globals that it could fill."""
    code, own = frame.f_code, frame.f_locals
    for name, value in list(own.items()):
        if not isinstance(value, int | float | str) or sys.getsizeof(value) > 256:
            yield code, name, value
    if type(own) is dict and code.co_flags & CO_OPTIMIZED:
        own.clear()  # It is a copy, which would keep tables alive and so count as space.
    for name in code.co_names:
        value = frame.f_globals.get(name)
        if isinstance(value, list | dict | set):
            yield code, name, value
        elif isinstance(value, type | ModuleType) and is_the_users(home_of(value)):
            for attribute in vars(value).keys() & code.co_names:
                yield code, f"{name}.{attribute}", vars(value)[attribute]
