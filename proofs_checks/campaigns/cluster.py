"""A thin wrapper of Dask, which reruns the tasks of a worker that dies."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module
from uuid import uuid4

from mpcheck.proofs_checks.campaigns.isolation import end_children, run_apart
from mpcheck.reference.runs.errors import UsageError

Submit = Callable[[Callable[[], object]], Future[object]]

CONNECT_SECONDS = 10
WORKER_SECONDS = 60


@contextmanager
def connect(address: str) -> Iterator[Submit]:
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise UsageError("--scheduler needs the extra: pip install 'mpcheck[cluster]'") from None
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise UsageError(f"cannot reach the scheduler at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=WORKER_SECONDS)
        except TimeoutError:
            raise UsageError(f"the scheduler at {address} has no worker") from None
        campaign, executor = uuid4().hex, client.get_executor(pure=False)
        try:
            yield partial(executor.submit, run_apart, campaign)
        finally:
            with suppress(Exception):  # The scheduler or a worker may be gone by now.
                executor.shutdown(wait=False)
                client.run(end_children, campaign, on_error="ignore")
