"""Timing in fresh processes, so that no cache helps, and reporting against targets."""

import hashlib
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import NamedTuple

RIORDAN = [sys.executable, "-m", "riordan"]


class Run(NamedTuple):
    seconds: float
    digest: str = ""
    megabytes: float = 0


def digest(values):
    return hashlib.sha256(",".join(map(str, values)).encode()).hexdigest()


def _digest_of_line(file):
    """In pieces: a child inherits the peak memory of this process, which must therefore stay small."""
    total = hashlib.sha256()
    while piece := file.read(1 << 20):
        total.update(piece.replace(" ", "").replace("\n", "").encode())
    return total.hexdigest()


def _timed(function, arguments):
    import riordan
    import riordan.algebra.holonomic.fast

    riordan.series("z")
    start = time.perf_counter()
    result = function(*arguments)
    seconds = time.perf_counter() - start
    return result if result is None or isinstance(result, Run) else Run(seconds, digest(result))


def in_process(function, *arguments, repeat=1):
    """The best time of the function, without the imports and the loading of the grammar."""
    runs = []
    for _ in range(repeat):
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            runs.append(pool.submit(_timed, function, arguments).result())
    return min(runs) if runs[0] else None


def command(arguments, repeat=1, cwd=None, **variables):
    """The best time of a whole command, and the peak memory of its largest process."""
    runs = []
    for _ in range(repeat):
        with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
            start = time.perf_counter()
            environment = os.environ | {name: str(value) for name, value in variables.items()}
            process = subprocess.Popen(arguments, stdout=out, stderr=err, cwd=cwd, env=environment)
            _, status, usage = os.wait4(process.pid, 0)
            seconds, process.returncode = time.perf_counter() - start, status
            out.seek(0), err.seek(0)
            if status:
                sys.exit(f"{arguments} failed:\n{err.read()}")
            runs.append(Run(seconds, _digest_of_line(out), usage.ru_maxrss / 1024))
    return min(runs)


def _row(work, ours, peer, ratio, target, met):
    memory = f", {ours.megabytes:.0f} MB" if ours.megabytes else ""
    met = met and ours.megabytes < 1000
    times = f"{ours.seconds:.3g} s{memory} | {peer.seconds:.3g} s"
    print(f"| {work} | {times} | {ratio} | {target}{'' if met else ' (missed)'} |", flush=True)


def faster(work, ours, peer, target=None):
    if ours.digest != peer.digest:
        sys.exit(f"{work}: the results differ")
    ratio = peer.seconds / ours.seconds
    _row(
        work,
        ours,
        peer,
        f"{ratio:,.{int(ratio < 10)}f}× faster",
        f"{target}× faster" if target else "",
        ratio >= (target or 0),
    )


def within(work, ours, peer, target):
    ratio = ours.seconds / peer.seconds
    _row(
        work,
        ours,
        peer,
        f"{ratio:.{3 if target < 1 else 2}f}× as long",
        f"at most {target}×",
        ratio <= target,
    )
