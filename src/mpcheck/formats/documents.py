"""Saved failures, as JSON files with a format number."""

import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TypeVar

from mpcheck.formats.files import FilePath, bad_line, read_text, write_text
from mpcheck.formats.json_values import FORMAT, Json, dump, expect
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.randomness import derive_seed

T = TypeVar("T")


def save_document(folder: Path, stem: str, document: Mapping[str, Json]) -> Path:
    return save_text(folder, stem, ".json", dump(document))


def save_text(folder: Path, stem: str, suffix: str, text: str) -> Path:
    """The name carries a hash of the content, so no earlier file is overwritten."""
    path = folder / f"{stem}-{derive_seed(0, text) >> 32:08x}{suffix}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UsageError(f"cannot create {folder}: {error.strerror}") from None
    write_text(path, text)
    return path


def load_document(path: FilePath, parse: Callable[[Mapping[str, object]], T]) -> T:
    """`parse` may raise `KeyError` and `ValueError`."""
    text = read_text(path)
    try:
        document = expect(json.loads(text), dict, "the file")
        if document.get("format") != FORMAT:
            raise ValueError(f"expected format {FORMAT}, found {document.get('format')!r}")
        return parse(document)
    except json.JSONDecodeError as error:
        raise bad_line(path, error.lineno, f"expected JSON ({error.msg})") from None
    except KeyError as error:
        raise UsageError(f"{os.fspath(path)}: not a witness file, as it lacks {error}") from None
    except (ValueError, RecursionError) as error:
        raise UsageError(f"{os.fspath(path)}: {error}") from None
