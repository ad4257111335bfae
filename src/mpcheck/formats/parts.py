"""A table that Spark or Hadoop wrote as a folder of part files."""

import os
from pathlib import Path

from mpcheck.formats.files import STANDARD_INPUT, FilePath
from mpcheck.reference.runs.errors import UsageError


def is_folder(path: FilePath) -> bool:
    # Unlike `Path.is_dir`, this leaves a name that is too long for the reader to report.
    return os.fspath(path) != STANDARD_INPUT and os.path.isdir(path)  # noqa: PTH112


def part_files(folder: FilePath) -> list[Path]:
    """In the order of their names."""
    parts = [part for part in sorted(Path(folder).glob("part[-.]*")) if part.suffix != ".crc"]
    if nested := next(Path(folder).glob("*/part[-.]*"), None):
        problem = f"it has parts in the folder {nested.parent.name}; write it without partitions"
        raise UsageError(f"cannot read {os.fspath(folder)}: {problem}")
    if not parts:
        raise UsageError(f"cannot read {os.fspath(folder)}: it is a directory without part-* files")
    return parts
