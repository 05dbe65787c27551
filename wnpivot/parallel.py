"""Spread work over this machine's cores or a Dask cluster, with the same results either way."""

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context, parent_process
from threading import Thread
from typing import Any, TypeVar

from wnpivot.errors import InputError, UnavailableError, WnpivotError

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")

_CONNECT_SECONDS = 10
_shared_in_worker: Any = None


def map_in_order(
    work: Callable[[Shared, Item], Result],
    shared: Shared,
    items: Iterable[Item],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Iterator[Result]:
    """Yield `work(shared, item)` for each item, in order.

    `shared` travels to each worker once. Only a few items are under way at a time, so memory stays
    bounded however many there are. `jobs` defaults to all cores, and 1 works in this process.
    """
    jobs = jobs or _cores()
    if scheduler is None and jobs == 1:
        yield from (work(shared, item) for item in items)
        return
    workers = _cluster(work, shared, scheduler) if scheduler else _processes(work, shared, jobs)
    with workers as (submit, count):
        pending: deque[Any] = deque()
        for item in items:
            pending.append(submit(item))
            if len(pending) > 2 * count:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _processes(work: Any, shared: Any, jobs: int) -> Iterator[tuple[Callable[[Any], Any], int]]:
    # Forking a process that runs a progress bar's thread can deadlock.
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), _start_worker, (shared,))
    try:
        yield lambda item: pool.submit(_work_in_worker, work, item), jobs
    except BrokenExecutor as error:
        raise WnpivotError("A worker was killed, perhaps for memory. Try --jobs 1.") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(shared: Any) -> None:
    global _shared_in_worker
    _shared_in_worker = shared
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle.
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _work_in_worker(work: Any, item: Any) -> Any:
    return work(_shared_in_worker, item)


@contextmanager
def _cluster(work: Any, shared: Any, address: str) -> Iterator[tuple[Callable[[Any], Any], int]]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install wnpivot with its [cluster] extra."
        ) from None
    connect: Any = Client
    try:
        client = connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise UnavailableError(f"No Dask scheduler answers at {address}.") from error
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError as error:
            raise UnavailableError(f"The Dask scheduler at {address} has no workers.") from error
        # The box keeps Dask from looking for tasks inside lists and tuples of plain data.
        [everywhere] = client.scatter([_Box(shared)], broadcast=True, hash=False)
        yield (
            lambda item: client.submit(_work_unboxed, work, everywhere, _Box(item), pure=False),
            sum(client.nthreads().values()),
        )


class _Box:
    def __init__(self, content: Any) -> None:
        self.content = content


def _work_unboxed(work: Any, shared: _Box, item: _Box) -> Any:
    return work(shared.content, item.content)
