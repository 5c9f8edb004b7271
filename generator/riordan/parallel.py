"""Running one function over many items on all cores."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from riordan.errors import InputError

T = TypeVar("T")
R = TypeVar("R")
_job: list[Any] = []


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _leave_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _start(work: Callable[[Any], Any], items: Sequence[Any], depth: int) -> None:
    _job[:] = work, items
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    sys.setrecursionlimit(depth)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _run(i: int) -> Any:
    work, items = _job
    return work(items[i])


def parallel_map(work: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
    """The results in order. The work and the items reach each process once. A worker shares nothing out."""
    if (count := min(cores(), len(items) // 2, 60)) < 2 or _job:
        yield from map(work, items)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    pool = ProcessPoolExecutor(count, initializer=_start, initargs=(work, items, sys.getrecursionlimit()))
    try:
        yield from pool.map(_run, range(len(items)), chunksize=1 + len(items) // 100)
    except BrokenExecutor:
        raise InputError("a worker process was killed, most likely for want of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)
