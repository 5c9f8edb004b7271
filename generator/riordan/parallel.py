"""Running one function over many items on all cores."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from riordan import limits
from riordan.errors import LimitError, RiordanError
from riordan.notes import Noted, collected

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


def _start(work: Callable[[Any], Any], items: Sequence[Any], depth: int, in_force: limits.Limits) -> None:
    _job[:] = work, items
    limits.apply(in_force)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    sys.setrecursionlimit(depth)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _run(i: int) -> Noted[tuple[Any, RiordanError | None]]:
    """The result or the error. Only the parent has a listener, so the notes travel with either."""
    work, items = _job
    with collected() as notes:
        try:
            return Noted((work(items[i]), None), notes)
        except RiordanError as error:
            return Noted((None, error), notes)


def parallel_map(work: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
    """The results in order, with their notes and under the same limits as here.

    The work and the items reach each process once. A worker shares nothing out.
    """
    if (count := min(cores(), len(items) // 2, 60)) < 2 or _job:
        yield from map(work, items)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    job = (work, items, sys.getrecursionlimit(), limits.current())
    pool = ProcessPoolExecutor(count, initializer=_start, initargs=job)
    try:
        for done in pool.map(_run, range(len(items)), chunksize=1 + len(items) // 100):
            result, error = done.told()
            if error:
                raise error
            yield result
    except BrokenExecutor:
        raise LimitError("a worker process was killed, most likely for want of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)
