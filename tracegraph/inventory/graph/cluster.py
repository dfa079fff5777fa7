"""Where jobs run: in this process, or on a Dask cluster, which does all of the scheduling."""

import logging
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from functools import cache, partial
from importlib import metadata
from itertools import islice
from multiprocessing import resource_tracker
from typing import Any, Protocol, TypeVar

from tracegraph.errors import InputError, Problem, quoted
from tracegraph.extras import import_extra
from tracegraph.memory import need_memory

J = TypeVar("J")
R = TypeVar("R")

_LOOPBACK = "127.0.0.1"
_JOBS_PER_THREAD = 4  # in hand at one time, so that results do not pile up
_PATIENCE = 10  # seconds
_BYTES_PER_WORKER = 200e6  # Python, the libraries and one batch


class Mapper(Protocol):
    def __call__(self, work: Callable[[J], R], jobs: Iterable[J], /) -> Iterator[R]:
        """The result of each job, in the order of the jobs, so that sums come out the same."""


@contextmanager
def mapper(workers: int | None, scheduler: str | None) -> Iterator[Mapper]:
    """Run jobs on `workers` new processes, or on the cluster at the address `scheduler`."""
    if workers is not None and scheduler is not None:
        hint = "Workers are started on this machine, and a scheduler has its own."
        raise InputError(Problem("give workers or a scheduler, not both", hint))
    if workers is None and scheduler is None:
        yield map
        return
    dask = import_extra("distributed", "cluster", "running on workers")
    cluster = nullcontext(scheduler) if workers is None else _local(dask, workers)
    with cluster as address, _client(dask, address) as client:
        yield partial(_gathered, dask, client)


def _local(dask: Any, workers: int) -> Any:
    if workers < 1:
        raise InputError(Problem("one worker or more is needed"))
    hint = "More workers than the machine has cores are no faster."
    need_memory(workers * _BYTES_PER_WORKER, f"{workers:,} workers", hint, "workers")
    with _ctrl_c_held_back():
        return dask.LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            host=_LOOPBACK,
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": f"{_LOOPBACK}:0"},  # or it takes port 8787
            silence_logs=logging.CRITICAL,  # a job that fails is reported from here
        )


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Processes that start in here never see Ctrl-C. This one does, and then closes them."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # starting it would let the signal through again
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@cache
def _release() -> str:
    return metadata.version("tracegraph")


def _client(dask: Any, cluster: Any) -> Any:
    try:
        return dask.Client(cluster, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        hint = "Give the address that `dask scheduler` prints, as in tcp://HOST:8786."
        message = f"no Dask scheduler answers at {quoted(cluster)}: {error}"
        raise InputError(Problem(message, hint)) from None


def _checked(work: Callable[[J], R], job: J, release: str) -> R:
    """Another release may have other defaults, and a worker may join at any time."""
    if _release() != release:
        message = f"a worker has tracegraph {_release()}, and this machine has {release}"
        raise InputError(Problem(message, "Install one release everywhere."))
    return work(job)


def _gathered(dask: Any, client: Any, work: Callable[[J], R], jobs: Iterable[J]) -> Iterator[R]:
    threads = sum(client.nthreads().values())
    futures = (client.submit(_checked, work, job, _release(), pure=False) for job in jobs)
    pending = deque(islice(futures, _JOBS_PER_THREAD * max(threads, 2)))
    while pending:
        try:
            yield pending.popleft().result()
        except (dask.KilledWorker, dask.CancelledError, ImportError, OSError) as error:
            hint = "Check that the cluster is up, with tracegraph and memory on every worker."
            message = f"the cluster could not finish a job: {type(error).__name__}: {error}"
            raise InputError(Problem(message, hint)) from None
        pending.extend(islice(futures, 1))
