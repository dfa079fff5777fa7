"""Refusing work that would not fit in memory, since the system would end it without a word."""

import gc
import math
import os
import re
import sys
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from tracegraph.errors import InputError, Place, Problem

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def free_memory() -> float:
    """The bytes that this process could still take, or infinity if the system does not say."""
    if sys.platform == "win32":
        return math.inf  # it refuses an allocation, which is a MemoryError
    import resource

    limits: list[float] = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    limits += _numbers_in("/proc/meminfo", r"MemAvailable: +(\d+) kB", 1024)
    for file in _CONTAINER_LIMITS:
        limits += _numbers_in(file, r"\d+", 1)
    if (own := resource.getrlimit(resource.RLIMIT_AS)[0]) != resource.RLIM_INFINITY:
        limits.append(own - sum(_numbers_in("/proc/self/status", r"VmSize:\s+(\d+) kB", 1024)))
    return min(limits)


def _numbers_in(file: str, pattern: str, scale: int) -> list[int]:
    with suppress(OSError):
        return [int(n) * scale for n in re.findall(pattern, Path(file).read_text("latin-1"))]
    return []


def need_memory(size: float, what: str, hint: str, place: str) -> None:
    """Raise an `InputError` at `place` unless `size` bytes are free for `what`, as "9 runs"."""
    if size > (free := free_memory()):
        message = f"{what} would need about {_shown(size)} of memory, and {_shown(free)} is free"
        raise InputError(Problem(message, hint, place=Place(place)))


def _shown(size: float) -> str:
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:,.0f} MB"


def peak_of(work: Callable[[], object]) -> int:
    """The most bytes that `work` takes at one time."""
    was_tracing = tracemalloc.is_tracing()
    if not was_tracing:
        tracemalloc.start()
    try:
        tracemalloc.reset_peak()
        before, _ = tracemalloc.get_traced_memory()
        work()
        _, peak = tracemalloc.get_traced_memory()
    finally:
        if not was_tracing:
            tracemalloc.stop()
    return peak - before


@contextmanager
def without_collecting() -> Iterator[None]:
    """Pause the garbage collector while many objects are made that will all be kept.

    It would walk through them again and again, which is a fifth of the time of a large table.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
