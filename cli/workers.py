"""Worker processes that stop as soon as the command does."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

_computing = threading.Event()


class _Pool(ProcessPoolExecutor):
    def submit(self, function: Callable[..., Any], /, *args: Any, **keys: Any) -> Future[Any]:
        return super().submit(_run, function, *args, **keys)


@contextmanager
def worker_pool(count: int) -> Iterator[Executor]:
    """A process pool that does not finish its tasks when the block is left early."""
    stop = multiprocessing.RawValue("b", 0)
    pool = _Pool(count, initializer=_start, initargs=(stop,))
    try:
        yield pool
    except BrokenExecutor:
        raise OSError("a worker process was killed, perhaps for lack of memory") from None
    finally:
        stop.value = 1
        pool.shutdown(cancel_futures=True)


def _start(stop: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
    threading.Thread(target=_watch, args=(stop,), daemon=True).start()


def _watch(stop: Any) -> None:
    # A worker that left while sending a result would hang the pool, so it leaves mid-task only.
    parent = multiprocessing.parent_process()
    while parent and parent.is_alive() and not (stop.value and _computing.is_set()):
        time.sleep(0.05)
    os._exit(1)


def _run(function: Callable[..., Any], /, *args: Any, **keys: Any) -> Any:
    _computing.set()
    try:
        return function(*args, **keys)
    finally:
        _computing.clear()
