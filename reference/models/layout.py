"""Where rows live. It depends on their number alone, never on their content.

Row i of a table is on machine i // block of that table's own machines. So a vertex of any degree
simply spans machines, and the cost of a primitive follows from the sizes of its tables.
"""

from dataclasses import dataclass
from functools import cached_property

ROW_WORDS = 8
"""The widest row, with the words that a primitive adds to it, of which a full block fits."""

MIN_MACHINE_WORDS = 8 * ROW_WORDS
"""The sorting network needs eight rows on a machine."""


@dataclass(frozen=True)
class Layout:
    machine_words: int

    @cached_property
    def block(self) -> int:
        """The rows on one machine, and the fan-in of a tree."""
        return self.machine_words // ROW_WORDS

    def machines(self, rows: int) -> int:
        return -(-rows // self.block)

    def tree_levels(self, leaves: int) -> list[int]:
        """How many machines send in each round of a sweep from the leaves to the root.

        >>> Layout(64).tree_levels(100)
        [100, 13, 2]
        """
        levels = []
        while leaves > 1:
            levels.append(leaves)
            leaves = self.machines(leaves)
        return levels

    def broadcast_fan(self, words: int) -> int:
        """To how many others a machine can pass a message of `words` in one round."""
        return max(1, self.block // max(1, words))
