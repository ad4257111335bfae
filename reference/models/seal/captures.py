"""What a function can reach besides its arguments, and how many words that is."""

import dis
import gc
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import is_dataclass
from functools import cache, cached_property, partial, singledispatch
from logging import Logger
from operator import itemgetter
from random import Random
from types import BuiltinFunctionType, CodeType, FunctionType, MethodType, ModuleType
from typing import NamedTuple, cast

from mpcheck.reference.models.rows import WORD_BITS
from mpcheck.reference.models.seal.breaches import PLUMBING
from mpcheck.reference.runs.errors import is_library
from mpcheck.reference.runs.parameters import Parameters
from mpcheck.reference.runs.steps import Step

_SHARED = "mpcheck.reference.runs."
"""Coins, rankings and the context are known to every machine, and take no words."""

_CALLED_UNNAMED = frozenset({"__call__", "__getitem__", "__contains__", "__iter__"})
_IMPORT, _ASSERT = "IMPORT_NAME", "LOAD_ASSERTION_ERROR"
_WRITES = {"STORE_GLOBAL", "DELETE_GLOBAL", "STORE_DEREF", "DELETE_DEREF"}

_DISPATCHER = cast(FunctionType, singledispatch(id)).__code__
"""What it remembers of the types that it has met says nothing about the rows."""

_FEW = 4
"""So many variables, each a function with as many words, fit any machine several times over."""

Variable = tuple[CodeType | None, str, object]
"""The function that names it, its name, and its value."""


class Holding(NamedTuple):
    """What one variable leads to. Two are equal if nothing in it has changed."""

    owner: CodeType | None
    name: str
    words: int
    contents: list[object]


class _Mentions(NamedTuple):
    """Of some code, with the functions within it."""

    code: CodeType
    names: frozenset[str]
    """Its globals and attributes, and `_IMPORT` and `_ASSERT` if it has such statements."""
    assigned_outside: frozenset[str]
    """Its `global` and `nonlocal` assignments."""


_mentioned: dict[int, _Mentions] = {}
"""By the id of the code, whose own hash is worked out afresh each time."""


def _mentions(code: CodeType) -> _Mentions:
    if (known := _mentioned.get(id(code))) is None:
        inner = [_mentions(each) for each in code.co_consts if isinstance(each, CodeType)]
        instructions = list(dis.get_instructions(code))
        statements = {each.opname for each in instructions} & {_IMPORT, _ASSERT}
        names = frozenset(code.co_names).union(statements, *(each.names for each in inner))
        own = (str(each.argval) for each in instructions if each.opname in _WRITES)
        assigned = frozenset(own).union(*(each.assigned_outside for each in inner))
        known = _mentioned[id(code)] = _Mentions(code, names, assigned - set(code.co_cellvars))
    return known


@cache
def _is_borrowed(module: str | None) -> bool:
    """Its code is the model's or a library's, and only what that was given is surveyed."""
    return (module or "").startswith(PLUMBING) or is_library(module or "")


def home_of(namespace: type | ModuleType) -> str:
    return namespace.__module__ if isinstance(namespace, type) else namespace.__name__


def _is_free(kind: type) -> bool:
    return issubclass(kind, Parameters | Logger) or kind.__module__.startswith((PLUMBING, _SHARED))


def may_capture(value: object, depth: int = 2) -> bool:
    """False for a function that holds only a few words and rules, which then needs no survey."""
    if type(value) is not FunctionType:
        return not (
            value is None
            or (type(value) in (int, bool) and cast(int, value).bit_length() <= WORD_BITS)
            or type(value) in (float, itemgetter)
            or (type(value) is BuiltinFunctionType and type(value.__self__) is ModuleType)
        )
    if (value.__module__ or "").startswith(_SHARED):
        return False
    if value.__defaults__ or value.__kwdefaults__:
        return True
    if closure := value.__closure__:
        if not depth or len(closure) > _FEW or value.__dict__:
            return True
        try:
            for cell in closure:
                if may_capture(cell.cell_contents, depth - 1):
                    return True
        except ValueError:  # The variable is not assigned yet.
            return True
    if _is_borrowed(value.__module__):
        return False
    # Most names of a small rule are fields of its row, and builtins.
    _, names, assigned_outside = _mentions(value.__code__)
    return bool(assigned_outside or value.__dict__) or not value.__globals__.keys().isdisjoint(
        names
    )


