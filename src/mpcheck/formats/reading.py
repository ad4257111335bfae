"""What the user says about how to read a file. What is left unsaid is detected."""

from dataclasses import dataclass

from mpcheck.formats.limits import MAX_SIZE
from mpcheck.reference.runs.errors import UsageError


@dataclass(frozen=True)
class Reading:
    format: str | None = None
    columns: tuple[str, ...] = ()
    """Names, or positions from 1."""
    header: bool | None = None
    weight: str | None = None
    """A column, or an attribute of the edges."""
    max_size: int = MAX_SIZE
    of_answer: bool = False

    def __post_init__(self) -> None:
        if self.max_size < 0:
            raise UsageError(f"max_size must be at least 0, not {self.max_size}")
        if len(set(self.columns)) < len(self.columns) or not all(self.columns):
            raise UsageError(f"{self.option('columns')} expects distinct columns, as in src,dst")

    def option(self, name: str) -> str:
        """As the command line spells it for this file."""
        negation, stem = "no-" * name.startswith("no-"), name.removeprefix("no-")
        return f"--{negation}{'answer-' * self.of_answer}{stem}"
