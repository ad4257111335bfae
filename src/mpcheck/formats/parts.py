"""A table that Spark or Hadoop wrote as a folder of part files."""

import os
from pathlib import Path

from mpcheck.formats.files import STANDARD_INPUT, FilePath
from mpcheck.reference.runs.errors import UsageError


def is_folder(path: FilePath) -> bool:
    # Unlike `Path.is_dir`, this leaves a name that is too long for the reader to report.
    return os.fspath(path) != STANDARD_INPUT and os.path.isdir(path)  # noqa: PTH112


def part_files(path: FilePath) -> list[FilePath]:
    """The parts of a folder in the order of their names, or the file itself."""
    if not is_folder(path):
        return [path]
    parts = [part for part in sorted(Path(path).glob("part[-.]*")) if part.suffix != ".crc"]
    if not parts:
        raise UsageError(f"cannot read {os.fspath(path)}: it is a directory without part-* files")
    return [*parts]
