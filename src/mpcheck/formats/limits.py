"""How large an input may be. What cannot be held is refused before it is built."""

import os
import sys
from contextlib import suppress
from pathlib import Path

MAX_SIZE = 10_000_000
"""The most vertices, or edges, that a header may declare. A vertex costs memory, but no byte."""

EXPANSION = 100
"""The bytes, or the vertices, that each stored byte may stand for, whatever the file's size."""

_ITEM_BYTES = 250
"""A line or a vertex takes more than this as Python objects."""

_SMALL = 100_000


def expansion_problem(count: int, stored_bytes: int, max_size: int) -> str | None:
    """A tiny file may declare only what fits 2 GB, unless the user allows more."""
    if count <= max(max_size // 5, EXPANSION * stored_bytes):
        return memory_problem(count)
    return f"too many for a file of {stored_bytes:,} bytes; --max-size {5 * count} allows it"


def memory_problem(count: int) -> str | None:
    if count < _SMALL or count * _ITEM_BYTES <= (memory := _memory()):
        return None
    return f"too many for the {memory / 1e9:.1f} GB of memory that this process may use"


def _memory() -> int:
    """The least of the machine's memory, the limit of a container, and that of `ulimit`."""
    limits = [sys.maxsize]
    with suppress(OSError, ValueError):
        limits.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
    if sys.platform != "win32":
        import resource

        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
        limits += [
            resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)
        ]
    return min(limit for limit in limits if limit > 0)
