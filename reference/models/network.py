"""Machines that exchange messages in rounds, and the three patterns that they do it in."""

from collections.abc import Iterable
from functools import reduce
from itertools import accumulate, chain

from mpcheck.reference.models.backend import Replies
from mpcheck.reference.models.layout import Layout
from mpcheck.reference.models.meter import Meter
from mpcheck.reference.models.rows import Combine, Row, Shards
from mpcheck.reference.models.sorting_network import sorting_stages
from mpcheck.reference.runs.steps import Step

Outbox = Iterable[tuple[int, Row]]
"""What one machine sends in a round: pairs of a destination and a message."""


def words_in(shards: Shards) -> int:
    return sum(map(len, chain.from_iterable(shards)))


class Network:
    """`exchange` is the only way for a row to get from one machine to another."""

    def __init__(self, layout: Layout, meter: Meter) -> None:
        self.layout = layout
        self.meter = meter

    def exchange(self, outboxes: Iterable[Outbox], receivers: int, kept: int = 0) -> Shards:
        """One round. No machine may send or receive more than its cap; `kept` words stay put."""
        inboxes: Shards = [[] for _ in range(receivers)]
        sent = []
        for outbox in outboxes:
            words = 0
            for destination, message in outbox:
                inboxes[destination].append(message)
                words += len(message)
            sent.append(words)
        received = [sum(map(len, inbox)) for inbox in inboxes]
        loads = max(received, sent, key=lambda side: max(side, default=0))
        self.meter.record_loads(1, loads, kept + sum(received))
        return inboxes

    def place(self, addressed: Shards, rows: int) -> Shards:
        """Send each row to the position that its first word names, where it loses that word."""
        block = self.layout.block
        outboxes = (((row[0] // block, row) for row in shard) for shard in addressed)
        inboxes = self.exchange(outboxes, self.layout.machines(rows))
        return [[row[1:] for row in sorted(inbox)] for inbox in inboxes]

    def sort(self, shards: Shards, rows: int) -> Shards:
        """Route the rows through the sorting network. A row's position is its rank on a machine."""
        block = self.layout.block
        home = [range(start, min(start + block, rows)) for start in range(0, rows, block)]
        held = home
        for groups in [*(stage.groups(rows) for stage in sorting_stages(rows, block)), home]:
            machine_at = [0] * rows
            for machine, group in enumerate(groups):
                machine_at[group.start : group.stop : group.step] = [machine] * len(group)
            outboxes = (
                zip(machine_at[at.start : at.stop : at.step], shard, strict=True)
                for at, shard in zip(held, shards, strict=True)
            )
            shards = [sorted(inbox) for inbox in self.exchange(outboxes, len(groups))]
            held = groups
        return shards

    def sweep_up(
        self, summaries: list[Row], combine: Combine, kept: int
    ) -> tuple[Row, list[Shards]]:
        """Combine one row from each machine up a tree. Also gives what each level received."""
        block = self.layout.block
        levels = []
        while len(summaries) > 1:
            outboxes = ([(child // block, row)] for child, row in enumerate(summaries))
            levels.append(self.exchange(outboxes, self.layout.machines(len(summaries)), kept))
            kept += words_in(levels[-1])
            summaries = [reduce(combine, inbox) for inbox in levels[-1]]
        return summaries[0], levels

    def prefixes(self, summaries: list[Row], combine: Combine, kept: int) -> list[Row | None]:
        """For each machine, the combined summaries of the machines before it: up, then down."""
        block = self.layout.block
        _, levels = self.sweep_up(summaries, combine, kept)
        before: list[Row | None] = [None]
        while levels:
            parents = levels.pop()
            outboxes = [
                [
                    (parent * block + child, prefix)
                    for child, prefix in enumerate(running(children, combine, before[parent]))
                    if prefix is not None
                ]
                for parent, children in enumerate(parents)
            ]
            still_kept = kept + sum(map(words_in, levels))
            inboxes = self.exchange(outboxes, sum(map(len, parents)), still_kept)
            before = [inbox[0] if inbox else None for inbox in inboxes]
        return before

    def scan(self, values: Shards, combine: Combine) -> Replies:
        """For each row, the combination of all the rows before it."""
        summaries = [reduce(combine, shard) for shard in values]
        before = self.prefixes(summaries, combine, words_in(values))
        return [running(shard, combine, at) for shard, at in zip(values, before, strict=True)]


@Step
def running(rows: list[Row], combine: Combine, before: Row | None) -> list[Row | None]:
    """For each of at least one row, `before` combined with the rows that precede it."""
    if before is None:
        return [None, *accumulate(rows[:-1], combine)]
    return [*accumulate(rows[:-1], combine, initial=before)]
