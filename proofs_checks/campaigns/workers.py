"""Where tasks run: in this process, on a pool of processes, or on a Dask cluster."""

import atexit
import gc
import multiprocessing
import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cache, partial
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from types import TracebackType

from mpcheck import fuzz, invariants, proofs_checks, reference
from mpcheck.proofs_checks.campaigns.cluster import Submit, connect
from mpcheck.proofs_checks.campaigns.isolation import ATTEMPTS, DIED
from mpcheck.proofs_checks.extending.modules import CLASSICS
from mpcheck.proofs_checks.statements.evidence import JobError
from mpcheck.reference.runs.errors import UsageError

Task = Callable[[str], object]
"""Takes a key. It has to be picklable, and to depend on nothing else."""


@dataclass(frozen=True)
class Placement:
    """Nothing here changes a result."""

    processes: int = 1
    scheduler: str | None = None
    state: Path | None = None
    """A folder in which finished tasks are saved, and from which they are taken."""

    def __post_init__(self) -> None:
        if self.processes < 1:
            raise UsageError(f"jobs must be at least 1, not {self.processes}")


@cache
def source_digest() -> str:
    """Of all the code that a result depends on."""
    digest = sha256()
    for package in (reference, invariants, fuzz, proofs_checks, import_module(CLASSICS)):
        for file in sorted(Path(package.__path__[0]).rglob("*.py")):
            digest.update(file.read_bytes())
    return digest.hexdigest()


def _perform(task: Task, key: str, digest: str) -> object:
    if digest != source_digest():
        return JobError("an error: its worker runs another version of mpcheck")
    return task(key)


def _start_worker() -> None:
    def wait() -> None:  # Otherwise the workers of a killed campaign would wait for ever.
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
    atexit.register(os._exit, 0)  # As a forked worker ends. A tidy end would take a second.
    gc.freeze()  # The claims live as long as the worker, so no collection need walk them.


class Workers:
    def __init__(self, placement: Placement) -> None:
        self._placement = placement
        self._stack = ExitStack()
        self._submit: Submit | None = None

    def __enter__(self) -> "Workers":
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._stop()

    def map(self, task: Task, keys: Sequence[str]) -> Iterator[tuple[str, object]]:
        """Each key with its result, as they finish. A task whose worker dies runs again."""
        if self._placement.scheduler is None and min(self._placement.processes, len(keys)) <= 1:
            yield from ((key, task(key)) for key in keys)
            return
        left, attempts = dict.fromkeys(keys), ATTEMPTS
        while left and attempts:
            attempts -= 1
            try:
                for key, result in self._attempt(task, list(left)):
                    del left[key]
                    attempts = ATTEMPTS
                    yield key, result
            except BrokenProcessPool:
                self._stop()
        yield from ((key, DIED) for key in left)

    def _attempt(self, task: Task, keys: list[str]) -> Iterator[tuple[str, object]]:
        self._submit = submit = self._submit or self._start()
        futures = {submit(partial(_perform, task, key, source_digest())): key for key in keys}
        for future in as_completed(futures):
            try:
                result = future.result()
            except BrokenProcessPool:
                raise
            except Exception as error:  # Dask has given up on the task, or lost its scheduler.
                result = JobError(repr(error))
            yield futures[future], result

    def _start(self) -> Submit:
        if self._placement.scheduler is not None:
            return self._stack.enter_context(connect(self._placement.scheduler))
        context = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(self._placement.processes, context, _start_worker)
        self._stack.callback(pool.shutdown, cancel_futures=True)
        return pool.submit

    def _stop(self) -> None:
        self._stack.close()
        self._submit = None
