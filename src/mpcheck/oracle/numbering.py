"""What the vertices and the labels of an answer stand for, however they are spelled."""

import re
import unicodedata
from collections.abc import Hashable, Sequence
from decimal import Decimal
from functools import cached_property

from mpcheck.formats.names import spelled_integer, spells_missing
from mpcheck.oracle.rows import Malformed, whole_number

_NUMBER = re.compile(r"[-+]?\d{1,400}(\.\d{1,400})?([eE][-+]?\d{1,3})?")


class Numbering:
    """A name that the graph lacks gets a new number, so that the checker can report it."""

    def __init__(self, names: Sequence[Hashable], from_text: bool) -> None:
        self.names = list(names)
        self._numbers = {name: at for at, name in enumerate(names)}
        self._from_text = from_text
        self._order = len(names)

    def __call__(self, name: object) -> int:
        try:
            number = self._numbers.get(name)
        except TypeError:
            raise Malformed(f"expected a vertex, found {name!r:.80}") from None
        if number is None and self._from_text and (whole := as_integer(name)) is not None:
            number = self._numbers.get(whole)
        if number is None and self._from_text and isinstance(name, str):
            number = self._by_plain_name.get(_plain(name))
        if number is None:
            number = self._numbers[name] = len(self.names)
            self.names.append(name)
        return number

    @cached_property
    def _by_plain_name(self) -> dict[str, int]:
        named = enumerate(self.names[: self._order])
        return {_plain(name): at for at, name in named if isinstance(name, str)}

    def labels(self, pairs: list[tuple[int, object]]) -> list[tuple[int, object]]:
        """A word such as `null` becomes None, unless it is the name of a vertex that bears it."""
        meanings = {text: self._label(text) for text in {x for _, x in pairs if isinstance(x, str)}}
        for word in filter(spells_missing, meanings):
            if not (self._is_vertex(word) and (self(word), word) in pairs):
                meanings[word] = None
        return [(v, meanings[x] if isinstance(x, str) else x) for v, x in pairs]

    def _label(self, text: str) -> str | None:
        """In a file, 1.0 is the label 1, unless it is the name of a vertex."""
        if not self._from_text or self._is_vertex(text):
            return text
        return _plain(text) if (whole := spelled_integer(text)) is None else str(whole)

    def _is_vertex(self, name: str) -> bool:
        return self._numbers.get(name, self._order) < self._order


def _plain(name: str) -> str:
    """macOS stores an accent as a character of its own, and CSV drops the blanks around a name."""
    return unicodedata.normalize("NFC", name.strip())


def as_integer(value: object) -> int | None:
    if type(value) is int:
        return value
    if isinstance(value, str):
        if not (found := _NUMBER.fullmatch(value)):
            return None
        # R writes 1e+05, and NumPy's savetxt 1.000000000000000000e+00.
        return whole_number(Decimal(value)) if found.lastindex else int(value)
    return whole_number(value)
