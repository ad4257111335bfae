"""A rule of plain Python, with its `if`, `and` and `min`, as a formula or a term.

The rule runs on words that stand for terms, once for each way in which its comparisons can go.
"""

import operator
from collections.abc import Callable, Iterator
from contextvars import ContextVar

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, all_of, any_of, number
from mpcheck.proofs_checks.logic.definitions import Definitions

MAX_PATHS = 512


class NotLogical(TypeError):
    """A step did something that has no meaning as a formula."""


class _Path:
    """One run of a rule. Its first comparisons go as planned, and the later ones are true."""

    def __init__(self, definitions: Definitions, planned: list[bool]) -> None:
        self.definitions = definitions
        self.taken = planned
        self.conditions: list[Formula] = []

    def decide(self, condition: Formula) -> bool:
        if len(self.conditions) == len(self.taken):
            self.taken.append(True)
        if len(self.conditions) > MAX_PATHS:
            raise NotLogical("a rule loops on a word")
        outcome = self.taken[len(self.conditions)]
        self.conditions.append(condition if outcome else ~condition)
        return outcome


_RUNNING = ContextVar[_Path]("path")


def _arithmetic(apply: Callable[[Term, Term], Term]) -> Callable[["Word", "Word | int"], "Word"]:
    return lambda word, other: Word(apply(word.number(word), word.number(other)))


def _ordering(
    holds: Callable[[Term, Term], Formula], threshold_above: int
) -> Callable[["Word", "Word | int"], bool]:
    def compare(word: "Word", other: "Word | int") -> bool:
        if isinstance(other, int):
            word.path.definitions.compared(word.term, other + threshold_above)
        return word.path.decide(holds(word.number(word), word.number(other)))

    return compare


class Word:
    """What a rule gets in place of an integer."""

    def __init__(self, term: Term) -> None:
        self.term = term

    @property
    def path(self) -> _Path:
        if (path := _RUNNING.get(None)) is None:
            raise NotLogical("a step computes with a word outside a rule")
        return path

    def number(self, operand: "Word | int") -> Term:
        term = term_of(operand)
        return self.path.definitions.as_number(term) if term.sort is Sort.VERTEX else term

    __add__ = __radd__ = _arithmetic(operator.add)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __sub__ = _arithmetic(operator.sub)
    __rsub__ = _arithmetic(lambda a, b: b - a)
    __ge__, __lt__ = _ordering(operator.ge, 0), _ordering(operator.lt, 0)
    __gt__, __le__ = _ordering(operator.gt, 1), _ordering(operator.le, 1)

    def __neg__(self) -> "Word":
        return self * -1

    def __pow__(self, exponent: int) -> "Word":
        return Word(self.number(self) ** _positive(exponent))

    def __floordiv__(self, divisor: int) -> "Word":
        return Word(self.number(self) // _positive(divisor))

    def __and__(self, mask: int) -> "Word":
        if not isinstance(mask, int) or mask < 0 or mask & (mask + 1):
            raise NotLogical("a rule masks something other than the lowest bits")
        return self % (mask + 1)

    def __mod__(self, divisor: "Word | int") -> "Word":
        if isinstance(divisor, Word):
            by = self.number(divisor)
            positive = all_of(self.path.conditions).implies(by > 0)
            self.path.definitions.duties.append(("a divisor is positive", positive))
            return Word(self.number(self) % by)
        return Word(self.number(self) % _positive(divisor))

    def __lshift__(self, bits: int) -> "Word":
        return self * (1 << bits)

    def __rshift__(self, bits: int) -> "Word":
        return self // (1 << bits)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Word | int):
            raise NotLogical(f"a rule compares a word with a {type(other).__name__}")
        if isinstance(other, int):
            self.path.definitions.compared(self.term, other)
            self.path.definitions.compared(self.term, other + 1)
        elif other.term.sort is self.term.sort:
            return self.path.decide(self.term.equals(other.term))
        return self.path.decide(self.number(self).equals(self.number(other)))

    def __bool__(self) -> bool:
        return self != 0


def _positive(divisor: object) -> int:
    if not isinstance(divisor, int) or divisor <= 0:
        raise NotLogical("a rule divides by something other than a positive constant")
    return divisor


def term_of(value: object) -> Term:
    if isinstance(value, Word):
        return value.term
    if not isinstance(value, int):
        raise NotLogical(f"a rule gives a {type(value).__name__} for a word")
    return number(int(value))


def outcomes_of(
    definitions: Definitions, rule: Callable[..., object], terms: tuple[Term, ...]
) -> Iterator[tuple[Formula, object]]:
    planned: list[bool] = []
    for _ in range(MAX_PATHS):
        token = _RUNNING.set(path := _Path(definitions, planned))
        try:
            value = rule(*map(Word, terms))
        finally:
            _RUNNING.reset(token)
        yield all_of(path.conditions), value
        if True not in path.taken:
            return
        last = len(path.taken) - 1 - path.taken[::-1].index(True)
        planned = [*path.taken[:last], False]
    raise NotLogical(f"a rule can go more than {MAX_PATHS} ways")


def holds(definitions: Definitions, rule: Callable[..., object], *terms: Term) -> Formula:
    outcomes = outcomes_of(definitions, lambda *words: bool(rule(*words)), terms)
    return any_of(condition for condition, value in outcomes if value)


def value(definitions: Definitions, rule: Callable[..., object], *terms: Term) -> Term:
    outcomes = [(when, term_of(what)) for when, what in outcomes_of(definitions, rule, terms)]
    if len({what.sort for _, what in outcomes}) > 1:
        outcomes = [(when, definitions.as_number(what)) for when, what in outcomes]
    _, result = outcomes.pop()
    for when, what in reversed(outcomes):
        result = when.choose(what, result)
    return result
