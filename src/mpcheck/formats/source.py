"""What every reader takes."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate

from mpcheck.formats.fields import Record, is_natural, shown
from mpcheck.formats.files import (
    FilePath,
    decode_text,
    extension,
    file_name,
    line_of,
    stored_bytes,
    unpacked,
)
from mpcheck.formats.limits import expansion_problem, memory_problem
from mpcheck.formats.parts import is_folder, part_files
from mpcheck.formats.reading import Reading
from mpcheck.reference.graphs.graph import ID_BITS
from mpcheck.reference.runs.errors import UsageError


@dataclass(frozen=True)
class Source:
    """A file, or a folder of parts as one text. It is read once, as a pipe allows no more."""

    path: FilePath
    reading: Reading = field(default_factory=Reading)
    excerpt: bytes | None = None
    """What to read in the place of the file's content."""

    @cached_property
    def parts(self) -> list["Source"]:
        """Of a folder, those that are not empty text. A file has none."""
        paths = part_files(self.path) if self.excerpt is None and is_folder(self.path) else []
        parts = [replace(self, path=path) for path in paths]
        return [part for part in parts if part.data or "parquet" in extension(part.path)] or parts[
            :1
        ]

    @cached_property
    def _stored(self) -> bytes:
        return stored_bytes(self.path) if self.excerpt is None else self.excerpt

    @cached_property
    def data(self) -> bytes:
        """Of a folder, that of its first part."""
        if self.parts:
            return self.parts[0].data
        return unpacked(self._stored, self.path, self.reading.max_size)

    @cached_property
    def text(self) -> str:
        if self.parts:
            return "".join(part.text + "\n" for part in self.parts)
        return decode_text(self.data, self.path)

    @cached_property
    def _part_starts(self) -> list[int]:
        return list(accumulate((part.text.count("\n") + 1 for part in self.parts), initial=0))

    def all_lines(self) -> list[str]:
        if problem := memory_problem(count := self.text.count("\n")):
            raise self.refusal(f"it has {count:,} lines, {problem}")
        return self.text.split("\n")

    def lines(self, comment: str | tuple[str, ...]) -> Iterator[Record]:
        """The number and the words of each line that is neither blank nor a comment."""
        for line, text in enumerate(self.all_lines(), 1):
            if (words := text.split()) and not words[0].startswith(comment):
                yield line, words

    @property
    def last_line(self) -> int:
        return self.text.rstrip().count("\n") + 1

    def where(self, line: int) -> str:
        if not self.parts:
            return line_of(self.path, line)
        at = min(bisect_left(self._part_starts, line), len(self.parts)) - 1
        return self.parts[at].where(line - self._part_starts[at])

    def error(self, line: int, problem: str) -> UsageError:
        return UsageError(f"{self.where(line)}: {problem}")

    def refusal(self, problem: str) -> UsageError:
        return UsageError(f"{file_name(self.path)}: {problem}")

    def expected(self, line: int, what: str, found: Sequence[str]) -> UsageError:
        return self.error(line, f"expected {what}, found {shown(found) if found else 'nothing'}")

    def miscounted(self, line: int, what: str, declared: int, found: int) -> UsageError:
        problem = f"the header declares {declared:,} {what}, and the file has {found:,}"
        return self.error(line, problem + "; it may be cut short" * (found < declared))

    def size(self, line: int, word: str, what: str) -> int:
        """A count of a header, which is refused before anything is built to that size."""
        if not is_natural(word):
            raise self.expected(line, f"the number of {what}", [word])
        if problem := self.oversize(int(word), what):
            raise self.error(line, problem)
        return int(word)

    def oversize(self, count: int, what: str) -> str | None:
        declared = f"the file declares {count:,} {what}"
        if count > (limit := self.reading.max_size):
            return f"{declared}, over the limit of {limit:,}; --max-size raises it"
        if what == "vertices" and count > 1 << ID_BITS:
            return f"{declared}, and no graph can have more than {1 << ID_BITS:,}"
        if what not in ("vertices", "rows", "pairs"):  # The others take a line each.
            return None
        stored = sum(len(part._stored) for part in self.parts or [self])
        problem = expansion_problem(count, stored, limit)
        return problem and f"{declared}, {problem}"

    def vertex(self, line: int, word: str, count: int) -> int:
        """A vertex of a format that numbers them from 1."""
        if is_natural(word) and 1 <= (number := int(word)) <= count:
            return number
        raise self.expected(line, f"a vertex from 1 to {count:,}", [word])

    def ending_notes(self) -> list[str]:
        """A cut inside the last number leaves every count right, and only this trace."""
        if self.text.rstrip(" \t").endswith("\n"):
            return []
        return [f"{file_name(self.path)} has no final line end; its last line may be cut short"]
