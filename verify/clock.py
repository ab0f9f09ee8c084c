"""Limits on processor time, which do not depend on how busy the machine is."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

RETRY = 0.2  # seconds until the next interruption, should a library swallow one


@dataclass(eq=False)
class Limit:
    deadline: float
    reached: bool = False


class _OutOfTime(BaseException):
    """Not an Exception, so that `except Exception` in a library lets it through."""


_limits: list[Limit] = []


def _interrupt(*_: object) -> None:
    if _limits and time.process_time() >= min(limit.deadline for limit in _limits):
        raise _OutOfTime


def _arm() -> None:
    left = min((limit.deadline - time.process_time() for limit in _limits), default=None)
    signal.setitimer(signal.ITIMER_PROF, 0 if left is None else max(left, 0) + 0.005, RETRY)


@contextmanager
def time_limit(seconds: float) -> Iterator[Limit]:
    """Leave the block when its time is up, with `reached` set. Limits nest.

    Signals reach only the main thread of a POSIX system. Elsewhere the block runs to its end.
    """
    limit = Limit(time.process_time() + seconds)
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield limit
        return
    previous = signal.signal(signal.SIGPROF, _interrupt)
    outer = list(_limits)
    try:
        _limits.append(limit)
        _arm()
        yield limit
    except _OutOfTime:
        if any(time.process_time() >= other.deadline for other in outer):
            raise
        limit.reached = True
    finally:
        _limits[:] = outer
        _arm()
        signal.signal(signal.SIGPROF, previous)
