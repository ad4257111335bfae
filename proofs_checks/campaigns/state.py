"""The finished tasks of a campaign, one JSON file each, so that it can resume."""

import json
import os
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from enum import Enum
from hashlib import sha256
from pathlib import Path

from mpcheck.proofs_checks.campaigns.workers import Task, Workers, source_digest
from mpcheck.proofs_checks.hunts.search import Sweep
from mpcheck.proofs_checks.methods.runtime import Tally
from mpcheck.proofs_checks.statements.evidence import (
    Evidence,
    Extent,
    JobError,
    Method,
    Point,
    Status,
    Witness,
)
from mpcheck.proofs_checks.statements.printed_forms import Replay
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.scripts import Script

FORMAT = 1

# Unlike a pickle, a file can name nothing but these.
_RESULTS = (Evidence, Replay, Sweep, Tally, Witness)
_PARTS = (Case, Extent, Graph, Method, Point, Script, Status, tuple, list, dict, Counter)
_TYPES: dict[str, Callable[..., object]] = {each.__name__: each for each in (*_RESULTS, *_PARTS)}


def _encoded(value: object) -> object:
    name = type(value).__name__
    if isinstance(value, Enum):
        return {name: [value.value]}
    if is_dataclass(value):
        return {name: [_encoded(getattr(value, each.name)) for each in fields(value)]}
    if isinstance(value, Mapping):
        pairs = [[key, _encoded(item)] for key, item in value.items()]
        return {name if name in _TYPES else "dict": [{"dict": [pairs]}]}
    return {name: [list(map(_encoded, value))]} if isinstance(value, list | tuple) else value


def _decoded(tagged: dict[str, list[object]]) -> object:
    ((name, arguments),) = tagged.items()
    return _TYPES[name](*arguments)


def resumed(
    workers: Workers, task: Task, keys: Sequence[str], folder: Path | None, identity: str
) -> Iterator[tuple[str, object]]:
    """Like `workers.map`. A saved result counts only for the same `identity` and the same code."""
    if folder is None:
        yield from workers.map(task, keys)
        return
    names = {key: sha256(f"{source_digest()} {identity} {key}".encode()) for key in keys}
    files = {key: folder / f"{name.hexdigest()[:32]}.json" for key, name in names.items()}
    missing = []
    for key, file in files.items():
        try:
            result = _load(file)
        except (OSError, ValueError, KeyError, TypeError):  # It is only work to be done again.
            missing.append(key)
        else:
            yield key, result
    for key, result in workers.map(task, missing):
        if not isinstance(result, JobError) and getattr(result, "complete", True):
            _save(files[key], key, result)
        yield key, result


def _load(file: Path) -> object:
    document = json.loads(file.read_bytes())
    if document["format"] != FORMAT:
        raise ValueError(document["format"])
    return json.loads(json.dumps(document["result"]), object_hook=_decoded)


def _save(file: Path, key: str, result: object) -> None:
    draft = file.with_suffix(f".{os.getpid()}.tmp")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(json.dumps({"format": FORMAT, "task": key, "result": _encoded(result)}))
        draft.replace(file)
    except OSError as error:
        raise UsageError(f"cannot save the campaign in {file.parent}: {error.strerror}") from None
