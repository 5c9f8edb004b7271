"""Messages and progress bars, on standard error. Bars show on a terminal only."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Advance = Callable[[int], None]


class Progress:
    def say(self, message: str) -> None:
        print(message, file=sys.stderr, flush=True)

    @contextmanager
    def task(self, description: str, total: int | None) -> Iterator[Advance]:
        if not sys.stderr.isatty():
            yield lambda _: None
            return
        from rich import progress
        from rich.console import Console

        columns = (progress.TextColumn(description), progress.BarColumn(), progress.TimeElapsedColumn())
        counted = (progress.MofNCompleteColumn(),) if total else ()
        # No thread refreshes a counted bar: its work may fork, and a fork beside a thread can hang.
        with progress.Progress(
            *columns, *counted, console=Console(stderr=True), transient=True, auto_refresh=not total
        ) as bar:
            task = bar.add_task(description, total=total)
            yield lambda steps: bar.update(task, advance=steps, refresh=True)
