"""What a table is underneath: shards that count as space, and the model's own work on them."""

from collections.abc import Callable, Sequence
from itertools import chain, compress, repeat
from operator import is_, is_not, itemgetter
from typing import Generic, Self, TypeVar, TypeVarTuple, cast

from mpcheck.reference.models.backend import Backend, Column, Found
from mpcheck.reference.models.rows import (
    Row,
    Shards,
    require_single_words,
    require_words,
    row_count,
    row_width,
)
from mpcheck.reference.models.seal.hidden import Hidden

Ts = TypeVarTuple("Ts")
Us = TypeVarTuple("Us")
T = TypeVar("T")

Key = Callable[[Row], int]

TAIL, HEAD = itemgetter(0), itemgetter(1)


class Sharded(Generic[*Ts]):
    """Immutable. Its words count toward the total space for as long as the algorithm holds it."""

    __slots__ = ("_backend", "_machines", "_meter", "_rows", "_shards", "_words")

    def __init__(self, backend: Backend, shards: Shards) -> None:
        self._backend, self._shards = backend, shards
        self._meter = meter = backend.meter
        rows = self._rows = len(shards[0]) if len(shards) == 1 else row_count(shards)
        width, block = row_width(shards), backend.layout.block
        self._words = words = rows * width
        self._machines = machines = -(-rows // block)
        meter.stored_words += words
        meter.stored_machines += machines
        meter.record(0, words if rows < block else block * width, 0)

    def __del__(self) -> None:
        self._meter.stored_words -= self._words
        self._meter.stored_machines -= self._machines

    @classmethod
    def _of(cls, backend: Backend, shards: Shards) -> Self:
        """From rows that came from outside the model."""
        table = cls(backend, shards)
        table._require_words(shards)
        return table

    def peek(self) -> Sequence[tuple[*Ts]]:
        """The rows, free of charge. In a sealed model only an observer can read them."""
        return self._shown(lambda rows: rows)

    def _shown(self, view: Callable[[list[tuple[*Ts]]], T]) -> T:
        shards, seal = self._shards, self._meter.seal

        def value() -> T:
            return view(cast("list[tuple[*Ts]]", _joined(shards)))

        return value() if seal is None else cast(T, Hidden(value, seal.refuse_reading))

    def _listed(self) -> list[tuple[*Ts]]:
        return cast("list[tuple[*Ts]]", _joined(self._shards))

    def _named(self, kind: type[Row]) -> Self:
        """The same table, with its rows as instances of a `NamedTuple`."""
        self._shards = [
            rows
            if all(map(is_, map(type, rows), repeat(kind)))
            else list(map(tuple.__new__, repeat(kind), rows))
            for rows in self._shards
        ]
        return self

    def _require_words(self, shards: Shards) -> None:
        if self._meter.seal is None:
            self._backend.validate(shards)
        else:
            require_words(_joined(shards), row_width(shards))

    def _require_single_words(self, column: Column) -> Column:
        if self._meter.seal is not None:
            for words in column:
                require_single_words(words)
        return column

    def _keys(self, key: Key) -> Column:
        keys = [list(map(key, shard)) for shard in self._shards]
        return keys if isinstance(key, itemgetter) else self._require_single_words(keys)

    def _members(self, keys: Column, members: "Sharded[int]", wanted: bool) -> Shards:
        found = self._backend.find(keys, members._shards)
        kept = [
            list(compress(shard, map(is_not if wanted else is_, replies, repeat(None))))
            for shard, replies in zip(self._shards, found, strict=True)
        ]
        return self._backend.compact(kept, self._rows)

    def _asked(self, directory: "Sharded[*Us]", key: Key, held: int = 0) -> Found:
        """What the directory has under each row's key, while the machines keep `held` replies."""
        self._meter.stored_words += held
        found = self._backend.find(self._keys(key), directory._shards)
        self._meter.stored_words -= held
        return found


def _joined(shards: Shards) -> list[Row]:
    return shards[0] if len(shards) == 1 else [*chain.from_iterable(shards)]
