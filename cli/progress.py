"""The progress of a long run, on standard error. A short one shows nothing."""

import sys
import time
from datetime import timedelta
from typing import Any

QUIET_SECONDS = 2.0
LOG_SECONDS = 10.0


class Progress:
    """A bar on a terminal, and a line now and then in a log."""

    def __init__(self, noun: str, shown: bool = True) -> None:
        self._noun = noun
        self.done = 0
        self._shown = shown
        self._first: int | None = None
        self._started = time.monotonic()
        self._due = self._started + QUIET_SECONDS
        self._bar: Any = None

    def __call__(self, done: int, total: int) -> None:
        self.done = done
        if self._first is None:
            self._first = done
            if done:
                print(f"resuming after {done:,} of {total:,} {self._noun}", file=sys.stderr)
        now = time.monotonic()
        if done == total:
            self.close()
        elif self._shown and now >= self._due and done > self._first:
            left = (now - self._started) * (total - done) / (done - self._first)
            text = (
                f"{done:,} of {total:,} {self._noun}, about {timedelta(seconds=round(left))} left"
            )
            if sys.stderr.isatty():
                self._draw(text, done, total)
            else:
                print(text, file=sys.stderr, flush=True)
                self._due = now + LOG_SECONDS

    def close(self) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None

    def _draw(self, text: str, done: int, total: int) -> None:
        if not self._bar:
            from rich import progress
            from rich.console import Console

            columns = progress.BarColumn(), "{task.description}"
            console = Console(stderr=True)
            self._bar = progress.Progress(
                *columns, console=console, transient=True, redirect_stdout=False
            )
            self._bar.add_task(text, total=total)
            self._bar.start()
        self._bar.update(self._bar.task_ids[0], completed=done, description=text)