class Survey:
    """Follows some variables through closures, defaults, bound methods, globals and objects.

    Of a class or a module it takes only the attributes that the code on the way mentions.
    """

    def __init__(self, variables: Iterable[Variable], *, through_globals: bool = True) -> None:
        self.holdings: list[Holding] = []
        self.rule: CodeType | None = None
        """The first function that is not the model's own."""
        self.may_change = False
        self.lazy: set[str] = set()
        """The cached properties that have a value. To get the first is no change."""
        self._through_globals = through_globals
        self._pending = list(variables)
        self._seen: dict[object, object] = {}
        self._names = _CALLED_UNNAMED
        self._namespaces: list[type | ModuleType] = []
        for owner, name, value in self._pending:  # It grows on the way.
            if type(value) is FunctionType:  # Most are, and they hold no words themselves.
                if id(value) not in self._seen:
                    self._seen[id(value)] = value
                    self._open(value)
            else:
                self._take(owner, name, value)

    @property
    def words(self) -> int:
        return sum([holding.words for holding in self.holdings])

    @property
    def is_partial(self) -> bool:
        """It began in a library, or met a function that imports something of its own."""
        return self.rule is None or _IMPORT in self._names

    @property
    def may_assert(self) -> bool:
        """It met an `assert`, the name of an error, or a helper such as `assert_equal`."""
        return any(re.search("assert|error|exception", name, re.IGNORECASE) for name in self._names)

    def reaches(self, value: object) -> bool:
        return id(value) in self._seen

    def _take(self, owner: CodeType | None, name: str, root: object) -> None:
        words, contents, stack = 0, list[object](), [root]
        while stack:
            value = stack.pop()
            if isinstance(value, int):
                words += max(1, -(-value.bit_length() // WORD_BITS))
                contents.append(value)
            elif value is None or isinstance(value, float | str | bytes):
                words += len(value) // 8 if isinstance(value, str | bytes) else value is not None
                contents.append(value)
            elif id(value) not in self._seen:
                self._seen[id(value)] = value
                stack += self._parts(value, owner, contents)
        if contents:
            self.holdings.append(Holding(owner, name, words, contents))

    def _parts(
        self, value: object, owner: CodeType | None, contents: list[object]
    ) -> Iterable[object]:
        kind = type(value)
        if isinstance(value, FunctionType):
            return self._open(value)
        if isinstance(value, Step):
            return (value.current, value.original)
        if isinstance(value, tuple | frozenset):
            return (*value, kind)
        if isinstance(value, type | ModuleType):
            return self._enter(value, owner)
        if isinstance(value, MethodType):
            code = getattr(value.__func__, "__code__", owner)
            self._pending.append((code, "self", value.__self__))
            return (value.__func__,)
        if isinstance(value, BuiltinFunctionType):
            return () if isinstance(value.__self__, ModuleType) else (value.__self__,)
        if _is_free(kind):
            return ()
        if isinstance(value, partial):
            return (value.func, *value.args, *value.keywords.values())
        if isinstance(value, property):
            return (value.fget,)
        if isinstance(value, cached_property):
            return (value.func,)
        if wrapped := getattr(value, "__wrapped__", None):  # A cache remembers nothing new.
            return (wrapped,)
        if hasattr(kind, "__get__") and is_library(kind.__module__):  # The getter of a field.
            return ()
        self.may_change = True
        return self._state(value, contents)

    def _state(self, value: object, contents: list[object]) -> Iterable[object]:
        kind = type(value)
        if isinstance(value, dict):
            contents.append(len(value))
            return (*value, *value.values())
        if isinstance(value, list | set):
            contents.append(len(value))
            return value
        own = dict(getattr(value, "__dict__", ()))
        for name in [each for each in own if type(getattr(kind, each, None)) is cached_property]:
            self.lazy.add(lazy := f"{kind.__name__}.{name}")
            self._pending.append((None, lazy, own.pop(name)))
        if is_dataclass(value):
            return (*(getattr(value, name, None) for name in value.__dataclass_fields__), kind)
        if isinstance(value, Random):
            contents.append(value.getstate())
            return ()
        if hasattr(kind, "__next__"):  # An iterator is there to be advanced.
            contents.append(object())
        with suppress(TypeError, ValueError):
            return (memoryview(cast(bytes, value)).tobytes(),)
        return (*(own.values() if hasattr(value, "__dict__") else gc.get_referents(value)), kind)

    def _open(self, function: FunctionType) -> tuple[()]:
        module, code, found = function.__module__ or "", function.__code__, self._pending
        if module.startswith(_SHARED):
            return ()
        if code is _DISPATCHER:
            found += ((None, "", each) for each in vars(function)["registry"].values())
            return ()
        is_borrowed = _is_borrowed(module)
        if closure := function.__closure__:
            for name, cell in zip(code.co_freevars, closure, strict=True):
                try:
                    value = cell.cell_contents
                except ValueError:  # The variable is not assigned yet.
                    continue
                found.append((None, "", value) if is_borrowed else (code, name, value))
        if is_borrowed:
            return ()
        self.rule = self.rule or code
        if function.__defaults__ or function.__kwdefaults__ or function.__dict__:
            positional = reversed(code.co_varnames[: code.co_argcount])
            defaults = zip(positional, reversed(function.__defaults__ or ()), strict=False)
            named = (function.__kwdefaults__ or {}).items()
            found += ((code, *pair) for pair in (*defaults, *named, *vars(function).items()))
        _, names, assigned_outside = _mentions(code)
        for name in assigned_outside:
            self.may_change = True
            self.holdings.append(Holding(code, name, 0, [object()]))
        if self._through_globals and names:
            known = function.__globals__
            found += [(code, name, known[name]) for name in sorted(known.keys() & names)]
            for namespace in self._namespaces:
                self._attributes(namespace, names - self._names, code)
            self._names |= names
        return ()

    def _enter(self, namespace: type | ModuleType, owner: CodeType | None) -> Iterable[object]:
        module = home_of(namespace)
        if not self._through_globals or module.startswith((PLUMBING, _SHARED)):
            return ()
        if isinstance(namespace, type) and is_library(module):
            return ()
        self.may_change |= not is_library(module)
        self._namespaces.append(namespace)
        self._attributes(namespace, self._names, owner)
        return namespace.__bases__ if isinstance(namespace, type) else ()

    def _attributes(
        self, namespace: type | ModuleType, names: frozenset[str], owner: CodeType | None
    ) -> None:
        known = vars(namespace)
        self._pending += ((owner, name, known[name]) for name in sorted(names) if name in known)
